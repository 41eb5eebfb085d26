#include "urids.h"

#include "wire.h"

#include <pthread.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char* uri;
    LV2_URID id;
} Mapping;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static void* by_uri;
static const char** by_id;
static uint32_t count;
static uint32_t room;

static int compare(const void* a, const void* b) {
    return strcmp(((const Mapping*)a)->uri, ((const Mapping*)b)->uri);
}

static const Mapping* add(const char* uri) {
    if (count == room) {
        room = 2 * room + 256;
        by_id = reallocate(by_id, room * sizeof *by_id);
    }
    Mapping* mapping = allocate(sizeof *mapping);
    mapping->uri = by_id[count] = (const char*)copy_bytes(uri, (uint32_t)strlen(uri)).data;
    mapping->id = ++count;
    if (!tsearch(mapping, &by_uri, compare)) {
        die("out of memory for a URI");
    }
    return mapping;
}

LV2_URID urid_of(const char* uri) {
    if (!uri) {
        return 0;
    }
    pthread_mutex_lock(&lock);
    const Mapping** known = tfind(&(Mapping){uri, 0}, &by_uri, compare);
    LV2_URID id = (known ? *known : add(uri))->id;
    pthread_mutex_unlock(&lock);
    return id;
}

const char* uri_of(LV2_URID id) {
    pthread_mutex_lock(&lock);
    const char* uri = id >= 1 && id <= count ? by_id[id - 1] : NULL;
    pthread_mutex_unlock(&lock);
    return uri;
}

static LV2_URID map(LV2_URID_Map_Handle handle, const char* uri) {
    (void)handle;
    return urid_of(uri);
}

static const char* unmap(LV2_URID_Unmap_Handle handle, LV2_URID id) {
    (void)handle;
    return uri_of(id);
}

// Some plugins take a NULL handle for a missing feature.
LV2_URID_Map urid_map = {&by_uri, map};
LV2_URID_Unmap urid_unmap = {&by_id, unmap};
