// A plugin instance as the tap sees it, the register of all of them, and the calls into them.
#ifndef ATOMSCOPE_INSTANCE_H
#define ATOMSCOPE_INSTANCE_H

#include "blob/blob.h"
#include "heap/heap.h"
#include "host_features.h"
#include "session.h"

#include <lv2/options/options.h>
#include <lv2/state/state.h>
#include <pthread.h>

// Reasons for run() to do more than pass the call on.
enum {
    ATTEND_RECORDED = 1,
    ATTEND_DELIVERY = 2,
    ATTEND_BLOBS = 4,
    ATTEND_FORKED = 8, // inherited from the parent process, and not yet known to a recorder
};

typedef struct Ports Ports;
typedef struct Delivery Delivery;
typedef struct Worker Worker;

struct TapInstance {
    // What the host holds: the plugin's own handle, so that instance-access and extensions unknown to us
    // work. Only if another instance has the same handle is it this struct's address.
    LV2_Handle host_handle;
    TapInstance* next_in_bucket;
    LV2_Handle handle;
    void (*run)(LV2_Handle, uint32_t);
    int64_t cycle;
    uint32_t frames;
    uint32_t attention;

    Session* session; // NULL while it is not recorded
    uint32_t number;
    CallSlot* slots;
    Space* space;
    HeapOwner* heap; // NULL until it is first recorded
    BlobClient* blobs;
    Ports* ports; // NULL until a recorder has described the plugin
    void** connections;
    uint32_t connection_count;
    uint32_t connect_calls;
    uint32_t sequence_size; // the host's option, or 0
    Delivery* delivery;
    Worker* worker;

    const LV2_Descriptor* descriptor;
    const LV2_State_Interface* state;
    const LV2_Options_Interface* options;
    HostFeatures features;
    HostFeatures* state_features[2]; // of save() and restore()

    // Under the registry's lock.
    TapInstance* next;
    uint32_t key;          // counts this process's instances from 1
    uint32_t asked_serial; // of the recording that was last told of it, and that last answered
    uint32_t answered_serial;
    bool introduced; // it is ready to be told of
    bool started;    // the tap no longer waits for that answer
    bool has_ui;
    bool wants_draft;
    double rate;
    char* uri;
    char* bundle;
    char* feature_uris; // one on each line
    uint8_t* first_options;
    size_t first_options_size;
};

// ---- The register. Its lock is never held during a call into the host or a plugin. ----

enum { BUCKET_BITS = 10 };

extern TapInstance* registry_buckets[1 << BUCKET_BITS];
extern TapInstance* registry_first; // oldest first
extern pthread_mutex_t registry_mutex;

void registry_lock(void);
void registry_unlock(void);

// NULL when out of memory.
TapInstance* registry_add(const char* uri, const char* bundle, double rate,
                          const LV2_Feature* const* features);
// Makes it findable, and returns the handle for the host.
LV2_Handle registry_set_handle(TapInstance* instance, LV2_Handle handle);
// Call before cleanup(), after which another instance may get the same handle.
void registry_drop_handle(TapInstance* instance);
void registry_remove(TapInstance* instance);

// These three need the lock.
TapInstance* registry_by_key(uint32_t key);
void instance_join(TapInstance* instance, Session* session, uint32_t number);
void instance_part(TapInstance* instance);

void registry_after_fork(void);

static inline TapInstance** registry_bucket(LV2_Handle handle) {
    return &registry_buckets[(uint64_t)(uintptr_t)handle * 0x9E3779B97F4A7C15u >> (64 - BUCKET_BITS)];
}

// Takes no lock. NULL for a handle that is not, or no longer, an instance.
static inline TapInstance* registry_find(LV2_Handle handle) {
    TapInstance* instance = LOAD(*registry_bucket(handle));
    while (instance && instance->host_handle != handle) {
        instance = LOAD(instance->next_in_bucket);
    }
    return instance;
}

static inline void instance_attend(TapInstance* instance, uint32_t reason, bool on) {
    if (on) {
        __atomic_fetch_or(&instance->attention, reason, __ATOMIC_ACQ_REL);
    } else {
        __atomic_fetch_and(&instance->attention, ~reason, __ATOMIC_ACQ_REL);
    }
}

struct timespec deadline_in(long milliseconds);
bool lock_within(pthread_mutex_t* mutex, long milliseconds);

// ---- Calls ----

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

typedef struct {
    TapInstance* instance;
    TapCall call;
    TapContext outer;
    HeapScope outer_heap;
} Scope;

// Brackets a call into a plugin or its UI. `instance` is NULL for a UI whose plugin is elsewhere.
ALWAYS_INLINE Scope scope_enter(TapInstance* instance, TapCall call, uint64_t job) {
    return (Scope){instance, call, context_enter(instance, call, __builtin_frame_address(0)),
                   heap_enter(instance ? LOAD(instance->heap) : NULL, call, job)};
}

ALWAYS_INLINE void scope_leave(Scope scope) {
    heap_leave(scope.outer_heap);
    context_leave(scope.instance, scope.call, scope.outer);
}

// ---- Entries ----

// Where an entry comes from. A UI may have a space of its own, and no instance.
typedef struct {
    TapInstance* instance;
    Space* space;
} Origin;

static inline Origin origin_of(TapInstance* instance) {
    return (Origin){instance, instance->space};
}

// The session that records an origin, or NULL.
Session* origin_session(Origin origin);

RingEntry origin_header(Origin origin, TapKind kind, uint8_t flags);

// Writes an entry, or counts its loss. False if it was not written.
bool emit(Origin origin, TapKind kind, uint8_t flags, const Part* parts, size_t count);

void emit_call(Origin origin, bool returns, int32_t status, const char* detail);
void emit_uri(Origin origin, TapUriSource source, const char* context, uint32_t id, const char* uri);
void write_uri(Session* session, const RingEntry* header, TapUriSource source, const char* context,
               uint32_t id, const char* uri);

#endif
