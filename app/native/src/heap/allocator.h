// The allocator that the host would use without us.
#ifndef ATOMSCOPE_ALLOCATOR_H
#define ATOMSCOPE_ALLOCATOR_H

#include <stdbool.h>
#include <stddef.h>

void* allocator_malloc(size_t size);
void* allocator_aligned(size_t alignment, size_t size, bool zeroed);
void* allocator_realloc(void* address, size_t size);
void allocator_free(void* address);

// Looks for a sanitizer or valgrind. If there is one, every call goes straight to it from then on: it tells
// the loader's blocks from leaks by their callers. May be called again. Not for the audio thread.
void allocator_find_sanitizer(void);

// Whether it is glibc's, whose chunk headers and realloc we know.
bool allocator_is_glibc(void);

// Where the library of an allocator that is not glibc's begins, or NULL.
const void* allocator_library(void);

// Whether C++ allocations go to it directly, and so pass us by. Not for the audio thread.
bool allocator_has_own_new(void);

// The allocator's malloc_usable_size(), or NULL if it has none of its own. Not for the audio thread.
typedef size_t (*UsableSize)(void*);
UsableSize allocator_find_usable_size(void);

#endif
