// The table is a row of levels, each larger than the last. An address has one bucket in each level and lies
// in the first that had room, so nothing ever moves and a removal leaves no trace.
#include "blocks.h"

#include "depot.h"

#include <sys/mman.h>

#define BUCKET_SIZE 8 // one cache line of addresses
#define FIRST_BUCKETS 16384
#define LEVEL_LIMIT 6

enum { SLOT_EMPTY, SLOT_BEING_FILLED };

_Atomic uint16_t blocks_filter[BLOCK_FILTER_SIZE];
_Atomic int32_t blocks_lowest = INT32_MAX;
_Atomic int32_t blocks_highest = -1;

// Each level is its addresses, and then a Block for each.
static _Atomic(_Atomic uintptr_t*) levels[LEVEL_LIMIT];

static size_t slots_in(int level) {
    return (size_t)FIRST_BUCKETS * BUCKET_SIZE << 2 * level;
}

static size_t bucket_of(uintptr_t address, int level) {
    return (heap_mix((uint64_t)level, address) >> 8) * BUCKET_SIZE & (slots_in(level) - 1);
}

static Block* block_at(_Atomic uintptr_t* slots, int level, size_t slot) {
    return (Block*)(slots + slots_in(level)) + slot;
}

static _Atomic uintptr_t* level_at(int level) {
    return level < LEVEL_LIMIT ? atomic_load_explicit(&levels[level], memory_order_acquire) : NULL;
}

static _Atomic uintptr_t* grow(int level) {
    if (level >= LEVEL_LIMIT) {
        return NULL;
    }
    const size_t size = slots_in(level) * (sizeof(uintptr_t) + sizeof(Block));
    _Atomic uintptr_t* fresh = heap_map_resident(size);
    _Atomic uintptr_t* none = NULL;
    if (fresh && !atomic_compare_exchange_strong(&levels[level], &none, fresh)) {
        munmap(fresh, size);
    }
    return level_at(level);
}

bool blocks_start(void) {
    // Writing pages the filter in.
    for (size_t i = 0; i < BLOCK_FILTER_SIZE; i += 512) {
        atomic_store(&blocks_filter[i], 0);
    }
    return grow(0) != NULL;
}

static void widen_range(uintptr_t address) {
    const int32_t upper = (int32_t)((uint64_t)address >> 32);
    int32_t lowest = atomic_load(&blocks_lowest);
    while (upper < lowest && !atomic_compare_exchange_weak(&blocks_lowest, &lowest, upper)) {
    }
    int32_t highest = atomic_load(&blocks_highest);
    while (upper > highest && !atomic_compare_exchange_weak(&blocks_highest, &highest, upper)) {
    }
}

static Block* add_to(_Atomic uintptr_t* slots, int level, uintptr_t address, const Origin* origin) {
    const size_t bucket = bucket_of(address, level);
    for (size_t i = bucket; i < bucket + BUCKET_SIZE; ++i) {
        uintptr_t empty = SLOT_EMPTY;
        if (atomic_load_explicit(&slots[i], memory_order_relaxed) == SLOT_EMPTY &&
            atomic_compare_exchange_strong(&slots[i], &empty, SLOT_BEING_FILLED)) {
            Block* block = block_at(slots, level, i);
            block->origin = *origin;
            atomic_store_explicit(&block->reference, 0, memory_order_relaxed);
            atomic_store_explicit(&block->freed_stack, 0, memory_order_relaxed);
            atomic_store_explicit(&block->flags, 0, memory_order_relaxed);
            atomic_fetch_add(blocks_filter_cell(address), 1);
            atomic_store_explicit(&slots[i], address, memory_order_release);
            return block;
        }
    }
    return NULL;
}

Block* blocks_add(uintptr_t address, const Origin* origin, bool may_grow) {
    blocks_remove(address); // still there if it was freed behind our back
    widen_range(address);
    for (int level = 0;; ++level) {
        _Atomic uintptr_t* slots = level_at(level);
        if (!slots && !(may_grow && (slots = grow(level)))) {
            return NULL;
        }
        Block* block = add_to(slots, level, address, origin);
        if (block) {
            return block;
        }
    }
}

static _Atomic uintptr_t* find_slot(uintptr_t address, Block** block) {
    if (address <= SLOT_BEING_FILLED || !blocks_may_hold(address)) {
        return NULL;
    }
    _Atomic uintptr_t* slots = NULL;
    for (int level = 0; (slots = level_at(level)); ++level) {
        const size_t bucket = bucket_of(address, level);
        for (size_t i = bucket; i < bucket + BUCKET_SIZE; ++i) {
            if (atomic_load_explicit(&slots[i], memory_order_acquire) == address) {
                *block = block_at(slots, level, i);
                return &slots[i];
            }
        }
    }
    return NULL;
}

Block* blocks_find(uintptr_t address) {
    Block* block = NULL;
    find_slot(address, &block);
    return block;
}

void blocks_remove(uintptr_t address) {
    Block* block = NULL;
    _Atomic uintptr_t* slot = find_slot(address, &block);
    uintptr_t expected = address;
    if (slot && atomic_compare_exchange_strong(slot, &expected, SLOT_EMPTY)) {
        atomic_fetch_sub(blocks_filter_cell(address), 1);
    }
}

void blocks_visit(void (*visit)(void* context, uintptr_t address, Block* block), void* context) {
    _Atomic uintptr_t* slots = NULL;
    for (int level = 0; (slots = level_at(level)); ++level) {
        for (size_t i = 0; i < slots_in(level); ++i) {
            const uintptr_t address = atomic_load_explicit(&slots[i], memory_order_acquire);
            if (address > SLOT_BEING_FILLED) {
                visit(context, address, block_at(slots, level, i));
            }
        }
    }
}
