// Stands in for the C allocator. C++ comes through here too, since its runtime builds new and delete on it.
// Outside plugins each function is one test and a jump.
#include "allocator.h"

#include "guard.h"
#include "owner.h"
#include "scrub.h"
#include "tracker.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CALLER ((uintptr_t)__builtin_return_address(0))
#define IN_HOST (__builtin_expect(!((uintptr_t)heap_scope.owner | scrub_loading), 1) || sanitized)
#define GUARDED (heap_scope.owner && heap_scope.owner->guards)
#define NEXT(name) atomic_load_explicit(&next_##name, memory_order_relaxed)

static bool sanitized;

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
DECLARE_NEXT(size_t, malloc_usable_size, (void* address), (address), 0)
DECLARE_NEXT(void, free, (void* address), (address), (void)0)

// Runs `call` outside the plugin's scope: another allocator may build one function on another, or take a
// lock.
#define PAUSED(call)                                                                                         \
    __extension__({                                                                                          \
        const HeapScope scope = heap_pause();                                                                \
        void* const result = (call);                                                                         \
        heap_set_scope(scope);                                                                               \
        result;                                                                                              \
    })

void* allocator_malloc(size_t size) {
    return PAUSED(NEXT(malloc)(size));
}

void* allocator_aligned(size_t alignment, size_t size, bool zeroed) {
    return zeroed ? PAUSED(NEXT(calloc)(1, size)) : scrub(PAUSED(NEXT(memalign)(alignment, size)), 0);
}

void* allocator_realloc(void* address, size_t size) {
    return PAUSED(NEXT(realloc)(address, size));
}

void allocator_free(void* address) {
    const HeapScope scope = heap_pause();
    NEXT(free)(address);
    heap_set_scope(scope);
}

static void* made(void* address, size_t size, uintptr_t caller) {
    tracker_made(address, size, caller);
    return address;
}

static bool may_guard(size_t alignment) {
    return GUARDED && alignment && !(alignment & (alignment - 1));
}

// Gives a plugin `size` bytes that are not zeroed. `call` gets them from the allocator.
#define FOR_PLUGIN(call, size, alignment, caller)                                                            \
    (may_guard(alignment) ? tracker_make_guarded(size, alignment, false, caller)                             \
                          : made(scrub(PAUSED(call), 0), size, caller))

__attribute__((noinline)) static void* malloc_in_plugin(size_t size, uintptr_t caller) {
    return FOR_PLUGIN(NEXT(malloc)(size), size, 1, caller);
}

TAP_EXPORT void* malloc(size_t size) {
    return IN_HOST ? NEXT(malloc)(size) : malloc_in_plugin(size, CALLER);
}

TAP_EXPORT void* calloc(size_t count, size_t size) {
    size_t total = 0;
    if (IN_HOST || __builtin_mul_overflow(count, size, &total)) {
        return NEXT(calloc)(count, size);
    }
    return GUARDED ? tracker_make_guarded(total, 1, true, CALLER)
                   : made(PAUSED(NEXT(calloc)(count, size)), total, CALLER);
}

TAP_EXPORT void* memalign(size_t alignment, size_t size) {
    return IN_HOST ? NEXT(memalign)(alignment, size)
                   : FOR_PLUGIN(NEXT(memalign)(alignment, size), size, alignment, CALLER);
}

TAP_EXPORT void* aligned_alloc(size_t alignment, size_t size) {
    return IN_HOST ? NEXT(aligned_alloc)(alignment, size)
                   : FOR_PLUGIN(NEXT(aligned_alloc)(alignment, size), size, alignment, CALLER);
}

TAP_EXPORT void* valloc(size_t size) {
    return IN_HOST ? NEXT(valloc)(size) : FOR_PLUGIN(NEXT(valloc)(size), size, (size_t)getpagesize(), CALLER);
}

// Never guarded, since the block is larger than was asked for.
TAP_EXPORT void* pvalloc(size_t size) {
    return IN_HOST ? NEXT(pvalloc)(size) : FOR_PLUGIN(NEXT(pvalloc)(size), size, 0, CALLER);
}

TAP_EXPORT int posix_memalign(void** out, size_t alignment, size_t size) {
    if (IN_HOST || alignment % sizeof(void*)) {
        return NEXT(posix_memalign)(out, alignment, size);
    }
    int status = ENOMEM;
    void* address = FOR_PLUGIN((status = NEXT(posix_memalign)(out, alignment, size)) ? NULL : *out, size,
                               alignment, CALLER);
    if (address) {
        *out = address;
    }
    return address ? 0 : status;
}

TAP_EXPORT size_t malloc_usable_size(void* address) {
    const Guarded* block = guard_nearest((uintptr_t)address);
    return block ? block->made.size : NEXT(malloc_usable_size)(address);
}

TAP_EXPORT void* realloc(void* address, size_t size) {
    if (IN_HOST && !blocks_may_hold((uintptr_t)address)) {
        return NEXT(realloc)(address, size);
    }
    return tracker_realloc(address, size, CALLER);
}

TAP_EXPORT void free(void* address) {
    if (__builtin_expect(!heap_scope.owner && !blocks_may_hold((uintptr_t)address), 1) || sanitized) {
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

// Valgrind's tools that replace the allocator each preload a library beside its core's.
static int is_valgrind_tool(struct dl_phdr_info* info, size_t size __attribute__((unused)),
                            void* data __attribute__((unused))) {
    return strstr(info->dlpi_name, "/vgpreload_") && !strstr(info->dlpi_name, "/vgpreload_core");
}

void allocator_find_sanitizer(void) {
    // The interface that the allocators of ASan, LSan, TSan, MSan and HWASan have in common.
    if (dlsym(RTLD_DEFAULT, "__sanitizer_get_allocated_size") || dl_iterate_phdr(is_valgrind_tool, NULL)) {
        sanitized = true;
    }
    dlerror();
}

// GCC's ASan refuses to start behind a preloaded library, for fear that it hides the allocator. Ours does
// not.
TAP_EXPORT const char* __asan_default_options(void) {
    return "verify_asan_link_order=0";
}

static const void* foreign_library;
static bool own_new;
static bool available;

// Asks by calling: in a program that is not position-independent, malloc's address says nothing.
static void examine(void) {
    allocator_find_sanitizer();
    void* (*their_malloc)(size_t) = dlsym(RTLD_DEFAULT, "malloc");
    void (*their_free)(void*) = dlsym(RTLD_DEFAULT, "free");
    available = !sanitized && their_malloc && their_free && tracker_sees(their_malloc, their_free);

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
