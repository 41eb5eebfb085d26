#include "threads.h"

#include "allocator.h"
#include "blocking.h"
#include "core/entries.h"
#include "libraries.h"
#include "owner.h"
#include "stack.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <sys/mman.h>
#include <threads.h>
#include <unistd.h>

typedef struct Start {
    HeapScope scope;
    void* (*posix_routine)(void*);
    thrd_start_t c11_routine;
    void* argument;
    const void* code; // in the library that it runs in
    uint32_t stack;   // that started it
    bool reported;
    struct Start* next;
} Start;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Start* running;
static TAP_THREAD_LOCAL const Start* this_thread;

static void forget_in_child(void) {
    pthread_mutex_init(&lock, NULL);
    running = NULL;
}

static __attribute__((constructor)) void watch_forks(void) {
    pthread_atfork(NULL, NULL, forget_in_child);
}

static void count_thread(const HeapScope* scope, int change) {
    if (!scope->for_ui) {
        atomic_fetch_add(&scope->owner->threads, change);
    }
}

static void abandon(void* data) {
    Start* start = data;
    this_thread = this_thread == start ? NULL : this_thread;
    pthread_mutex_lock(&lock);
    for (Start** link = &running; *link; link = &(*link)->next) {
        if (*link == start) {
            *link = start->next;
            break;
        }
    }
    pthread_mutex_unlock(&lock);
    count_thread(&start->scope, -1);
    allocator_free(start);
}

// The loader's own tables lag behind while a library is being unloaded, so this asks the kernel.
static bool report_if_unloaded(const Start* start) {
    const uintptr_t page = (uintptr_t)start->code & ~((uintptr_t)getpagesize() - 1);
    if (mincore((void*)page, 1, &(unsigned char){0}) == 0 || errno != ENOMEM) {
        return false;
    }
    const Incident incident = {INCIDENT_THREAD_OUTLIVES,
                               start->scope.for_ui ? TAP_CALL_UI_CLEANUP : TAP_CALL_CLEANUP,
                               .stack = stack_publish(start->stack)};
    emit_incident(start->scope.owner->instance, TAP_CALL_UNLOAD, incident, "");
    return true;
}

void threads_after_unload(void) {
    pthread_mutex_lock(&lock);
    for (Start* start = running; start; start = start->next) {
        start->reported = start->reported || report_if_unloaded(start);
    }
    pthread_mutex_unlock(&lock);
}

void threads_explain_crash(void) {
    if (this_thread) {
        report_if_unloaded(this_thread);
    }
}

// The scope stays after the routine returns, for the destructors of thread-local objects.
static void* run_thread(void* data) {
    const Start* start = this_thread = data;
    heap_scope = start->scope;
    void* volatile result = NULL;
    pthread_cleanup_push(abandon, data);
    result = start->posix_routine ? start->posix_routine(start->argument)
                                  : (void*)(intptr_t)start->c11_routine(start->argument);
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
        // A std::thread begins in the C++ runtime, which stays loaded.
        const bool in_runtime = strstr(libraries_path(libraries_locate(routine).library), "/libstdc++");
        const void* own_code =
            start.scope.for_ui ? heap_scope.owner->instance->ui_code : heap_scope.owner->code;
        start.code = in_runtime && own_code ? own_code : routine;
        start.stack = stack_capture();
        count_thread(&start.scope, 1);
        pthread_mutex_lock(&lock);
        start.next = running;
        *copy = start;
        running = copy;
        pthread_mutex_unlock(&lock);
    }
    return copy;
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
