// Stands in for dlopen(), to be there while a plugin's library is loaded.
#include "core/session.h"
#include "deepbind.h"
#include "heap/heap.h"

#include <dlfcn.h>

typedef void* (*Dlopen)(const char*, int);

static Dlopen real_dlopen(void) {
    static Dlopen real;
    if (!LOAD(real)) {
        STORE(real, (Dlopen)tap_next("dlopen"));
    }
    return LOAD(real);
}

static void* open_deeply(const char* path, int mode) {
    void* loaded = real_dlopen()(path, mode | RTLD_NOLOAD);
    void* handle = loaded ? loaded : real_dlopen()(path, mode);
    if (handle && !loaded) {
        deepbind_bend_links(handle);
    }
    return handle;
}

static __attribute__((noinline)) void* open_path(const char* path, int mode) {
    heap_loading_begins();
    void* handle = mode & RTLD_DEEPBIND ? open_deeply(path, mode) : real_dlopen()(path, mode);
    heap_loading_ends();
    return handle;
}

// Must end in a tail call: the loader searches for a bare name, and expands $ORIGIN, on behalf of the caller.
// A plain path means the same whoever opens it.
TAP_EXPORT OPTIMISED void* dlopen(const char* path, int mode) {
    const bool plain_path = path && strchr(path, '/') && !strchr(path, '$');
    return plain_path ? open_path(path, mode) : real_dlopen()(path, mode);
}
