// Finds the definitions that the tap hides.
#ifndef ATOMSCOPE_NEXT_H
#define ATOMSCOPE_NEXT_H

#include "core.h"

typedef void* (*Dlsym)(void*, const char*);

// The C library's dlsym().
Dlsym real_dlsym(void);

#endif
