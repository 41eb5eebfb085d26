// Stands in for the C allocator. C++ comes through here too, since its runtime builds new and delete on it.
// Outside plugins each function is one test and a jump.
#include "allocator.h"

#include "scrub.h"
#include "tracker.h"

#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>

#define CALLER ((uintptr_t)__builtin_return_address(0))
#define IN_HOST __builtin_expect(!((uintptr_t)heap_scope.owner | scrub_loading), 1)
#define NEXT(name) atomic_load_explicit(&next_##name, memory_order_relaxed)

// dlsym() may allocate while it looks for the allocator, and copes with being refused.
static void* find_next(const char* name) {
    static TAP_THREAD_LOCAL volatile bool looking;
    if (looking) {
        return NULL;
    }
    looking = true;
    void* function = tap_next(name);
    looking = false;
    return function;
}

// Declares next_NAME, which starts as a function that finds the real one: malloc runs before any constructor.
#define DECLARE_NEXT(result, name, parameters, arguments, refusal)                                           \
    static result first_##name parameters;                                                                   \
    static _Atomic(result(*) parameters) next_##name = first_##name;                                         \
    static result first_##name parameters {                                                                  \
        result(*real) parameters = find_next(#name);                                                         \
        if (real) {                                                                                          \
            atomic_store(&next_##name, real);                                                                \
        }                                                                                                    \
        return real ? real arguments : refusal;                                                              \
    }

DECLARE_NEXT(void*, malloc, (size_t size), (size), NULL)
DECLARE_NEXT(void*, calloc, (size_t count, size_t size), (count, size), NULL)
DECLARE_NEXT(void*, realloc, (void* address, size_t size), (address, size), NULL)
DECLARE_NEXT(void*, memalign, (size_t alignment, size_t size), (alignment, size), NULL)
DECLARE_NEXT(void*, aligned_alloc, (size_t alignment, size_t size), (alignment, size), NULL)
DECLARE_NEXT(int, posix_memalign, (void** out, size_t alignment, size_t size), (out, alignment, size), ENOMEM)
DECLARE_NEXT(void*, valloc, (size_t size), (size), NULL)
DECLARE_NEXT(void*, pvalloc, (size_t size), (size), NULL)
DECLARE_NEXT(void, free, (void* address), (address), (void)0)

void* allocator_malloc(size_t size) {
    return NEXT(malloc)(size);
}

void* allocator_realloc(void* address, size_t size) {
    return NEXT(realloc)(address, size);
}

void allocator_free(void* address) {
    NEXT(free)(address);
}

// Runs `call` outside the plugin's scope, since another allocator may build one function on another.
#define TRACKED(call, size)                                                                                  \
    __extension__({                                                                                          \
        const HeapScope scope = heap_pause();                                                                \
        void* const address = (call);                                                                        \
        heap_scope = scope;                                                                                  \
        tracker_made(address, size, CALLER);                                                                 \
        address;                                                                                             \
    })

__attribute__((noinline)) static void* malloc_in_plugin(size_t size, uintptr_t caller) {
    void* address = scrub(NEXT(malloc)(size), 0);
    tracker_made(address, size, caller);
    return address;
}

TAP_EXPORT void* malloc(size_t size) {
    return IN_HOST ? NEXT(malloc)(size) : malloc_in_plugin(size, CALLER);
}

TAP_EXPORT void* calloc(size_t count, size_t size) {
    return IN_HOST ? NEXT(calloc)(count, size) : TRACKED(NEXT(calloc)(count, size), count * size);
}

TAP_EXPORT void* memalign(size_t alignment, size_t size) {
    return IN_HOST ? NEXT(memalign)(alignment, size)
                   : scrub(TRACKED(NEXT(memalign)(alignment, size), size), 0);
}

TAP_EXPORT void* aligned_alloc(size_t alignment, size_t size) {
    return IN_HOST ? NEXT(aligned_alloc)(alignment, size)
                   : scrub(TRACKED(NEXT(aligned_alloc)(alignment, size), size), 0);
}

TAP_EXPORT void* valloc(size_t size) {
    return IN_HOST ? NEXT(valloc)(size) : scrub(TRACKED(NEXT(valloc)(size), size), 0);
}

TAP_EXPORT void* pvalloc(size_t size) {
    return IN_HOST ? NEXT(pvalloc)(size) : scrub(TRACKED(NEXT(pvalloc)(size), size), 0);
}

TAP_EXPORT int posix_memalign(void** out, size_t alignment, size_t size) {
    if (IN_HOST) {
        return NEXT(posix_memalign)(out, alignment, size);
    }
    int status = 0;
    scrub(TRACKED((status = NEXT(posix_memalign)(out, alignment, size)) ? NULL : *out, size), 0);
    return status;
}

TAP_EXPORT void* realloc(void* address, size_t size) {
    if (IN_HOST && !blocks_may_hold((uintptr_t)address)) {
        return NEXT(realloc)(address, size);
    }
    return tracker_realloc(address, size, CALLER);
}

TAP_EXPORT void free(void* address) {
    if (__builtin_expect(!heap_scope.owner && !blocks_may_hold((uintptr_t)address), 1)) {
        NEXT(free)(address);
    } else {
        tracker_free(address, CALLER);
    }
}

static const void* library_of(const void* function) {
    Dl_info info;
    return function && dladdr(function, &info) ? info.dli_fbase : NULL;
}

UsableSize allocator_find_usable_size(void) {
    const UsableSize found = tap_next("malloc_usable_size");
    return library_of(found) == library_of(tap_next("malloc")) ? found : NULL;
}

static const void* foreign_library;
static bool own_new;
static bool available;

// Asks by calling: in a program that is not position-independent, malloc's address says nothing.
static void examine(void) {
    void* (*their_malloc)(size_t) = dlsym(RTLD_DEFAULT, "malloc");
    void (*their_free)(void*) = dlsym(RTLD_DEFAULT, "free");
    available = their_malloc && their_free && tracker_sees(their_malloc, their_free);

    const void* library = library_of(tap_next("malloc"));
    foreign_library = library == library_of(tap_next("gnu_get_libc_version")) ? NULL : library;
    own_new = foreign_library && library == library_of(dlsym(RTLD_DEFAULT, "_Znwm"));
    dlerror(); // a look-up that failed is no news for the host
}

bool heap_available(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, examine);
    return available;
}

bool allocator_is_glibc(void) {
    return !foreign_library;
}

const void* allocator_library(void) {
    return foreign_library;
}

bool allocator_has_own_new(void) {
    return own_new;
}
