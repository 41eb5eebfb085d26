// The register of all instances. Its lock is never held during a call into the host or a plugin.
#ifndef ATOMSCOPE_REGISTRY_H
#define ATOMSCOPE_REGISTRY_H

#include "blob/blob.h"
#include "host_features.h"
#include "scope.h"

#include <pthread.h>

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

// The instance that the host makes a call to. NULL if it has been cleaned up, which is put on record.
TapInstance* registry_find_for(LV2_Handle handle, TapCall call);

// The instances that were cleaned up last, from age 0 on; then NULL. Takes no lock.
TapInstance* registry_retired(uint32_t age);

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

// Their URIs, one on each line, to be freed. NULL when out of memory.
char* list_features(const LV2_Feature* const* features);

struct timespec deadline_in(long milliseconds);
bool lock_within(pthread_mutex_t* mutex, long milliseconds);

#endif
