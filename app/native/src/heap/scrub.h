// The allocator hands out memory that still holds its last user's pointers. A scan would follow them, and
// take lost blocks for held ones. So they are cleared from fresh blocks that a scan may come to read.
#ifndef ATOMSCOPE_SCRUB_H
#define ATOMSCOPE_SCRUB_H

#include "heap.h"

// How many heap_loading_begins() this thread is in.
extern TAP_THREAD_LOCAL unsigned scrub_loading __attribute__((visibility("hidden")));

// Whether a scan would follow this word.
static inline bool could_be_address(uintptr_t word) {
    return word >= 65536 && !((uint64_t)word >> 48);
}

// May be called again. Not for the audio thread.
void scrub_start(void);

// The bytes of a block that its owner may have used, to be asked before realloc(). 0 if nothing is scrubbed.
size_t scrub_extent(void* block);

// Clears what could be an address from `offset` on, and returns `block`, which may be NULL. Other garbage
// stays, so that a plugin that reads it misbehaves as it would without us.
void* scrub(void* block, size_t offset);

#endif
