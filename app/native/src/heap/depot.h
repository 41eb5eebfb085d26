// Keeps each distinct stack once, and gives it a number. Lock-free.
#ifndef ATOMSCOPE_DEPOT_H
#define ATOMSCOPE_DEPOT_H

#include "libraries.h"

#define DEPOT_STACK_LIMIT 32768

// Call once before the rest. Not for the audio thread.
bool depot_start(void);

// 0 for an empty stack, and when the depot is full.
uint32_t depot_number(const Location* frames, uint32_t depth);

// Whether more than half of its room is taken.
bool depot_is_crowded(void);

// Points `frames` at a stack, innermost first, and returns its depth.
uint32_t depot_frames(uint32_t stack, const Location** frames);

// Whether a frame of the stack lies in the host.
bool depot_enters_host(uint32_t stack);

static inline uint64_t heap_mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 29);
}

#endif
