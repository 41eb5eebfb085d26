// The table of tracked blocks, by address. Lock-free; only growing it allocates.
#ifndef ATOMSCOPE_BLOCKS_H
#define ATOMSCOPE_BLOCKS_H

#include "heap.h"

#include <stdatomic.h>

// Whose code asked for a block. Only the plugin's can leak without having been in a message.
typedef enum { MADE_BY_PLUGIN, MADE_BY_UI, MADE_BY_HOST, MADE_BY_LOADER } Maker;

enum {
    BLOCK_FREED = 1,     // and in quarantine
    BLOCK_SUSPECT = 2,   // one look found nothing that reaches it
    BLOCK_LEAKED = 4,    // reported, alone or as part of a structure
    BLOCK_LEAK_ROOT = 8, // reported as the root of a structure
    BLOCK_KEPT = 16,     // reported as held beyond cleanup
    BLOCK_CACHED = 32,   // the last scan found that only another library holds it
};

// What is fixed when a block is made.
typedef struct {
    HeapOwner* owner;
    size_t size;
    int64_t cycle;
    uint32_t job;
    uint16_t stack;
    uint8_t call;
    uint8_t maker;
} Origin;

typedef struct {
    Origin origin;
    _Atomic uint32_t reference; // its number, once it has been in a message
    _Atomic uint16_t freed_stack;
    _Atomic uint8_t flags;
} Block;

// How many tracked blocks have each value of some address bits. It spares most frees a look in the table.
#define BLOCK_FILTER_SIZE 65536
extern _Atomic uint16_t blocks_filter[BLOCK_FILTER_SIZE] __attribute__((visibility("hidden")));

// The least and greatest upper 32 bits of any address that was tracked.
extern _Atomic int32_t blocks_lowest __attribute__((visibility("hidden")));
extern _Atomic int32_t blocks_highest __attribute__((visibility("hidden")));

static inline _Atomic uint16_t* blocks_filter_cell(uintptr_t address) {
    return &blocks_filter[(address >> 4) % BLOCK_FILTER_SIZE];
}

static inline bool blocks_may_hold(uintptr_t address) {
    return atomic_load_explicit(blocks_filter_cell(address), memory_order_relaxed) != 0;
}

// Call once before the rest. Not for the audio thread.
bool blocks_start(void);

// NULL when the table is full and may not, or cannot, grow.
Block* blocks_add(uintptr_t address, const Origin* origin, bool may_grow);
Block* blocks_find(uintptr_t address);
void blocks_remove(uintptr_t address);

void blocks_visit(void (*visit)(void* context, uintptr_t address, Block* block), void* context);

#endif
