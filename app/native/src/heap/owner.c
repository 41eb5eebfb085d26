// The life of an owner, and the three moments at which its blocks are judged: cleanup, unload and exit.
#include "owner.h"

#include "allocator.h"
#include "leaks.h"
#include "libraries.h"
#include "roots.h"
#include "stack.h"
#include "stray.h"
#include "tally.h"
#include "threads.h"
#include "tracker.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

// A scan takes as long as the session is large. So the host waits for it only while few instances are left,
// and otherwise a thread of ours makes one scan for all the cleanups that follow each other closely.
#define FEW_INSTANCES 4
#define PAUSE_MS 100
#define MOST_PAUSES 30
#define EXIT_PATIENCE_SECONDS 10

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static _Atomic(HeapOwner*) owners; // never freed, since blocks and threads may outlive an instance
static bool can_track;

// These count the owners that track.
static atomic_int open_count;
static atomic_int open_in_library[LIBRARY_LIMIT];
static atomic_uint cleanups;

static atomic_bool scanner_waits;
static atomic_int scanners;

// The parent judges its own instances.
static void forget_in_child(void) {
    pthread_mutex_init(&lock, NULL);
    scanner_waits = false;
    scanners = 0;
    for (HeapOwner* owner = owners; owner; owner = owner->next) {
        owner->closed = owner->cleaned_up = owner->has_leftovers = owner->postponed = false;
    }
}

static void start_tracking(void) {
    can_track = heap_available() && tracker_start();
    roots_start();
    pthread_atfork(NULL, NULL, forget_in_child);
}

static HeapOwner* open_owner(TapInstance* instance, const void* code, HeapMode mode) {
    const bool track = mode != HEAP_UNTRACKED;
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (track) {
        pthread_once(&once, start_tracking);
    }
    HeapOwner* owner = calloc(1, sizeof *owner);
    if (!owner) {
        return NULL;
    }
    owner->instance = instance;
    owner->code = code;
    owner->library = libraries_locate(code).library;
    owner->tally = tally_new();
    owner->tracks = track && can_track && owner->tally;
    owner->guards = owner->tracks && mode == HEAP_GUARDED && guard_start();

    open_count += owner->tracks;
    open_in_library[owner->library] += owner->tracks;

    owner->next = owners;
    while (!atomic_compare_exchange_weak(&owners, &owner->next, owner)) {
    }
    return owner;
}

HeapOwner* heap_open(TapInstance* instance, const void* plugin_code, const void* host_code, HeapMode mode) {
    const HeapScope outer = heap_pause();
    HeapOwner* owner = stack_prepare(plugin_code) ? open_owner(instance, plugin_code, mode) : NULL;
    if (owner && host_code && !libraries_is_our_code((uintptr_t)host_code)) {
        libraries_mark_host(libraries_locate(host_code).library);
    }
    heap_leave(outer);
    return owner;
}

// The caller holds the lock.
static void judge_cleanups(void) {
    HeapOwner* const first = owners;
    bool in_library[LIBRARY_LIMIT] = {false};
    bool any = false;
    for (HeapOwner* owner = first; owner; owner = owner->next) {
        if (owner->cleaned_up && !owner->closed) {
            owner->closed = true;
            owner->has_leftovers = owner->blocks > 0;
            any |= in_library[owner->library] |= owner->tracks;
        }
    }
    // What those instances held of earlier ones' blocks may be lost now.
    bool due = false;
    for (HeapOwner* owner = first; owner; owner = owner->next) {
        owner->due = any && owner->has_leftovers && owner->blocks > 0 &&
                     (in_library[owner->library] || owner->has_references || owner->postponed);
        due |= owner->due;
    }
    if (due) {
        leaks_find(first, AT_CLEANUP);
    }
}

static void judge_cleanups_now(void) {
    pthread_mutex_lock(&lock);
    judge_cleanups();
    pthread_mutex_unlock(&lock);
}

static void* run_scanner(void* unused) {
    unsigned seen = cleanups - 1;
    for (int pauses = 0; seen != cleanups && pauses < MOST_PAUSES; ++pauses) {
        seen = cleanups;
        usleep(PAUSE_MS * 1000);
    }
    scanner_waits = false;
    judge_cleanups_now();
    --scanners;
    return unused;
}

static bool judge_cleanups_soon(void) {
    if (atomic_exchange(&scanner_waits, true)) {
        return true;
    }
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    ++scanners;
    pthread_t thread;
    const bool started = pthread_create(&thread, NULL, run_scanner, NULL) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (started) {
        pthread_detach(thread);
    } else {
        --scanners;
        scanner_waits = false;
    }
    return started;
}

void heap_close(HeapOwner* owner) {
    if (!owner) {
        return;
    }
    const HeapScope outer = heap_pause();
    free(owner->tally);
    owner->tally = NULL;
    if (owner->guards) {
        stray_check_owner(owner);
    }
    owner->cleaned_up = true;
    if (owner->tracks) {
        ++cleanups;
        --open_in_library[owner->library];
        if (--open_count < FEW_INSTANCES || !judge_cleanups_soon()) {
            judge_cleanups_now();
        }
    }
    heap_leave(outer);
}

// What a library's globals hold must be known before they go.
static bool unload_needs_scan(void) {
    const HeapOwner* owner = owners;
    while (owner &&
           !(owner->tracks && owner->cleaned_up && !owner->closed && !open_in_library[owner->library])) {
        owner = owner->next;
    }
    return owner != NULL;
}

static void judge_unloaded(void) {
    bool due = false;
    pthread_mutex_lock(&lock);
    for (HeapOwner* owner = owners; owner; owner = owner->next) {
        owner->due = owner->has_leftovers && !owner->unloaded &&
                     libraries_locate(owner->code).library != owner->library;
        owner->unloaded |= owner->due;
        due |= owner->due;
    }
    if (due) {
        leaks_find(owners, AT_UNLOAD);
    }
    pthread_mutex_unlock(&lock);
}

TAP_EXPORT int dlclose(void* handle) {
    static _Atomic(int (*)(void*)) next;
    if (!next) {
        next = tap_next("dlclose");
    }
    if (unload_needs_scan()) {
        const HeapScope outer = heap_pause();
        judge_cleanups_now();
        heap_leave(outer);
    }
    const int status = next(handle);
    if (owners) {
        const int error = errno;
        const HeapScope outer = heap_pause();
        stack_forget_code();
        threads_after_unload();
        judge_unloaded();
        heap_leave(outer);
        errno = error;
    }
    return status;
}

// For hosts that never unload. It waits only for our own thread: exit() may be called from anywhere.
__attribute__((destructor)) static void judge_at_exit(void) {
    const struct timespec deadline = {time(NULL) + (scanners ? EXIT_PATIENCE_SECONDS : 0), 0};
    if (!owners || pthread_mutex_timedlock(&lock, &deadline)) {
        return;
    }
    const HeapScope outer = heap_pause();
    judge_cleanups();
    bool due = false;
    for (HeapOwner* owner = owners; owner; owner = owner->next) {
        owner->due = owner->postponed;
        due |= owner->due;
    }
    if (due) {
        leaks_find(owners, AT_EXIT);
    }
    pthread_mutex_unlock(&lock);
    heap_leave(outer);
}
