// A thread that a plugin starts works for the same instance.
#include "allocator.h"
#include "blocking.h"
#include "libraries.h"
#include "owner.h"

#include <dlfcn.h>
#include <pthread.h>
#include <threads.h>

typedef struct {
    HeapScope scope;
    void* (*posix_routine)(void*);
    thrd_start_t c11_routine;
    void* argument;
} Start;

static void count_thread(const HeapScope* scope, int change) {
    if (!scope->for_ui) {
        atomic_fetch_add(&scope->owner->threads, change);
    }
}

static void thread_ends(void* scope) {
    count_thread(scope, -1);
}

// The scope stays after the routine returns, for the destructors of thread-local objects.
static void* run_thread(void* data) {
    Start start = *(Start*)data;
    allocator_free(data);
    heap_scope = start.scope;
    void* volatile result = NULL;
    pthread_cleanup_push(thread_ends, &start.scope);
    result = start.posix_routine ? start.posix_routine(start.argument)
                                 : (void*)(intptr_t)start.c11_routine(start.argument);
    pthread_cleanup_pop(1);
    return result;
}

static int run_c11_thread(void* data) {
    return (int)(intptr_t)run_thread(data);
}

// NULL when the thread is not a plugin's.
static Start* prepare(const void* routine, Start start) {
    if (!heap_scope.owner || libraries_is_our_code((uintptr_t)routine) ||
        libraries_is_host(libraries_locate(routine).library)) {
        return NULL;
    }
    Start* copy = allocator_malloc(sizeof *copy);
    if (copy) {
        start.scope = (HeapScope){
            .owner = heap_scope.owner, .call = TAP_CALL_THREAD, .for_ui = scope_is_ui(&heap_scope)};
        *copy = start;
        count_thread(&start.scope, 1);
    }
    return copy;
}

static void abandon(Start* start) {
    count_thread(&start->scope, -1);
    allocator_free(start);
}

TAP_EXPORT int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*routine)(void*),
                              void* argument) {
    static _Atomic(__typeof__(pthread_create)*) next;
    if (!next) {
        next = tap_next("pthread_create");
    }
    Start* start = prepare(routine, (Start){.posix_routine = routine, .argument = argument});
    if (!start) {
        return next(thread, attributes, routine, argument);
    }
    blocking_note_thread_start((uintptr_t)__builtin_return_address(0));
    const int status = next(thread, attributes, run_thread, start);
    if (status) {
        abandon(start);
    }
    return status;
}

TAP_EXPORT int thrd_create(thrd_t* thread, thrd_start_t routine, void* argument) {
    static _Atomic(__typeof__(thrd_create)*) next;
    if (!next) {
        next = tap_next("thrd_create");
    }
    Start* start = prepare(routine, (Start){.c11_routine = routine, .argument = argument});
    if (!start) {
        return next(thread, routine, argument);
    }
    const int status = next(thread, run_c11_thread, start);
    if (status != thrd_success) {
        abandon(start);
    }
    return status;
}
