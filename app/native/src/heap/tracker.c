#include "tracker.h"

#include "allocator.h"
#include "depot.h"
#include "facts.h"
#include "owner.h"
#include "quarantine.h"
#include "roots.h"
#include "scrub.h"
#include "stack.h"
#include "stray.h"
#include "tally.h"

#include <link.h>
#include <string.h>

#define MALLOC_ALIGNMENT 16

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
        tally_add(stack, size, frees ? TALLY_FREE : TALLY_ALLOCATION);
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
    const bool may_grow = origin->owner->guards || (heap_scope.owner && !scope_is_audio(&heap_scope));
    Block* block = blocks_add((uintptr_t)address, origin, may_grow);
    if (block) {
        atomic_fetch_add_explicit(&origin->owner->blocks, 1, memory_order_relaxed);
    } else {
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

// What the budget has no room for comes from the allocator.
static void* allocate_guarded(const Origin* origin, size_t alignment, bool zeroed) {
    void* address = origin->maker == MADE_BY_PLUGIN ? guard_allocate(origin, alignment, GUARD_NO_PORT) : NULL;
    if (!address) {
        address = allocator_aligned(alignment, origin->size, zeroed);
    }
    return zeroed ? address : guard_fill(address, 0, origin->size);
}

void* tracker_make_guarded(size_t size, size_t alignment, bool zeroed, uintptr_t caller) {
    const uint32_t stack = stack_of(caller);
    const Origin origin = origin_here(size, stack, maker_of(caller, stack));
    count_use(stack, size, false);
    void* address =
        allocate_guarded(&origin, alignment > MALLOC_ALIGNMENT ? alignment : MALLOC_ALIGNMENT, zeroed);
    add(address, &origin);
    return address;
}

// A port's buffer is not in the table of blocks, but its free must come here.
void* heap_guarded_buffer(HeapOwner* owner, uint32_t port, size_t size) {
    void* buffer =
        owner && owner->guards ? guard_allocate(&(Origin){.owner = owner, .size = size}, 1, port) : NULL;
    if (buffer) {
        atomic_fetch_add(blocks_filter_cell((uintptr_t)buffer), 1);
    }
    return buffer;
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

// The guarded block that starts at an address, or NULL.
static Guarded* guarded_at(const void* address) {
    Guarded* guarded = guard_nearest((uintptr_t)address);
    return guarded && guarded->address == (uintptr_t)address ? guarded : NULL;
}

static void close_guarded(Guarded* guarded, uint32_t reference, uint32_t stack) {
    stray_check_slack(guarded, stack);
    const Origin freed =
        heap_scope.owner ? origin_here(0, stack, MADE_BY_PLUGIN) : (Origin){.stack = (uint16_t)stack};
    guard_close(guarded, &freed, reference);
}

// For a port's buffer, and a block that was freed so long ago that the table has forgotten it.
static void release_unlisted(Guarded* guarded, uint32_t stack) {
    if (guarded->is_freed) {
        const Block block = {guarded->made, guarded->reference, guarded->freed.stack, BLOCK_FREED};
        report(FACT_FREED_AGAIN, (void*)guarded->address, &block, stack);
    } else {
        close_guarded(guarded, 0, stack);
    }
}

static void release(void* address, Block* block, uint32_t stack) {
    const uint8_t flags = atomic_fetch_or(&block->flags, BLOCK_FREED);
    if (flags & BLOCK_FREED) {
        report(FACT_FREED_AGAIN, address, block, stack);
        return;
    }
    atomic_fetch_sub_explicit(&block->origin.owner->blocks, 1, memory_order_relaxed);
    atomic_store(&block->freed_stack, (uint16_t)stack);
    const bool reference = atomic_load(&block->reference) != 0;
    if (reference) {
        report(FACT_RELEASED, address, block, stack);
    } else if (flags & BLOCK_LEAK_ROOT) {
        report(FACT_RECLAIMED, address, block, stack);
    }
    if (guard_holds(address)) {
        close_guarded(guarded_at(address), block->reference, stack);
    } else if (block->origin.owner->guards && quarantine_keeps_contents(block->origin.size)) {
        guard_fill(address, 0, block->origin.size);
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
    Guarded* unlisted = block ? NULL : guarded_at(address);
    const bool matters = (block || unlisted) && (in_plugin || (block && (block->reference || block->flags)));
    const uint32_t stack = matters || (in_plugin && scope_is_audio(&heap_scope)) ? stack_of(caller) : 0;
    if (in_plugin) {
        count_use(stack, block ? block->origin.size : 0, true);
    }
    if (block) {
        release(address, block, stack);
    } else if (unlisted) {
        release_unlisted(unlisted, stack);
    } else {
        allocator_free(address);
    }
}

static void* real_realloc(void* address, size_t size) {
    const size_t used = scrub_extent(address);
    return scrub(allocator_realloc(address, size), used);
}

// Under guards a block always moves, so that a pointer to its old place is caught. As realloc() otherwise.
static void* move_guarded(void* address, const Origin* after, uint32_t reference, uint32_t stack) {
    Guarded* old = guarded_at(address);
    void* moved = allocate_guarded(after, MALLOC_ALIGNMENT, false);
    if (moved) {
        memcpy(moved, address, after->size < old->made.size ? after->size : old->made.size);
        close_guarded(old, reference, stack);
    }
    return moved;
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
    atomic_fetch_sub_explicit(&before.owner->blocks, 1, memory_order_relaxed);
    void* moved =
        guard_holds(address) ? move_guarded(address, &after, reference, stack) : real_realloc(address, size);
    if (before.owner->guards) {
        guard_fill(moved, before.size, size);
    }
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
    const size_t kept =
        quarantine_keeps_contents(block->origin.size) && !guard_holds(address) ? block->origin.size : 0;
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
    Guarded* unlisted = guarded_at(address);
    if (unlisted) {
        release_unlisted(unlisted, stack_of(caller));
    }
    if ((!address || unlisted) && heap_scope.owner && heap_scope.owner->guards) {
        return tracker_make_guarded(size, 1, false, caller);
    }
    void* moved = real_realloc(unlisted ? NULL : address, size);
    tracker_made(moved, size, caller);
    return moved;
}
