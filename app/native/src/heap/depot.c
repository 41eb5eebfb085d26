#include "depot.h"

#include "core/core.h"
#include "stack.h"

#include <stdatomic.h>
#include <string.h>

#define INDEX_SIZE (2 * DEPOT_STACK_LIMIT)
#define FRAME_LIMIT (256 * 1024)
#define RAW_ENTRY_LIMIT 4096

typedef struct {
    uint32_t first_frame;
    uint16_t depth;
    bool enters_host;
    _Atomic uint32_t published_in; // the recording that has this stack
} Stack;

typedef struct {
    atomic_size_t stacks_used;
    atomic_size_t frames_used;
    _Atomic uint16_t index[INDEX_SIZE]; // open addressing, never more than half full
    Stack stacks[DEPOT_STACK_LIMIT];
    Location frames[FRAME_LIMIT];
} Depot;

static Depot* depot;

bool depot_start(void) {
    depot = heap_map_resident(sizeof *depot);
    return depot != NULL;
}

static uint16_t store(const Location* frames, uint32_t depth) {
    const size_t number = atomic_fetch_add(&depot->stacks_used, 1) + 1;
    const size_t first = atomic_fetch_add(&depot->frames_used, depth);
    if (number >= DEPOT_STACK_LIMIT || first + depth > FRAME_LIMIT) {
        return 0;
    }
    Stack* stack = &depot->stacks[number];
    stack->first_frame = (uint32_t)first;
    stack->depth = (uint16_t)depth;
    for (uint32_t i = 0; i < depth; ++i) {
        depot->frames[first + i] = frames[i];
        stack->enters_host |= libraries_is_host(frames[i].library);
    }
    return (uint16_t)number;
}

uint32_t depot_number(const Location* frames, uint32_t depth) {
    if (!depth) {
        return 0;
    }
    uint64_t hash = 0;
    for (uint32_t i = 0; i < depth; ++i) {
        hash = heap_mix(heap_mix(hash, frames[i].library), frames[i].offset);
    }
    for (uint16_t fresh = 0;; ++hash) {
        _Atomic uint16_t* slot = &depot->index[hash % INDEX_SIZE];
        uint16_t known = atomic_load(slot);
        if (!known) {
            fresh = fresh ? fresh : store(frames, depth);
            if (!fresh || atomic_compare_exchange_strong(slot, &known, fresh)) {
                return fresh;
            }
        }
        const Location* theirs = NULL;
        if (depot_frames(known, &theirs) == depth && !memcmp(theirs, frames, depth * sizeof *frames)) {
            return known;
        }
    }
}

bool depot_is_crowded(void) {
    return depot->stacks_used > DEPOT_STACK_LIMIT / 2 || depot->frames_used > FRAME_LIMIT / 2;
}

uint32_t depot_frames(uint32_t stack, const Location** frames) {
    *frames = depot->frames + depot->stacks[stack].first_frame;
    return depot->stacks[stack].depth;
}

bool depot_enters_host(uint32_t stack) {
    return stack && depot->stacks[stack].enters_host;
}

static size_t put(char* entry, size_t at, const void* bytes, size_t size) {
    memcpy(entry + at, bytes, size);
    return at + size;
}

// Kept apart so that its buffer takes up the caller's stack only when an entry is written.
__attribute__((noinline)) static bool write_raw_entry(uint32_t stack, uint32_t published_number) {
    const Location* frames = NULL;
    const uint32_t depth = depot_frames(stack, &frames);
    char entry[RAW_ENTRY_LIMIT];
    size_t size = 2 * sizeof(uint32_t);
    uint32_t count = 0;
    for (; count < depth; ++count) {
        const uint64_t offset = frames[count].offset;
        const char* path = libraries_path(frames[count].library);
        const uint32_t length = (uint32_t)strlen(path);
        if (size + sizeof offset + sizeof length + length > sizeof entry) {
            break;
        }
        size = put(entry, size, &offset, sizeof offset);
        size = put(entry, size, &length, sizeof length);
        size = put(entry, size, path, length);
    }
    put(entry, put(entry, 0, &published_number, sizeof published_number), &count, sizeof count);
    return tap_write((TapHeader){TAP_KIND_STACK, TAP_QUIET | TAP_ESSENTIAL, TAP_CALL_NONE, 0, -1}, entry,
                     size, NULL, 0);
}

uint32_t stack_publish(uint32_t stack) {
    const uint32_t recording = tap_recording();
    if (!stack || !recording) {
        return 0;
    }
    const uint32_t number = tap_process() << 16 | stack;
    _Atomic uint32_t* published_in = &depot->stacks[stack].published_in;
    if (atomic_load(published_in) != recording && write_raw_entry(stack, number)) {
        atomic_store(published_in, recording);
    }
    return number;
}
