// Follows the heap blocks that plugins make. These are the hooks that the tap calls; docs/heap.md lists the
// facts that come out. A hook is safe on the audio thread unless it says otherwise.
#ifndef ATOMSCOPE_HEAP_H
#define ATOMSCOPE_HEAP_H

#include "tap/tap.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

// What carries a message.
typedef enum {
    HEAP_VIA_SCHEDULE_WORK,
    HEAP_VIA_WORK,
    HEAP_VIA_RESPOND,
    HEAP_VIA_WORK_RESPONSE,
    HEAP_VIA_PORT_IN,
    HEAP_VIA_PORT_OUT,
    HEAP_VIA_UI_WRITE,
    HEAP_VIA_UI_EVENT,
} HeapVia;

extern TAP_THREAD_LOCAL HeapScope heap_scope __attribute__((visibility("hidden")));

// Whether this process's allocator calls come through us: not so in a host that defines malloc itself.
// Not for the audio thread.
bool heap_available(void);

// Bracket the loading of a library and its making of descriptors. The blocks made meanwhile belong to no
// instance, but a scan reads them by way of the library's globals. Not for the audio thread.
void heap_loading_begins(void);
void heap_loading_ends(void);

// Call before instantiate().
// `plugin_code` and `host_code` are any function of each, such as instantiate and the host's map (or NULL).
// Without `track` (--no-heap), blocks are not followed but threads still inherit their instance.
// Not for the audio thread. Every hook accepts NULL, which this returns when out of memory.
HeapOwner* heap_open(TapInstance* instance, const void* plugin_code, const void* host_code, bool track);

// Call once cleanup() has returned, or instantiate() has failed. Looks for leaks: not for the audio thread.
void heap_close(HeapOwner* owner);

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

void heap_flush_tally(void);

static inline void heap_leave(HeapScope outer) {
    if (__builtin_expect(heap_scope.tallied, 0)) {
        heap_flush_tally();
    }
    heap_set_scope(outer);
}

// Looks for the addresses of blocks in a message, straight after its own entry was written.
// `which` is the job's number for worker messages, and the port's index for the others.
void heap_inspect(HeapOwner* carrier, HeapVia via, uint64_t which, const void* bytes, size_t size);

// Tracks a string that a host callback made for the plugin to free (mapPath, makePath). Call after
// heap_leave().
void heap_adopt(char* string);

#endif
