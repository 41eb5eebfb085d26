// Writes entries with the thread, call and cycle that they belong to.
#ifndef ATOMSCOPE_ENTRIES_H
#define ATOMSCOPE_ENTRIES_H

#include "call.h"
#include "payloads.h"

// Where an entry comes from. A UI may have a space of its own, and no instance.
typedef struct {
    TapInstance* instance;
    Space* space;
} Origin;

static inline Origin origin_of(TapInstance* instance) {
    return (Origin){instance, instance->space};
}

// The session that records an origin, or NULL.
Session* origin_session(Origin origin);

RingEntry origin_header(Origin origin, TapKind kind, uint8_t flags);

// Writes an entry, or counts its loss. False if it was not written.
bool emit(Origin origin, TapKind kind, uint8_t flags, const Part* parts, size_t count);

void emit_call(Origin origin, bool returns, int32_t status, const char* detail);
// `instance` may be NULL.
void emit_incident(TapInstance* instance, TapCall call, Incident incident, const char* text);
void emit_uri(Origin origin, TapUriSource source, const char* context, uint32_t id, const char* uri);
void write_uri(Session* session, const RingEntry* header, TapUriSource source, const char* context,
               uint32_t id, const char* uri);

#endif
