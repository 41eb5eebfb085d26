// Holds freed blocks back for a while, so that their addresses are not given out again. That is what makes a
// second free harmless, and a stale address in a message certain.
#ifndef ATOMSCOPE_QUARANTINE_H
#define ATOMSCOPE_QUARANTINE_H

#include <stdbool.h>
#include <stddef.h>

// Call once before the rest. Not for the audio thread.
bool quarantine_start(void);

// Takes a block that is marked as freed, and really frees an older one of about its size.
void quarantine_add(void* address, size_t size, bool reference);

// Of a large block only the address is held back.
bool quarantine_keeps_contents(size_t size);

#endif
