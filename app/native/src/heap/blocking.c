// Stands in for each function of blocking.def. Outside plugins that is one test and a jump.
#undef _FORTIFY_SOURCE
#include "blocking.h"

#include "depot.h"
#include "stack.h"
#include "tally.h"

#include <dlfcn.h>
#include <errno.h>
#include <linux/futex.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

// As the capture numbers them. The last two become PRINTS or USES_FILES by where they write.
typedef enum {
    LOCKS,
    WAITS,
    SLEEPS,
    PRINTS,
    USES_FILES,
    USES_SOCKETS,
    MAPS_MEMORY,
    STARTS,
    WRITES_STREAM,
    WRITES_DESCRIPTOR,
} Action;

// printf() and its like: the name, the function that takes a va_list, and the arguments up to the format.
#define FORMATTERS                                                                                           \
    FORMATTER(printf, vprintf, (long last, ...), last)                                                       \
    FORMATTER(__printf_chk, __vprintf_chk, (long a, long last, ...), a, last)                                \
    FORMATTER(fprintf, vfprintf, (long a, long last, ...), a, last)                                          \
    FORMATTER(__fprintf_chk, __vfprintf_chk, (long a, long b, long last, ...), a, b, last)                   \
    FORMATTER(dprintf, vdprintf, (long a, long last, ...), a, last)                                          \
    FORMATTER(__dprintf_chk, __vdprintf_chk, (long a, long b, long last, ...), a, b, last)                   \
    FORMATTER(syslog, vsyslog, (long a, long last, ...), a, last)                                            \
    FORMATTER(__syslog_chk, __vsyslog_chk, (long a, long b, long last, ...), a, b, last)

enum {
#define BLOCKING(name, action) INDEX_##name,
#include "blocking.def"
#undef BLOCKING
    FORWARDED_COUNT,
    INDEX_syscall = FORWARDED_COUNT,
    INDEX_pthread_create,
#define FORMATTER(name, ...) INDEX_##name,
    FORMATTERS
#undef FORMATTER
};

static const struct {
    const char* name;
    Action action;
} functions[] = {
#define BLOCKING(name, action) {#name, action},
#include "blocking.def"
#undef BLOCKING
    {"futex", WAITS},
    {"pthread_create", STARTS},
#define FORMATTER(name, ...) {#name, PRINTS},
    FORMATTERS
#undef FORMATTER
};

#define PARAMETERS long a, long b, long c, long d, long e, long f
#define ARGUMENTS a, b, c, d, e, f
#define CALLER ((uintptr_t)__builtin_return_address(0))
#define IN_PLUGIN __builtin_expect(heap_scope.owner != NULL, 0)

typedef long (*Function)(PARAMETERS);

static _Atomic(Function) next[FORWARDED_COUNT];
static _Atomic(long (*)(long, ...)) next_syscall;

static long missing(PARAMETERS) {
    (void)a, (void)b, (void)c, (void)d, (void)e, (void)f;
    errno = ENOSYS;
    return -1;
}

// Before glibc 2.36, dlsym() gives the condition variables of 2002.
static __attribute__((noinline)) Function find(int index) {
    const char* name = functions[index].name;
    void* found = strncmp(name, "pthread_cond_", 13) ? NULL : dlvsym(RTLD_NEXT, name, "GLIBC_2.3.2");
    found = found ? found : tap_next(name);
    const Function function = found ? (Function)found : missing;
    next[index] = function;
    return function;
}

// Early, since many are called in signal handlers. Another library's constructor may still come first.
static __attribute__((constructor)) void find_all(void) {
    for (int index = 0; index < FORWARDED_COUNT; ++index) {
        find(index);
    }
    next_syscall = tap_next("syscall");
    dlerror();
}

// The stream is the first, second or fourth argument.
static bool prints(int index, long a, long b, long d) {
    if (functions[index].action == WRITES_DESCRIPTOR) {
        return (int)a == STDOUT_FILENO || (int)a == STDERR_FILENO;
    }
    const FILE* stream = (FILE*)(index == INDEX_fflush ? a : index == INDEX_fwrite ? d : b);
    return stream == stdout || stream == stderr;
}

static void note(int index, bool printing, uintptr_t caller) {
    if (heap_scope.owner && scope_is_audio(&heap_scope) && heap_scope.owner->tally) {
        const int error = errno;
        // A plugin function that ends by jumping here has left no frame.
        const uint32_t stack = libraries_is_our_code(caller) ? 0 : stack_capture();
        if (!depot_enters_host(stack)) {
            tally_add(stack, 0, TALLY_BLOCKING + 2 * (uint32_t)index + printing);
        }
        errno = error;
    }
}

