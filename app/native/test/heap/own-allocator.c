// An allocator that is not glibc's, for hosts that bring their own. It never reuses memory, and aborts when
// it is given a block that it did not make or has had back.
#include <errno.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define IN_USE 0x1A110C

typedef struct {
    size_t size;
    size_t mark;
} Header;

static char arena[1 << 30];
static atomic_size_t used;

static Header* header_of(void* address) {
    Header* header = (Header*)address - 1;
    if ((uintptr_t)address - (uintptr_t)arena >= sizeof arena || header->mark != IN_USE) {
        abort();
    }
    return header;
}

static void* take(size_t alignment, size_t size) {
    const size_t room = size + alignment + sizeof(Header);
    const size_t at = size < sizeof arena ? atomic_fetch_add(&used, room) : sizeof arena;
    if (at + room > sizeof arena) {
        return NULL;
    }
    Header* start = (Header*)(((uintptr_t)arena + at + sizeof(Header) + alignment - 1) & -alignment);
    start[-1] = (Header){size, IN_USE};
    return start;
}

void* malloc(size_t size) {
    return take(16, size);
}

void* calloc(size_t count, size_t size) {
    return take(16, count * size);
}

void* aligned_alloc(size_t alignment, size_t size) {
    return take(alignment, size);
}

void* memalign(size_t alignment, size_t size) {
    return take(alignment, size);
}

int posix_memalign(void** out, size_t alignment, size_t size) {
    return (*out = take(alignment, size)) ? 0 : ENOMEM;
}

void free(void* address) {
    if (address) {
        header_of(address)->mark = 0;
    }
}

// Built on the public functions, as some real allocators' is.
void* realloc(void* address, size_t size) {
    void* moved = malloc(size);
    if (moved && address) {
        const size_t before = header_of(address)->size;
        memcpy(moved, address, before < size ? before : size);
        free(address);
    }
    return moved;
}
