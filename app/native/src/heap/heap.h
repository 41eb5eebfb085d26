// Follows the heap blocks that plugins make. These are the hooks that the tap calls; docs/capture-format.md
// lists the facts that come out. A hook is safe on the audio thread unless it says otherwise.
#ifndef ATOMSCOPE_HEAP_H
#define ATOMSCOPE_HEAP_H

#include "core/heap_scope.h"

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

// Whether this process's allocator calls come through us: not so in a host that defines malloc itself,
// or where a sanitizer or valgrind owns the heap. Not for the audio thread.
bool heap_available(void);

// Bracket the loading of a library and its making of descriptors. The blocks made meanwhile belong to no
// instance, but a scan reads them by way of the library's globals. Not for the audio thread.
void heap_loading_begins(void);
void heap_loading_ends(void);

// Guards make system calls, and are for the runner alone.
typedef enum { HEAP_UNTRACKED, HEAP_TRACKED, HEAP_GUARDED } HeapMode;

// Call before instantiate().
// `plugin_code` and `host_code` are any function of each, such as instantiate and the host's map (or NULL).
// With an untracked heap, threads still inherit their instance and blocking calls are still noticed.
// Not for the audio thread. Every hook accepts NULL, which this returns when out of memory.
HeapOwner* heap_open(TapInstance* instance, const void* plugin_code, const void* host_code, HeapMode mode);

// Call once cleanup() has returned, or instantiate() has failed. Looks for leaks: not for the audio thread.
void heap_close(HeapOwner* owner);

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

// Zeroed memory that ends at a closed page, to be released with free(). NULL unless the owner is guarded.
void* heap_guarded_buffer(HeapOwner* owner, uint32_t port, size_t size);

// Call from a crash's signal handler. If a guard stopped the thread, this records which block was touched.
void heap_explain_fault(const siginfo_t* info, const void* context);

// What the tracker must know of the draft's blobs, which do not come from the allocator.
typedef struct {
    // Called when plugin code frees or reallocates `address`. True means that it is a blob's own memory: the
    // fact has been recorded, and the allocator must leave it alone.
    bool (*refuses_free)(const void* address);
    // Visits the payload of each blob that has not been destroyed. What a payload points to is not leaked.
    void (*visit_payloads)(void (*visit)(void* context, const void* start, size_t size), void* context);
} HeapBlobs;

// NULL until a plugin is offered blobs.
extern const HeapBlobs* _Atomic heap_blobs;

#endif
