// A hash table from non-zero IDs to words. It allocates, and is for one thread at a time.
#ifndef ATOMSCOPE_IDS_H
#define ATOMSCOPE_IDS_H

#include <stdint.h>

typedef struct {
    uint32_t id;
    uintptr_t value;
} IdSlot;

typedef struct {
    IdSlot* slots;
    uint32_t capacity; // 0 or a power of two
    uint32_t count;
} IdTable;

// 0 if the ID is absent.
uintptr_t ids_get(const IdTable* table, uint32_t id);

// Does nothing when out of memory.
void ids_put(IdTable* table, uint32_t id, uintptr_t value);

void ids_clear(IdTable* table);

#endif
