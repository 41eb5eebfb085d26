// Tells the layers below that a plugin's code is entered or left.
#ifndef ATOMSCOPE_SCOPE_H
#define ATOMSCOPE_SCOPE_H

#include "core/entries.h"
#include "heap/heap.h"

typedef struct {
    TapInstance* instance;
    TapCall call;
    TapContext outer;
    HeapScope outer_heap;
} Scope;

// Brackets a call into a plugin or its UI. `instance` is NULL for a UI whose plugin is elsewhere.
ALWAYS_INLINE Scope scope_enter(TapInstance* instance, TapCall call, uint64_t job) {
    return (Scope){instance, call, context_enter(instance, call, __builtin_frame_address(0)),
                   heap_enter(instance ? LOAD(instance->heap) : NULL, call, job)};
}

ALWAYS_INLINE void scope_leave(Scope scope) {
    heap_leave(scope.outer_heap);
    context_leave(scope.instance, scope.call, scope.outer);
}

#endif
