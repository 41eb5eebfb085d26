// The C library keeps what setenv() allocates for good, in a tree that a scan may not get to the end of.
#include "heap.h"

#include <stdatomic.h>
#include <stdlib.h>

TAP_EXPORT int setenv(const char* name, const char* value, int replace) {
    static _Atomic(__typeof__(setenv)*) next;
    const HeapScope outer = heap_pause();
    if (!next) {
        next = tap_next("setenv");
    }
    const int status = next(name, value, replace);
    heap_leave(outer);
    return status;
}