bool blocking_report(uint32_t what, uint32_t stack, uint32_t count, bool repeated) {
    const char* name = functions[(what - TALLY_BLOCKING) / 2].name;
    Action action = functions[(what - TALLY_BLOCKING) / 2].action;
    if (action >= WRITES_STREAM) {
        action = (what - TALLY_BLOCKING) % 2 ? PRINTS : USES_FILES;
    }
    const TapInstance* instance = heap_scope.owner->instance;
    const uint32_t fields[] = {stack_publish(stack), count, action, (uint32_t)strlen(name)};
    const TapHeader header = {TAP_KIND_BLOCKING, repeated ? TAP_QUIET : 0, heap_scope.call,
                              tap_number(instance), tap_cycle(instance)};
    return header.instance && tap_write(header, fields, sizeof fields, name, strlen(name));
}

void blocking_note_thread_start(uintptr_t caller) {
    note(INDEX_pthread_create, false, caller);
}

static inline Function next_of(int index) {
    const Function known = atomic_load_explicit(&next[index], memory_order_relaxed);
    return known ? known : find(index);
}

// By way of the first definition, which may be a sanitizer's that must see every lock.
static __attribute__((noinline)) long call_for_tap(PARAMETERS, Function function) {
    const HeapScope scope = heap_pause();
    const long result = function(ARGUMENTS);
    heap_set_scope(scope);
    return result;
}

// Each has a slow part of its own, so that the quick one needs no frame. The linker's --wrap sends the tap's
// own calls to __wrap_NAME, where they never count as a plugin's.
#define BLOCKING(name, action)                                                                               \
    STACK_TRANSPARENT __attribute__((noinline)) static long slow_##name(PARAMETERS) {                        \
        note(INDEX_##name, action >= WRITES_STREAM && prints(INDEX_##name, a, b, d), CALLER);                \
        return next_of(INDEX_##name)(ARGUMENTS);                                                             \
    }                                                                                                        \
    TAP_EXPORT long blocking_##name(PARAMETERS) __asm__(#name);                                              \
    STACK_TRANSPARENT long blocking_##name(PARAMETERS) {                                                     \
        const Function known = atomic_load_explicit(&next[INDEX_##name], memory_order_relaxed);              \
        return IN_PLUGIN || !known ? slow_##name(ARGUMENTS) : known(ARGUMENTS);                              \
    }                                                                                                        \
    long __real_##name(PARAMETERS);                                                                          \
    long __wrap_##name(PARAMETERS) {                                                                         \
        return call_for_tap(ARGUMENTS, __real_##name);                                                       \
    }
#include "blocking.def"

// x86-64 and AArch64 pass a va_list by its address.
_Static_assert(sizeof(va_list) > 2 * sizeof(long), "a va_list is not passed in registers");

#define FORMATTER(name, with_list, parameters, ...)                                                          \
    TAP_EXPORT int blocking_##name parameters __asm__(#name);                                                \
    STACK_TRANSPARENT int blocking_##name parameters {                                                       \
        if (IN_PLUGIN) {                                                                                     \
            note(INDEX_##name, true, CALLER);                                                                \
        }                                                                                                    \
        va_list list;                                                                                        \
        va_start(list, last);                                                                                \
        const long given[6] = {__VA_ARGS__, (long)&list};                                                    \
        const long result = next_of(INDEX_##with_list)(given[0], given[1], given[2], given[3], 0, 0);        \
        va_end(list);                                                                                        \
        return (int)result;                                                                                  \
    }

FORMATTERS

static bool is_futex_wait(long number, long operation) {
    operation &= FUTEX_CMD_MASK;
    return number == SYS_futex &&
           (operation == FUTEX_WAIT || operation == FUTEX_WAIT_BITSET || operation == FUTEX_LOCK_PI);
}

// Rust's locks, and std::atomic::wait(), wait this way.
TAP_EXPORT long blocking_syscall(long number, PARAMETERS) __asm__("syscall");
STACK_TRANSPARENT long blocking_syscall(long number, PARAMETERS) {
    if (IN_PLUGIN && is_futex_wait(number, b)) {
        note(INDEX_syscall, false, CALLER);
    }
    if (!next_syscall) {
        next_syscall = tap_next("syscall");
    }
    return next_syscall(number, ARGUMENTS);
}
