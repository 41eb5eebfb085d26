/* One plugin instance's features. */
#ifndef ATOMSCOPE_BLOB_CLIENT_H
#define ATOMSCOPE_BLOB_CLIENT_H

#include "blob.h"
#include "core/core.h"
#include "heap/heap.h"

#include <lv2-draft/atom.h>
#include <lv2-draft/uri-map.h>
#include <lv2/event/event.h>
#include <lv2/urid/urid.h>
#include <stdatomic.h>

/* The event extension is deprecated, and part of our subject. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#define CLIENT_OUTPUTS 16

typedef struct {
    uint32_t port;
    BlobPortLayout layout;
    void* buffer;
    uint32_t capacity;
} Output;

/* Never freed: a destroy function gets no feature, so plugins keep one in a global, which may be that of an
   instance long gone. */
struct BlobClient {
    BlobClient* next; /* among all clients */
    TapInstance* instance;
    _Atomic(HeapOwner*) heap_owner; /* known from its first blob on */
    const LV2_URID_Map* urid_map;
    const LV2_URID_Unmap* urid_unmap;
    const DraftUriMap* host_uri_map;
    DraftUriMap uri_map;
    DraftUriUnmap uri_unmap;
    LV2_Event_Feature events;
    DraftBlobSupport blobs;
    LV2_Feature features[BLOB_FEATURE_COUNT];
    unsigned feature_count;
    atomic_bool has_held;           /* any reference, ever */
    Output outputs[CLIENT_OUTPUTS]; /* of the latest run() */
    unsigned output_count;
    struct Reference* delivered;      /* in the current run() */
    _Atomic(struct Reference*) loans; /* see reference_lend() */
};

/* The client whose plugin this thread is inside, else `fallback`. */
BlobClient* client_acting(BlobClient* fallback);

/* Takes the references that work_response() or end_run() wrote to the outputs of the latest run(). */
void ports_take_late(BlobClient* client);

/* Fill in the features. */
void uri_map_offer(BlobClient* client);
void calls_offer(BlobClient* client);

#endif
