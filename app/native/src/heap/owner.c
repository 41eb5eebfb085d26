// The life of an owner, and the three moments at which its blocks are judged: cleanup, unload and exit.
#include "owner.h"

#include "allocator.h"
#include "leaks.h"
#include "libraries.h"
#include "roots.h"
#include "stack.h"
#include "stray.h"
#include "tally.h"
#include "tracker.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static _Atomic(HeapOwner*) owners; // never freed, since blocks and threads may outlive an instance
static bool can_track;

// The parent judges its own instances.
static void forget_in_child(void) {
    pthread_mutex_init(&lock, NULL);
    for (HeapOwner* owner = owners; owner; owner = owner->next) {
        owner->closed = owner->has_leftovers = owner->postponed = false;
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

    pthread_mutex_lock(&lock);
    owner->next = owners;
    owners = owner;
    pthread_mutex_unlock(&lock);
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

void heap_close(HeapOwner* owner) {
    if (!owner) {
        return;
    }
    const HeapScope outer = heap_pause();
    pthread_mutex_lock(&lock);
    free(owner->tally);
    owner->tally = NULL;
    owner->closed = true;
    if (owner->guards) {
        stray_check_owner(owner);
    }
    if (owner->tracks) {
        owner->has_leftovers = true;
        // What this instance held of earlier ones' blocks may be lost now.
        for (HeapOwner* each = owners; each; each = each->next) {
            each->due = each->has_leftovers &&
                        (each->library == owner->library || each->has_references || each->postponed);
        }
        leaks_find(owners, AT_CLEANUP);
    }
    pthread_mutex_unlock(&lock);
    heap_leave(outer);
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
    const int status = next(handle);
    if (owners) {
        const int error = errno;
        const HeapScope outer = heap_pause();
        stack_forget_code();
        judge_unloaded();
        heap_leave(outer);
        errno = error;
    }
    return status;
}

// For hosts that never unload. It must not wait: exit() may be called from anywhere.
__attribute__((destructor)) static void judge_at_exit(void) {
    if (!owners || pthread_mutex_trylock(&lock)) {
        return;
    }
    const HeapScope outer = heap_pause();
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
