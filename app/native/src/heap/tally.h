// Counts an instance's heap calls and blocking calls on the audio thread: one entry for each stack and call
// into the plugin.
#ifndef ATOMSCOPE_TALLY_H
#define ATOMSCOPE_TALLY_H

#include "owner.h"

// Release it with free(). Not for the audio thread.
Tally* tally_new(void);

// What is counted. The numbers from TALLY_BLOCKING on are those of blocking.c.
enum { TALLY_ALLOCATION, TALLY_FREE, TALLY_BLOCKING };

// Counts for the thread's current owner.
void tally_add(uint32_t stack, size_t size, uint32_t what);

#endif
