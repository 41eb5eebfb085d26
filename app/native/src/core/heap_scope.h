// Whose code a thread runs, as the allocator needs to know it. heap_leave() is in heap/heap.h.
#ifndef ATOMSCOPE_HEAP_SCOPE_H
#define ATOMSCOPE_HEAP_SCOPE_H

#include "core.h"

// The heap's view of one plugin instance. It outlives the instance, since blocks do.
typedef struct HeapOwner HeapOwner;

// Whose code a thread runs. With no owner it is the host's or ours, and new blocks are not tracked.
typedef struct {
    HeapOwner* owner;
    uint32_t job; // the worker job being served, or 0
    uint8_t call; // as numbered in docs/capture-format.md
    bool tallied; // this call has used the heap on the audio thread
    bool for_ui;  // a thread that a UI started
} HeapScope;

extern TAP_THREAD_LOCAL HeapScope heap_scope __attribute__((visibility("hidden")));

// The compiler takes malloc() and free() to read no variable, and would drop a change of scope around them.
static inline void heap_set_scope(HeapScope scope) {
    __asm__ volatile("" ::: "memory");
    heap_scope = scope;
    __asm__ volatile("" ::: "memory");
}

// Brackets a call into the plugin or its UI: give the result to heap_leave().
static inline HeapScope heap_enter(HeapOwner* owner, uint8_t call, uint64_t job) {
    const HeapScope outer = heap_scope;
    heap_set_scope((HeapScope){.owner = owner, .job = (uint32_t)job, .call = call});
    return outer;
}

// Brackets a callback into the host, or work of our own: give the result to heap_leave().
static inline HeapScope heap_pause(void) {
    return heap_enter(NULL, 0, 0);
}

#endif
