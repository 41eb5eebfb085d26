#include "helper.h"

#include "tap_link.h"
#include "wire.h"

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

// There when ThreadSanitizer is preloaded.
extern void __tsan_release(void* address) __attribute__((weak, visibility("default")));
extern void __tsan_acquire(void* address) __attribute__((weak, visibility("default")));

void order_release(void* address) {
    if (__tsan_release) {
        __tsan_release(address);
    }
}

void order_acquire(void* address) {
    if (__tsan_acquire) {
        __tsan_acquire(address);
    }
}

static void advance(uint32_t* counter) {
    __atomic_add_fetch(counter, 1, __ATOMIC_RELEASE);
    syscall(SYS_futex, counter, FUTEX_WAKE_PRIVATE, 1, NULL, NULL, 0);
}

static void await(uint32_t* counter, uint32_t wanted) {
    for (uint32_t seen; (seen = __atomic_load_n(counter, __ATOMIC_ACQUIRE)) != wanted;) {
        syscall(SYS_futex, counter, FUTEX_WAIT_PRIVATE, seen, NULL, NULL, 0);
    }
}

static void* serve(void* argument) {
    Helper* helper = argument;
    tap_prepare_thread();
    for (await(&helper->begun, 1); !helper->stopping; await(&helper->begun, helper->done + 1)) {
        order_acquire(&helper->begun);
        helper->task(helper->argument);
        order_release(&helper->done);
        advance(&helper->done);
    }
    return NULL;
}

void helper_start(Helper* helper, const char* name, void (*task)(void*), void* argument) {
    *helper = (Helper){.task = task, .argument = argument};
    if (pthread_create(&helper->thread, NULL, serve, helper)) {
        die("cannot start the %s thread", name);
    }
    pthread_setname_np(helper->thread, name);
}

void helper_begin(Helper* helper) {
    advance(&helper->begun);
}

void helper_wait(Helper* helper) {
    await(&helper->done, helper->begun);
}

void helper_order(Helper* helper) {
    order_acquire(&helper->done);
    order_release(&helper->begun);
}

void helper_call(Helper* helper) {
    helper_order(helper);
    helper_begin(helper);
    helper_wait(helper);
    helper_order(helper);
}

void helper_stop(Helper* helper) {
    if (helper->task) {
        helper->stopping = true;
        helper_begin(helper);
        pthread_join(helper->thread, NULL);
        helper->task = NULL;
    }
}
