#include "call.h"

#include <pthread.h>

TAP_THREAD_LOCAL HeapScope heap_scope;
TAP_THREAD_LOCAL TapContext tap_context;
TAP_THREAD_LOCAL uint64_t thread_serial;

// gettid() is a system call. The id of the thread's CPU clock holds the same number, and is not.
void thread_introduce(void) {
    clockid_t clock = 0;
    pthread_getcpuclockid(pthread_self(), &clock);
    thread_serial = (uint64_t)(uint32_t) ~(clock >> 3) << 32;
}

TapContext tap_enter(TapInstance* instance, TapCall call) {
    return context_enter(instance, call, __builtin_frame_address(0));
}

void tap_leave(TapContext outer) {
    context_leave(tap_context.instance, tap_context.call, outer);
}
