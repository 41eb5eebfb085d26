// Closures for the LV2 functions that take no handle, such as lv2_descriptor() and extension_data().
#ifndef ATOMSCOPE_STUBS_H
#define ATOMSCOPE_STUBS_H

#include <stdint.h>

// `arguments` holds the first five, which must be pointers or integers. Cast each down to its real type.
typedef const void* (*StubHandler)(void* target, const uintptr_t* arguments);

// A function that calls `handler` with `target`; the same pair always gives the same one. NULL if all are
// taken.
void* stub_for(StubHandler handler, void* target);

#endif
