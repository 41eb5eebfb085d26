// The fixed fields of the payloads in docs/capture-format.md. A last `size` counts the bytes that follow.
#ifndef ATOMSCOPE_PAYLOADS_H
#define ATOMSCOPE_PAYLOADS_H

#include "session.h"
#include "walk.h"

#define PACKED __attribute__((packed))

typedef enum { DIRECTION_IN, DIRECTION_OUT } Direction;

typedef enum { LAYOUT_SEQUENCE, LAYOUT_ATOM, LAYOUT_DRAFT, LAYOUT_EVENTS } Layout;

enum {
    BUFFER_GUARD_CHANGED = 1,
    BUFFER_CUT = 2,
    BUFFER_UNWRITTEN = 4,
};

typedef struct PACKED {
    uint32_t space; // its key
    uint32_t id;
    uint8_t source;
    uint32_t context_size;
} UriFields;

typedef struct PACKED {
    uint8_t returns;
    int32_t status;
    uint32_t size;
} CallFields;

typedef struct PACKED {
    uint32_t port;
    uint64_t address;
    uint32_t real_size;
    uint32_t preset_type;
    uint32_t preset_size;
} ConnectFields;

typedef struct PACKED {
    uint32_t port;
    uint8_t direction;
    uint8_t layout;
    uint16_t traits;
    uint64_t address;
    uint32_t capacity;
    uint32_t from;
    uint32_t size;
} BufferFields;

typedef struct PACKED {
    uint32_t port;
    uint32_t space; // its key
    uint32_t protocol;
    uint8_t direction;
    uint32_t size;
} UiFields;

typedef struct PACKED {
    uint8_t step;
    int32_t status;
    uint64_t job;
    uint32_t size;
} WorkFields;

typedef struct PACKED {
    uint8_t retrieved;
    uint32_t key;
    uint32_t flags;
    int32_t status;
    uint32_t size;
} StateFields;

typedef struct PACKED {
    uint32_t context;
    uint32_t subject;
    uint32_t key;
    uint32_t size;
} OptionFields;

typedef struct PACKED {
    uint32_t process;
    uint8_t hung;
    int32_t signal;
    uint32_t stack;
} FaultFields;

typedef enum {
    INCIDENT_THREW,
    INCIDENT_JUMPED,
    INCIDENT_OUT_OF_ORDER,
    INCIDENT_OVERLAP,
    INCIDENT_INPUT_MODIFIED,
    INCIDENT_OUTPUT_WRITTEN,
    INCIDENT_WRONG_CONTEXT,
    INCIDENT_THREAD_OUTLIVES,
    INCIDENT_HOST_CRASHED,
    INCIDENT_UNMAP_FAILED,
    INCIDENT_RECORDING_CUT,
    INCIDENT_NO_DISPLAY,
} IncidentType;

// It stands between the process's number and a text.
typedef struct PACKED {
    uint8_t type;
    uint8_t other;
    uint32_t port;
    int32_t value;
    uint32_t stack;
} Incident;

// LV2_Event_Buffer, whose own header is marked as deprecated.
typedef struct {
    uint8_t* data;
    uint16_t header_size;
    uint16_t stamp_type;
    uint32_t event_count;
    uint32_t capacity;
    uint32_t size;
} EventBuffer;

enum { EVENT_HEADER_SIZE = 12 };

static inline size_t event_step(const uint8_t* event) {
    return pad8(EVENT_HEADER_SIZE + read_u16(event + 10));
}

static inline uint64_t smaller(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

#endif
