// The least that an interposer can do: the yardstick for the tap's malloc and free.
#include <dlfcn.h>
#include <stdlib.h>

static void* (*next_malloc)(size_t);
static void (*next_free)(void*);

void* malloc(size_t size) {
    if (!next_malloc) {
        next_malloc = dlsym(RTLD_NEXT, "malloc");
    }
    return next_malloc(size);
}

void free(void* address) {
    if (!next_free) {
        next_free = dlsym(RTLD_NEXT, "free");
    }
    next_free(address);
}
