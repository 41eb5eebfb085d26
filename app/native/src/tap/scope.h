// Brackets the calls into a plugin or its UI, for the layers below and for the rules about threads.
#ifndef ATOMSCOPE_SCOPE_H
#define ATOMSCOPE_SCOPE_H

#include "core/entries.h"
#include "heap/heap.h"

typedef struct Scope Scope;

struct Scope {
    TapInstance* instance; // NULL for a UI whose plugin is elsewhere
    TapCall call;
    TapContext outer;
    HeapScope outer_heap;
    Scope* enclosing;
    // If set, it does what is left to do when an exception or a longjmp() keeps the call from returning.
    void (*abandon)(const Scope* scope);
    void* data; // for that function
};

extern TAP_THREAD_LOCAL Scope* innermost_scope __attribute__((visibility("hidden")));

// Puts on record each call of another thread that `call` may not overlap.
void scope_find_overlaps(TapInstance* instance, TapCall call);

// Leaves the calls that a longjmp() to this stack pointer skips. Returns whether there were any.
bool scope_jump_to(uintptr_t stack_pointer);

// Marks the present call as having crashed or thrown. Returns whether it was marked already.
bool scope_mark_failed(void);

// The function that this is inlined into gets scope_personality(), which the unwinder calls as an exception
// passes. Unlike a cleanup handler, that costs nothing and does not tie us to the host's C++ runtime.
ALWAYS_INLINE void scope_enter(Scope* scope, TapInstance* instance, TapCall call, uint64_t job) {
    __asm__ volatile(".cfi_personality 0x1b, scope_personality");
    if (instance && lane_of(call) != LANE_UI) {
        const CallSlot* slots = LOAD(instance->slots);
        if (lane_of(call) == LANE_OTHER ||
            !LIKELY(!(LOAD(slots[lane_of(call)].state) | LOAD(slots[LANE_OTHER].state)))) {
            scope_find_overlaps(instance, call);
        }
    }
    scope->instance = instance;
    scope->call = call;
    scope->outer = context_enter(instance, call, __builtin_frame_address(0));
    scope->outer_heap = heap_enter(instance ? LOAD(instance->heap) : NULL, call, job);
    scope->enclosing = innermost_scope;
    scope->abandon = NULL;
    innermost_scope = scope;
}

ALWAYS_INLINE void scope_leave(const Scope* scope) {
    innermost_scope = scope->enclosing;
    heap_leave(scope->outer_heap);
    context_leave(scope->instance, scope->call, scope->outer);
}

// What `abandon` is for a call whose end is an entry.
static inline void scope_returns_failure(const Scope* scope) {
    emit_call(origin_of(scope->instance), true, -1, "");
}

// Puts on record that the plugin has called one of the host's functions where it must not.
void scope_wrong_context(TapInstance* instance, const char* function);

#endif
