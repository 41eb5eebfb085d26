#include "pool.h"

#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

#define UNIT 64U
#define CLASSES 18 /* UNIT << 0 to UNIT << 17, which is 8 MiB */
#define POOL_SIZE ((size_t)16 << 20)
#define POOL_UNITS (POOL_SIZE / UNIT)

typedef struct {
    char memory[POOL_SIZE];
    /* Free blocks are linked here and not in place, where a plugin's stray write could reach the links. */
    _Atomic uint32_t next[POOL_UNITS];
} Pool;

static _Atomic(Pool*) pool;
static _Atomic uint32_t units_used;

/* A stack for each size: the top block's unit plus one, under a count of changes that defeats ABA. */
static _Atomic uint64_t free_blocks[CLASSES];

static uint64_t with_top(uint64_t stack, uint32_t top) {
    return ((stack >> 32) + 1) << 32 | top;
}

static unsigned class_of(size_t size) {
    unsigned class = 0;
    while (class < CLASSES && (size_t)UNIT << class < size) {
        class += 1;
    }
    return class;
}

void pool_prepare(void) {
    void* memory =
        mmap(NULL, sizeof(Pool), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    pool = memory == MAP_FAILED ? NULL : memory;
}

void* pool_take(size_t size) {
    Pool* self = pool;
    const unsigned class = class_of(size);
    if (!self || class == CLASSES) {
        return NULL;
    }
    uint64_t stack = free_blocks[class];
    while ((uint32_t)stack != 0) {
        const uint32_t unit = (uint32_t)stack - 1;
        if (atomic_compare_exchange_weak(&free_blocks[class], &stack, with_top(stack, self->next[unit]))) {
            return self->memory + (size_t)unit * UNIT;
        }
    }
    uint32_t used = units_used;
    while (used + (1U << class) <= POOL_UNITS) {
        if (atomic_compare_exchange_weak(&units_used, &used, used + (1U << class))) {
            return self->memory + (size_t)used * UNIT;
        }
    }
    return NULL;
}

void pool_return(void* block, size_t size) {
    Pool* self = pool;
    const unsigned class = class_of(size);
    const uint32_t unit = (uint32_t)(((char*)block - self->memory) / UNIT);
    memset(block, 0, (size_t)UNIT << class);
    uint64_t stack = free_blocks[class];
    do {
        self->next[unit] = (uint32_t)stack;
    } while (!atomic_compare_exchange_weak(&free_blocks[class], &stack, with_top(stack, unit + 1)));
}

bool pool_contains(const void* address) {
    const Pool* self = pool;
    return self && (uintptr_t)address - (uintptr_t)self->memory < POOL_SIZE;
}
