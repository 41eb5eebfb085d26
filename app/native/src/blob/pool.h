/* Memory for payloads: faulted in beforehand, and handed out without a lock. */
#ifndef ATOMSCOPE_BLOB_POOL_H
#define ATOMSCOPE_BLOB_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* Maps the pool. Not for the audio thread. */
void pool_prepare(void);

/* Zeroed memory, or NULL when the pool has no room. */
void* pool_take(size_t size);

/* Zeroes a block and takes it back. */
void pool_return(void* block, size_t size);

bool pool_contains(const void* address);

#endif
