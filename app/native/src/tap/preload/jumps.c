// Stands in for longjmp(), by which a plugin or its host may leave a call that we are in.
#undef _FORTIFY_SOURCE // it would rename the functions

#include "tap/fault.h"
#include "tap/scope.h"

#include <setjmp.h>

#if defined(__x86_64__)

typedef void (*Jump)(jmp_buf, int) __attribute__((noreturn));

// glibc scrambles the pointers in a jmp_buf with a word of the thread's control block.
static uintptr_t stack_pointer_of(const jmp_buf target) {
    enum { STACK_POINTER = 6, ROTATION = 17 };
    uintptr_t guard;
    __asm__("mov %%fs:0x30, %0" : "=r"(guard));
    const uintptr_t scrambled = (uintptr_t)target->__jmpbuf[STACK_POINTER];
    return (scrambled >> ROTATION | scrambled << (64 - ROTATION)) ^ guard;
}

// The real function is found early, since jumps are made from signal handlers. A host that has recovered from
// a crash by one may crash again.
#define STAND_IN(name)                                                                                       \
    static Jump real_##name;                                                                                 \
    static __attribute__((constructor)) void find_##name(void) {                                             \
        real_##name = (Jump)tap_next(#name);                                                                 \
    }                                                                                                        \
    TAP_EXPORT __attribute__((noreturn)) void name(jmp_buf target, int value) {                              \
        if (!real_##name) {                                                                                  \
            find_##name();                                                                                   \
        }                                                                                                    \
        if (scope_jump_to(stack_pointer_of(target)) && tap_recording()) {                                    \
            fault_watch_signals();                                                                           \
        }                                                                                                    \
        real_##name(target, value);                                                                          \
    }

STAND_IN(longjmp)
STAND_IN(_longjmp)
STAND_IN(siglongjmp)
STAND_IN(__longjmp_chk)

#endif
