// Finds the IDs in an atom, nested ones too. It believes no size field, and stops at damage.
#ifndef ATOMSCOPE_WALK_H
#define ATOMSCOPE_WALK_H

#include <lv2/atom/atom.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// What a URI means for the walk.
typedef enum {
    SHAPE_UNKNOWN = 1,
    SHAPE_PLAIN,
    SHAPE_URID,
    SHAPE_LITERAL,
    SHAPE_VECTOR,
    SHAPE_TUPLE,
    SHAPE_PROPERTY,
    SHAPE_OBJECT,
    SHAPE_BLANK,
    SHAPE_SEQUENCE,
    SHAPE_TRANSFER, // a UI protocol that carries an atom
} Shape;

typedef struct {
    Shape (*visit)(void* context, uint32_t id);
    void* context;
} Walker;

Shape shape_of(const char* uri);

void walk_atom(const Walker* walker, const uint8_t* bytes, size_t size);

// Visits the stamp type and event types of an LV2_Event_Buffer that is followed by its data.
void walk_event_buffer(const Walker* walker, const uint8_t* bytes, size_t size);

// Hosts hand out unaligned buffers.
static inline uint32_t read_u32(const void* bytes) {
    uint32_t value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

static inline uint16_t read_u16(const void* bytes) {
    uint16_t value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

#endif
