/* A lock-free table of equal items. Its memory is never unmapped and free items are reused in rotation, so a
   stale pointer stays safe to read, and keeps its contents for a good while. */
#ifndef ATOMSCOPE_BLOB_TABLE_H
#define ATOMSCOPE_BLOB_TABLE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TABLE_INDEX_BITS 24
#define TABLE_SEGMENT_ITEMS 16384U
#define TABLE_SEGMENTS ((1U << TABLE_INDEX_BITS) / TABLE_SEGMENT_ITEMS)

/* The first member of every item. */
typedef struct {
    _Atomic uint32_t pins; /* free at 0 */
    _Atomic uint32_t index;
} TableItem;

typedef struct {
    size_t item_size;
    _Atomic(char*) segments[TABLE_SEGMENTS];
    _Atomic uint32_t capacity;
    _Atomic uint32_t used;
    _Atomic uint32_t cursor;
} Table;

/* Maps and faults in another segment. Makes a system call. */
bool table_grow(Table* table);

/* A free item with one pin, or NULL when out of memory. Sets `grew` if it had to call table_grow(). */
void* table_claim(Table* table, bool* grew);

void table_pin(Table* table, TableItem* item);
void table_unpin(Table* table, TableItem* item);

/* NULL beyond the capacity. */
void* table_at(Table* table, uint32_t index);

/* The item that `address` lies in, or NULL. */
void* table_find(Table* table, const void* address);

#endif
