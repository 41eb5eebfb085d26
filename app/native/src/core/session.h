// One recording of this process: its shared memory, and the way that entries get into it.
#ifndef ATOMSCOPE_SESSION_H
#define ATOMSCOPE_SESSION_H

#include "core.h"
#include "descriptor.h"
#include "shared.h"

#include <string.h>
#include <time.h>

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define COUNT(array) (sizeof(array) / sizeof *(array))

enum {
    SESSION_HEAP = 1,
    SESSION_NEVER_DROP = 2,
    SESSION_GUARD = 8,
};

enum { SESSION_AUDIO = 16 };

enum {
    MAX_COPY = 1 << 24,                            // the most bytes kept of one buffer or message
    TRAFFIC_LIMIT = TRAFFIC_RING_SIZE - (1 << 22), // the rest is kept for essential entries
};

enum { CACHE_LINE = 64, PREFETCH_DISTANCE = 4096 };

// The struct is never freed, and its memory stays mapped long after the end, for threads that were in
// mid-write.
typedef struct {
    Shared* shared;
    uint8_t* traffic; // each ring is mapped twice in a row, so an entry never wraps
    uint8_t* uris;
    uint32_t limit; // TRAFFIC_LIMIT, or 0 while entries are being dropped
    uint32_t serial;
    uint32_t process;
    uint32_t options;
    bool open;
    bool omits_instances; // the recorder has turned some down
    OwnDescriptor memory;
    bool slots_taken[SHARED_INSTANCES];
} Session;

// NULL while the tap sleeps.
extern Session* current_session;

// NULL if there is not enough memory. These three are not for the audio thread.
Session* session_new(uint32_t process, uint32_t options);
// Gives the memory back, once the recorder has gone.
void session_release(Session* session);
// Unmaps the memory in the child of a fork.
void session_forget(Session* session);

// A piece of a payload.
typedef struct {
    const void* bytes;
    size_t size;
} Part;

#define PART(value) ((Part){&(value), sizeof(value)})

typedef struct {
    RingEntry* entry; // NULL if there was no room
    uint64_t position;
} Reservation;

Reservation session_reserve_slowly(Session* session, uint64_t length, bool essential);

// Counts an entry that found no room, and the records that it would have given.
void session_count_loss(Session* session, uint64_t records);

// Adds a URI entry to the URI ring, if it has room. One thread at a time.
bool session_define_uri(Session* session, uint32_t space, uint32_t id, TapUriSource source,
                        const char* context, const char* uri);

static inline uint64_t pad8(uint64_t size) {
    return (size + 7) & ~(uint64_t)7;
}

static inline int64_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * (int64_t)1000000000 + time.tv_nsec;
}

static inline void nap(long milliseconds) {
    nanosleep(&(struct timespec){.tv_nsec = milliseconds * 1000000}, NULL);
}

static inline RingEntry* session_entry_at(const Session* session, uint64_t position) {
    return (RingEntry*)(session->traffic + position % TRAFFIC_RING_SIZE);
}

// Writers take turns by one compare-and-swap, which also puts all entries of the process in one order.
ALWAYS_INLINE Reservation session_reserve(Session* session, size_t payload, bool essential) {
    RingCursors* cursors = &session->shared->traffic;
    const uint64_t length = sizeof(RingEntry) + pad8(payload);
    const uint64_t tail = LOAD(cursors->tail);
    uint64_t head = LOAD(cursors->head);
    if (LIKELY(head + length - tail <= LOAD(session->limit) &&
               __atomic_compare_exchange_n(&cursors->head, &head, head + length, false, __ATOMIC_ACQ_REL,
                                           __ATOMIC_RELAXED))) {
        return (Reservation){session_entry_at(session, head), head};
    }
    return session_reserve_slowly(session, length, essential);
}

// Writes an entry with the fields of `header`, bar its stamp and size, and returns the end of its payload.
// NULL if there is no room: the caller counts the loss.
ALWAYS_INLINE const uint8_t* session_write(Session* session, const RingEntry* header, const Part* parts,
                                           size_t count) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        size += parts[i].size;
    }
    const Reservation place = session_reserve(session, size, header->flags & TAP_ESSENTIAL);
    RingEntry* entry = place.entry;
    if (!entry) {
        return NULL;
    }
    entry->size = (uint32_t)size;
    entry->kind = header->kind;
    entry->call = header->call;
    entry->flags = header->flags & ~TAP_ESSENTIAL;
    entry->instance = header->instance;
    entry->thread = header->thread;
    entry->time = header->time;
    entry->cycle = header->cycle;
    entry->frames = header->frames;
    entry->space = header->space;
    uint8_t* payload = (uint8_t*)(entry + 1);
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i++) {
        if (parts[i].size) {
            memcpy(payload, parts[i].bytes, parts[i].size);
            payload += parts[i].size;
        }
    }
    STORE(entry->stamp, place.position ^ RING_STAMP);
    // The ring is larger than the caches, so fetch what the next entries will be written over.
    for (size_t at = 0; at < sizeof *entry + size && at < PREFETCH_DISTANCE; at += CACHE_LINE) {
        __builtin_prefetch((const uint8_t*)entry + PREFETCH_DISTANCE + at, 1);
    }
    return payload;
}

#endif
