#include "quarantine.h"

#include "allocator.h"
#include "guard.h"
#include "libraries.h"

#define CLASS_COUNT 4
#define LONGEST_QUEUE 1024

// A queue for each class of sizes bounds the bytes that are held, without any adding up.
static const struct {
    size_t largest;
    unsigned length;
} classes[CLASS_COUNT] = {{1024, LONGEST_QUEUE}, {32 * 1024, 128}, {512 * 1024, 16}, {SIZE_MAX, 8}};

typedef struct {
    atomic_uint turn;
    _Atomic(void*) addresses[LONGEST_QUEUE];
} Queue;

// References have queues of their own, so that a plugin's churn does not push them out.
static Queue (*queues)[CLASS_COUNT];

bool quarantine_start(void) {
    queues = heap_map_resident(2 * sizeof *queues);
    return queues != NULL;
}

bool quarantine_keeps_contents(size_t size) {
    return size <= classes[CLASS_COUNT - 2].largest;
}

static void let_go(void* address) {
    const Block* block = blocks_find((uintptr_t)address);
    if (block && block->flags & BLOCK_FREED) {
        blocks_remove((uintptr_t)address);
        if (!guard_holds(address)) {
            allocator_free(address);
        }
    }
}

void quarantine_add(void* address, size_t size, bool reference) {
    if (!quarantine_keeps_contents(size) && !guard_holds(address)) {
        if (!allocator_is_glibc()) {
            let_go(address);
            return;
        }
        const uintptr_t before = (uintptr_t)address;
        address = allocator_realloc(address, 1); // glibc shrinks in place
        if ((uintptr_t)address != before) {
            blocks_remove(before);
            allocator_free(address);
            return;
        }
    }
    int size_class = 0;
    while (size > classes[size_class].largest) {
        ++size_class;
    }
    Queue* queue = &queues[reference][size_class];
    let_go(atomic_exchange(&queue->addresses[atomic_fetch_add(&queue->turn, 1) % classes[size_class].length],
                           address));
}
