// The call into a plugin or its UI that a thread is in.
#ifndef ATOMSCOPE_CALL_H
#define ATOMSCOPE_CALL_H

#include "instance.h"

// The thread's id << 32, plus a count of its calls; 0 before the first.
extern TAP_THREAD_LOCAL uint64_t thread_serial;

void thread_introduce(void);

static inline uint32_t thread_id(void) {
    if (!LIKELY(thread_serial)) {
        thread_introduce();
    }
    return (uint32_t)(thread_serial >> 32);
}

static inline Lane lane_of(uint8_t call) {
    if (call == TAP_CALL_RUN || call == TAP_CALL_WORK_RESPONSE || call == TAP_CALL_END_RUN ||
        call == TAP_CALL_CONNECT_PORT) {
        return LANE_AUDIO;
    }
    if (call >= TAP_CALL_UI_INSTANTIATE && call <= TAP_CALL_UI_CLEANUP) {
        return LANE_UI;
    }
    return call == TAP_CALL_WORK ? LANE_WORKER : LANE_OTHER;
}

// The call that the thread is in. Threads that a plugin started are known to the heap tracker alone.
static inline uint8_t current_call(void) {
    return tap_context.call ? tap_context.call : heap_scope.call;
}

ALWAYS_INLINE TapContext context_enter(TapInstance* instance, TapCall call, const void* frame) {
    const TapContext outer = tap_context;
    const uint32_t thread = thread_id();
    const uint32_t count = (uint32_t)thread_serial + 1;
    thread_serial = (uint64_t)thread << 32 | count;
    tap_context = (TapContext){instance, frame, thread_serial, call};
    if (instance) {
        CallSlot* slot = &LOAD(instance->slots)[lane_of(call)];
        STORE(slot->cycle, LOAD(instance->cycle));
        STORE(slot->thread, thread);
        STORE(slot->state, thread_serial << 8 | call);
    }
    return outer;
}

ALWAYS_INLINE void context_leave(TapInstance* instance, TapCall call, TapContext outer) {
    if (instance) {
        const bool nested = outer.instance == instance && lane_of(outer.call) == lane_of(call);
        STORE(LOAD(instance->slots)[lane_of(call)].state, nested ? outer.serial << 8 | outer.call : 0);
    }
    tap_context = outer;
}

#endif
