// Counts an instance's heap calls on the audio thread by stack: one fact for each stack and call into the
// plugin.
#ifndef ATOMSCOPE_TALLY_H
#define ATOMSCOPE_TALLY_H

#include "owner.h"

// Release it with free(). Not for the audio thread.
Tally* tally_new(void);

// Counts for the thread's current owner.
void tally_add(uint32_t stack, size_t size, bool frees);

#endif
