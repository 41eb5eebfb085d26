// The memory that a tapped process shares with its recorder. SharedMemory.java is the other side.
#ifndef ATOMSCOPE_SHARED_H
#define ATOMSCOPE_SHARED_H

#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>

#define LOAD(field) __atomic_load_n(&(field), __ATOMIC_ACQUIRE)
#define STORE(field, value) __atomic_store_n(&(field), (value), __ATOMIC_RELEASE)

enum {
    SHARED_HEADER_SIZE = 1 << 19,
    URI_RING_SIZE = 1 << 22,
    TRAFFIC_RING_SIZE = 1 << 26,
    SHARED_SIZE = SHARED_HEADER_SIZE + URI_RING_SIZE + TRAFFIC_RING_SIZE,
    SHARED_INSTANCES = 2048,
};

// An entry is whole once its stamp is its position in the stream, XOR this. So a ring is never cleared, and
// the entries after one that a killed thread left unfinished can still be found.
#define RING_STAMP 0xA70A5C09E5EED001u

#define FRAMES_UNKNOWN UINT32_MAX

// Followed by its payload, padded to 8 bytes.
typedef struct {
    uint64_t stamp;
    uint32_t size; // from here to `cycle`: an entry's header in the capture
    uint16_t kind;
    uint8_t call;
    uint8_t flags;
    uint32_t instance;
    uint32_t thread;
    int64_t time; // CLOCK_MONOTONIC
    int64_t cycle;
    uint32_t frames; // of that cycle: any entry can stand for the run() that it belongs to
    uint32_t space;  // the key of the space that its IDs belong to, or 0
} RingEntry;

// Positions count bytes from the start of the stream, and never wrap.
typedef struct {
    alignas(64) uint64_t head; // reserved by writers
    alignas(64) uint64_t tail; // given back by the recorder
} RingCursors;

// Calls that may overlap have a lane each.
typedef enum { LANE_AUDIO, LANE_WORKER, LANE_UI, LANE_OTHER, LANE_COUNT } Lane;

// The call in progress, which tells the recorder what hung, or what died without a word.
typedef struct {
    alignas(32) uint64_t state; // a serial number << 8 | the call; 0 between calls
    int64_t cycle;
    uint32_t thread;
    uint32_t instance;
} CallSlot;

typedef enum { ENDED_NOT, ENDED_EXIT, ENDED_SIGNAL } Ending;

typedef struct {
    RingCursors traffic;
    RingCursors uris;
    alignas(64) uint64_t resolved; // the URI ring explains every ID in the traffic before this position
    alignas(64) uint64_t lost_records;
    uint64_t lost_entries;

    uint32_t ending;
    int32_t status; // the exit status or signal
    uint32_t instances_used;
    uint32_t cut; // other code has closed the tap's socket, which has ended the recording
    alignas(512) CallSlot calls[SHARED_INSTANCES][LANE_COUNT];
} Shared;

_Static_assert(sizeof(RingEntry) == 48, "as in SharedMemory.java");
_Static_assert(offsetof(Shared, lost_records) == 320 && offsetof(Shared, calls) == 512, "likewise");
_Static_assert(sizeof(Shared) <= SHARED_HEADER_SIZE, "the rings come next");

#endif
