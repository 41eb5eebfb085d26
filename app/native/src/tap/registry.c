#include "registry.h"

#include <stdlib.h>

TapInstance* registry_buckets[1 << BUCKET_BITS];
TapInstance* registry_first;
pthread_mutex_t registry_mutex = PTHREAD_MUTEX_INITIALIZER;

static CallSlot unwatched[LANE_COUNT];

static TapInstance* retired[1024];
static uint32_t retired_count;

void registry_lock(void) {
    pthread_mutex_lock(&registry_mutex);
}

void registry_unlock(void) {
    pthread_mutex_unlock(&registry_mutex);
}

struct timespec deadline_in(long milliseconds) {
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    const int64_t nanoseconds = time.tv_nsec + milliseconds * (int64_t)1000000;
    return (struct timespec){time.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
}

bool lock_within(pthread_mutex_t* mutex, long milliseconds) {
    const struct timespec deadline = deadline_in(milliseconds);
    return pthread_mutex_timedlock(mutex, &deadline) == 0;
}

char* list_features(const LV2_Feature* const* features) {
    size_t size = 1;
    for (size_t i = 0; features && features[i]; i++) {
        size += features[i]->URI ? strlen(features[i]->URI) + 1 : 0;
    }
    char* lines = calloc(size, 1);
    char* end = lines;
    for (size_t i = 0; lines && features && features[i]; i++) {
        if (features[i]->URI) {
            end = stpcpy(stpcpy(end, features[i]->URI), "\n");
        }
    }
    return lines;
}

static void free_texts(TapInstance* instance) {
    free(instance->uri);
    free(instance->bundle);
    free(instance->feature_uris);
    free(instance->first_options);
    free(instance->described_uris);
    instance->uri = instance->bundle = instance->feature_uris = instance->described_uris = NULL;
    instance->first_options = NULL;
}

TapInstance* registry_add(const char* uri, const char* bundle, double rate,
                          const LV2_Feature* const* features) {
    static uint32_t last_key;
    TapInstance* instance = calloc(1, sizeof *instance);
    if (!instance) {
        return NULL;
    }
    *instance = (TapInstance){.cycle = -1,
                              .stage = TAP_CALL_INSTANTIATE,
                              .slots = unwatched,
                              .rate = rate,
                              .uri = strdup(uri ? uri : ""),
                              .bundle = strdup(bundle ? bundle : ""),
                              .feature_uris = list_features(features),
                              .features = calloc(1, sizeof *instance->features)};
    if (!instance->uri || !instance->bundle || !instance->feature_uris || !instance->features ||
        !(instance->space = space_acquire(features))) {
        free_texts(instance);
        free(instance->features);
        free(instance);
        return NULL;
    }
    registry_lock();
    instance->key = ++last_key;
    TapInstance** end = &registry_first;
    while (*end) {
        end = &(*end)->next;
    }
    *end = instance;
    registry_unlock();
    return instance;
}

LV2_Handle registry_set_handle(TapInstance* instance, LV2_Handle handle) {
    registry_lock();
    instance->handle = handle;
    instance->host_handle = registry_find(handle) ? instance : handle;
    TapInstance** bucket = registry_bucket(instance->host_handle);
    instance->next_in_bucket = *bucket;
    STORE(*bucket, instance);
    registry_unlock();
    return instance->host_handle;
}

void registry_drop_handle(TapInstance* instance) {
    registry_lock();
    TapInstance** link = registry_bucket(instance->host_handle);
    while (*link && *link != instance) {
        link = &(*link)->next_in_bucket;
    }
    if (*link) {
        STORE(*link, instance->next_in_bucket);
    }
    STORE(retired[retired_count % COUNT(retired)], instance);
    STORE(retired_count, retired_count + 1);
    registry_unlock();
}

TapInstance* registry_retired(uint32_t age) {
    return age < COUNT(retired) ? LOAD(retired[(LOAD(retired_count) - 1 - age) % COUNT(retired)]) : NULL;
}

TapInstance* registry_find_for(LV2_Handle handle, TapCall call) {
    TapInstance* instance = registry_find(handle);
    TapInstance* gone = NULL;
    for (uint32_t age = 0; !instance && (gone = registry_retired(age)); age++) {
        if (gone->host_handle == handle) {
            emit_incident(gone, call, (Incident){.type = INCIDENT_OUT_OF_ORDER, TAP_CALL_CLEANUP}, "");
            break;
        }
    }
    return instance;
}

void registry_remove(TapInstance* instance) {
    registry_lock();
    TapInstance** link = &registry_first;
    while (*link != instance) {
        link = &(*link)->next;
    }
    *link = instance->next;
    // It keeps its session and number: a blob that it made may be destroyed later.
    if (instance->slots != unwatched) {
        const size_t index = (size_t)(instance->slots - instance->session->shared->calls[0]) / LANE_COUNT;
        instance->session->slots_taken[index] = false;
        for (int lane = 0; lane < LANE_COUNT; lane++) {
            STORE(instance->slots[lane].state, 0);
        }
        STORE(instance->slots, unwatched);
    }
    free_texts(instance);
    registry_unlock();
}

TapInstance* registry_by_key(uint32_t key) {
    TapInstance* instance = registry_first;
    while (instance && instance->key != key) {
        instance = instance->next;
    }
    return instance;
}

void instance_join(TapInstance* instance, Session* session, uint32_t number) {
    const bool* vacant = memchr(session->slots_taken, false, SHARED_INSTANCES);
    if (vacant) {
        const uint32_t index = (uint32_t)(vacant - session->slots_taken);
        session->slots_taken[index] = true;
        for (int lane = 0; lane < LANE_COUNT; lane++) {
            STORE(session->shared->calls[index][lane].instance, number);
        }
        if (index >= session->shared->instances_used) {
            STORE(session->shared->instances_used, index + 1);
        }
        STORE(instance->slots, session->shared->calls[index]);
    }
    STORE(instance->number, number);
    STORE(instance->session, session);
    instance_attend(instance, ATTEND_RECORDED, true);
}

void instance_part(TapInstance* instance) {
    instance_attend(instance, ATTEND_RECORDED, false);
    STORE(instance->session, NULL);
    STORE(instance->slots, unwatched);
}

void registry_after_fork(void) {
    pthread_mutex_init(&registry_mutex, NULL);
    thread_serial = 0;
    for (TapInstance* instance = registry_first; instance; instance = instance->next) {
        instance_part(instance);
        instance_attend(instance, ATTEND_FORKED, true);
    }
}
