#include "tracker.h"

#include "allocator.h"
#include "depot.h"
#include "facts.h"
#include "owner.h"
#include "quarantine.h"
#include "roots.h"
#include "scrub.h"
#include "stack.h"
#include "tally.h"

#include <link.h>
#include <string.h>

const HeapBlobs* _Atomic heap_blobs;

static bool is_blob(const void* address) {
    return heap_blobs && heap_blobs->refuses_free(address);
}

static uintptr_t loader_start;
static uintptr_t loader_size;

// Stands in as the owner while tracker_sees() counts calls.
static HeapOwner examiner;
static int calls_seen;

static int find_loader(struct dl_phdr_info* info, size_t size __attribute__((unused)),
                       void* data __attribute__((unused))) {
    if (info->dlpi_addr != _r_debug.r_ldbase) {
        return 0;
    }
    loader_start = info->dlpi_addr;
    for (int i = 0; i < info->dlpi_phnum; ++i) {
        if (info->dlpi_phdr[i].p_type == PT_LOAD) {
            loader_size = info->dlpi_phdr[i].p_vaddr + info->dlpi_phdr[i].p_memsz;
        }
    }
    return 1;
}

bool tracker_start(void) {
    dl_iterate_phdr(find_loader, NULL);
    scrub_start();
    return blocks_start() && quarantine_start();
}

bool tracker_sees(void* (*their_malloc)(size_t), void (*their_free)(void*)) {
    const HeapScope outer = heap_enter(&examiner, 0, 0);
    their_free(their_malloc(1));
    heap_leave(outer);
    return calls_seen == 2;
}

static bool tracking(void) {
    if (heap_scope.owner == &examiner) {
        ++calls_seen;
    }
    return heap_scope.owner && heap_scope.owner->tracks;
}

// A plugin function that ends by jumping to the allocator has left no frame. A toolkit's stacks are so many
// that they would fill the depot, so a UI gets its innermost frame only.
static uint32_t stack_of(uintptr_t caller) {
    if (libraries_is_our_code(caller)) {
        return 0;
    }
    if (scope_is_ui(&heap_scope)) {
        return stack_of_caller(caller);
    }
    return stack_capture();
}

static Maker maker_of(uintptr_t caller, uint32_t stack) {
    if (caller - loader_start < loader_size) {
        return MADE_BY_LOADER;
    }
    if (depot_enters_host(stack)) {
        return MADE_BY_HOST; // in a callback that the tap does not wrap
    }
    return scope_is_ui(&heap_scope) ? MADE_BY_UI : MADE_BY_PLUGIN;
}

static void count_use(uint32_t stack, size_t size, bool frees) {
    if (scope_is_audio(&heap_scope) && !depot_enters_host(stack)) {
        tally_add(stack, size, frees);
    }
}

static Origin origin_here(size_t size, uint32_t stack, Maker maker) {
    return (Origin){.owner = heap_scope.owner,
                    .size = size,
                    .cycle = tap_cycle(heap_scope.owner->instance),
                    .job = heap_scope.job,
                    .stack = (uint16_t)stack,
                    .call = heap_scope.call,
                    .maker = maker};
}

static Block* add(void* address, const Origin* origin) {
    if (!address) {
        return NULL;
    }
    // Where no plugin runs, this may be the host's audio thread.
    const bool may_grow = heap_scope.owner && !scope_is_audio(&heap_scope);
    Block* block = blocks_add((uintptr_t)address, origin, may_grow);
    if (!block) {
        atomic_store(&origin->owner->overflowed, true);
    }
    roots_note_thread();
    return block;
}

void tracker_made(void* address, size_t size, uintptr_t caller) {
    if (tracking()) {
        const uint32_t stack = stack_of(caller);
        const Origin origin = origin_here(size, stack, maker_of(caller, stack));
        count_use(stack, size, false);
        add(address, &origin);
    }
}

void heap_adopt(char* string) {
    if (string && tracking()) {
        const Maker maker = scope_is_ui(&heap_scope) ? MADE_BY_UI : MADE_BY_PLUGIN;
        const Origin origin = origin_here(strlen(string) + 1, stack_capture(), maker);
        add(string, &origin);
    }
}

