#include "table.h"

#include <sys/mman.h>

bool table_grow(Table* table) {
    uint32_t capacity = table->capacity;
    const uint32_t segment = capacity / TABLE_SEGMENT_ITEMS;
    if (segment == TABLE_SEGMENTS) {
        return false;
    }
    const size_t size = table->item_size * TABLE_SEGMENT_ITEMS;
    char* items = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    if (items == MAP_FAILED) {
        return false;
    }
    char* none = NULL;
    if (!atomic_compare_exchange_strong(&table->segments[segment], &none, items)) {
        munmap(items, size);
    }
    atomic_compare_exchange_strong(&table->capacity, &capacity, capacity + TABLE_SEGMENT_ITEMS);
    return true;
}

void* table_claim(Table* table, bool* grew) {
    /* At most half full, which keeps the search short. */
    if (table->used >= table->capacity / 2) {
        *grew = table_grow(table);
    }
    const uint32_t capacity = table->capacity;
    for (uint32_t tries = 0; tries < capacity; tries++) {
        const uint32_t index = table->cursor++ % capacity;
        TableItem* item = table_at(table, index);
        uint32_t free = 0;
        if (atomic_compare_exchange_strong(&item->pins, &free, 1)) {
            table->used++;
            item->index = index;
            return item;
        }
    }
    return NULL;
}

void table_pin(Table* table, TableItem* item) {
    if (item->pins++ == 0) {
        table->used++;
    }
}

void table_unpin(Table* table, TableItem* item) {
    if (--item->pins == 0) {
        table->used--;
    }
}

void* table_at(Table* table, uint32_t index) {
    if (index >= table->capacity) {
        return NULL;
    }
    return table->segments[index / TABLE_SEGMENT_ITEMS] + index % TABLE_SEGMENT_ITEMS * table->item_size;
}

void* table_find(Table* table, const void* address) {
    const uint32_t segments = table->capacity / TABLE_SEGMENT_ITEMS;
    for (uint32_t i = 0; i < segments; i++) {
        char* items = table->segments[i];
        const uintptr_t offset = (uintptr_t)address - (uintptr_t)items;
        if (offset < table->item_size * TABLE_SEGMENT_ITEMS) {
            return items + (offset - offset % table->item_size);
        }
    }
    return NULL;
}
