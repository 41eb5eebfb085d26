// The least that an interposer can do: the yardstick for the tap's malloc, free and lock.
#include <dlfcn.h>
#include <pthread.h>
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

int pthread_mutex_lock(pthread_mutex_t* mutex) {
    static int (*next)(pthread_mutex_t*);
    if (!next) {
        next = dlsym(RTLD_NEXT, "pthread_mutex_lock");
    }
    return next(mutex);
}
