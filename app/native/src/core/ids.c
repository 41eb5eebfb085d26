#include "ids.h"

#include <stdlib.h>

static IdSlot* slot_for(const IdTable* table, uint32_t id) {
    uint32_t index = (uint32_t)(id * 0x9E3779B97F4A7C15u >> 32);
    for (;; index++) {
        IdSlot* slot = &table->slots[index & (table->capacity - 1)];
        if (slot->id == id || slot->id == 0) {
            return slot;
        }
    }
}

uintptr_t ids_get(const IdTable* table, uint32_t id) {
    return table->capacity ? slot_for(table, id)->value : 0;
}

void ids_put(IdTable* table, uint32_t id, uintptr_t value) {
    if (id == 0) {
        return;
    }
    if (table->count >= table->capacity / 2) {
        IdTable larger = {.capacity = table->capacity ? table->capacity * 2 : 256, .count = table->count};
        if (!(larger.slots = calloc(larger.capacity, sizeof(IdSlot)))) {
            return;
        }
        for (uint32_t i = 0; i < table->capacity; i++) {
            if (table->slots[i].id) {
                *slot_for(&larger, table->slots[i].id) = table->slots[i];
            }
        }
        free(table->slots);
        *table = larger;
    }
    IdSlot* slot = slot_for(table, id);
    table->count += slot->id == 0;
    *slot = (IdSlot){id, value};
}

void ids_clear(IdTable* table) {
    free(table->slots);
    *table = (IdTable){0};
}