static void report(FactKind kind, const void* address, const Block* block, uint32_t stack) {
    Fact fact = facts_about(kind, (uintptr_t)address, block);
    fact.stack = stack;
    facts_write(heap_scope.owner ? heap_scope.owner : block->origin.owner, heap_scope.call, &fact, NULL);
}

static void release(void* address, Block* block, uint32_t stack) {
    const uint8_t flags = atomic_fetch_or(&block->flags, BLOCK_FREED);
    if (flags & BLOCK_FREED) {
        report(FACT_FREED_AGAIN, address, block, stack);
        return;
    }
    atomic_store(&block->freed_stack, (uint16_t)stack);
    const bool reference = atomic_load(&block->reference) != 0;
    if (reference) {
        report(FACT_RELEASED, address, block, stack);
    } else if (flags & BLOCK_LEAK_ROOT) {
        report(FACT_RECLAIMED, address, block, stack);
    }
    if (reference || block->origin.maker == MADE_BY_PLUGIN) {
        quarantine_add(address, block->origin.size, reference);
    } else {
        blocks_remove((uintptr_t)address);
        allocator_free(address);
    }
}

void tracker_free(void* address, uintptr_t caller) {
    if (!address || (heap_scope.owner && heap_scope.owner != &examiner && is_blob(address))) {
        return;
    }
    Block* block = blocks_find((uintptr_t)address);
    const bool in_plugin = tracking();
    const bool matters = block && (in_plugin || block->reference || block->flags);
    const uint32_t stack = matters || (in_plugin && scope_is_audio(&heap_scope)) ? stack_of(caller) : 0;
    if (in_plugin) {
        count_use(stack, block ? block->origin.size : 0, true);
    }
    if (block) {
        release(address, block, stack);
    } else {
        allocator_free(address);
    }
}

// Outside the plugin's scope, since another allocator may build realloc on malloc and free.
static void* real_realloc(void* address, size_t size) {
    const size_t used = scrub_extent(address);
    const HeapScope scope = heap_pause();
    void* moved = allocator_realloc(address, size);
    heap_scope = scope;
    return scrub(moved, used);
}

// A reference stays the same reference wherever it moves. Any other block counts as made anew.
static void* resize(void* address, const Block* block, size_t size, uintptr_t caller) {
    const bool in_plugin = tracking();
    const uint32_t reference = block->reference;
    const uint32_t stack = in_plugin || reference ? stack_of(caller) : 0;
    const Origin before = block->origin;
    Origin after = in_plugin && !reference ? origin_here(size, stack, maker_of(caller, stack)) : before;
    after.size = size;
    if (in_plugin) {
        count_use(stack, size, false);
    }

    // Another thread may be given the old address as soon as realloc has let go of it.
    blocks_remove((uintptr_t)address);
    void* moved = real_realloc(address, size);
    Block* successor = moved ? add(moved, &after) : add(address, &before);
    if (successor && reference) {
        atomic_store(&successor->reference, reference);
        if (moved) {
            report(FACT_RESIZED, moved, successor, stack);
        }
    }
    return moved;
}

// The block is still there, in quarantine, so the caller can have what it held.
static void* resize_freed(void* address, Block* block, size_t size, uintptr_t caller) {
    report(FACT_FREED_AGAIN, address, block, stack_of(caller));
    const size_t kept = quarantine_keeps_contents(block->origin.size) ? block->origin.size : 0;
    void* copy = allocator_malloc(size);
    tracker_made(copy, size, caller);
    return copy ? memcpy(copy, address, size < kept ? size : kept) : NULL;
}

void* tracker_realloc(void* address, size_t size, uintptr_t caller) {
    if (address && heap_scope.owner && is_blob(address)) {
        return NULL;
    }
    Block* block = blocks_find((uintptr_t)address);
    if (address && !size && (block || allocator_is_glibc())) {
        tracker_free(address, caller);
        return NULL;
    }
    if (block) {
        return block->flags & BLOCK_FREED ? resize_freed(address, block, size, caller)
                                          : resize(address, block, size, caller);
    }
    void* moved = real_realloc(address, size);
    tracker_made(moved, size, caller);
    return moved;
}
