// Runs code that may crash or throw, and goes on if it does. It makes system calls: not for the audio thread.
#ifndef ATOMSCOPE_SHIELD_H
#define ATOMSCOPE_SHIELD_H

#include <stdbool.h>

// Whether the function returned. Safe in a signal handler.
bool shield_call(void (*function)(void* data), void* data);

#endif
