// What happens when a plugin uses the heap, or anyone frees a tracked block. `caller` is the return address.
#ifndef ATOMSCOPE_TRACKER_H
#define ATOMSCOPE_TRACKER_H

#include "blocks.h"

// Call once before any owner tracks. Not for the audio thread.
bool tracker_start(void);

// Whether calling these two functions leads here.
bool tracker_sees(void* (*their_malloc)(size_t), void (*their_free)(void*));

void tracker_made(void* address, size_t size, uintptr_t caller);

// Allocates for an owner that is guarded. `alignment` is a power of two.
void* tracker_make_guarded(size_t size, size_t alignment, bool zeroed, uintptr_t caller);

void* tracker_realloc(void* address, size_t size, uintptr_t caller);
void tracker_free(void* address, uintptr_t caller);

#endif
