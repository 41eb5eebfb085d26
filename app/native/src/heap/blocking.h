// Notices calls that may block while a plugin is in run(), work_response() or end_run().
#ifndef ATOMSCOPE_BLOCKING_H
#define ATOMSCOPE_BLOCKING_H

#include <stdbool.h>
#include <stdint.h>

// Writes the entry for calls of one function from one stack. `what` is as it was given to tally_add().
bool blocking_report(uint32_t what, uint32_t stack, uint32_t count, bool repeated);

// For the functions that threads.c stands in for.
void blocking_note_thread_start(uintptr_t caller);

#endif
