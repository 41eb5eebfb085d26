#include "pool.h"
#include "reference.h"

#include <lv2/core/lv2_util.h>
#include <pthread.h>
#include <stdlib.h>

static _Atomic(BlobClient*) clients;

static void prepare_once(void) {
    const HeapScope scope = heap_pause();
    store_prepare();
    reference_prepare();
    heap_leave(scope);
}

static void prepare(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare_once);
}

BlobClient* client_acting(BlobClient* fallback) {
    const TapInstance* instance = tap_context.instance;
    if (!instance || (fallback && fallback->instance == instance)) {
        return fallback;
    }
    for (BlobClient* client = clients; client; client = client->next) {
        if (client->instance == instance) {
            return client;
        }
    }
    return fallback;
}

BlobClient* blob_client_new(void* instance, uint32_t space) {
    heap_blobs = &store_for_heap;
    (void)space;
    const HeapScope scope = heap_pause();
    BlobClient* client = calloc(1, sizeof(BlobClient));
    heap_leave(scope);
    if (client) {
        client->instance = instance;
        BlobClient* first = clients;
        do {
            client->next = first;
        } while (!atomic_compare_exchange_weak(&clients, &first, client));
    }
    return client;
}

/* The place of a feature in the array, or the array's end. */
static const LV2_Feature** place_of(const LV2_Feature** features, const char* uri) {
    while (*features && strcmp((*features)->URI, uri) != 0) {
        features++;
    }
    return features;
}

static void put(BlobClient* client, const LV2_Feature** features, const char* uri, void* data) {
    const LV2_Feature** place = place_of(features, uri);
    if (!*place) {
        place[1] = NULL;
    }
    LV2_Feature* feature = &client->features[client->feature_count++];
    *feature = (LV2_Feature){uri, data};
    *place = feature;
}

void blob_add_features(BlobClient* client, const LV2_Feature** features) {
    if (!client) {
        return;
    }
    prepare();
    client->urid_map = lv2_features_data(features, LV2_URID__map);
    client->urid_unmap = lv2_features_data(features, LV2_URID__unmap);
    client->host_uri_map = lv2_features_data(features, DRAFT_URI_MAP_URI);
    uri_map_offer(client);
    calls_offer(client);

    if (client->host_uri_map || client->urid_map) {
        put(client, features, DRAFT_URI_MAP_URI, &client->uri_map);
    }
    if (!client->host_uri_map && client->urid_unmap && !*place_of(features, DRAFT_URI_UNMAP_URI)) {
        put(client, features, DRAFT_URI_UNMAP_URI, &client->uri_unmap);
    }
    if (!*place_of(features, LV2_EVENT_URI)) {
        put(client, features, LV2_EVENT_URI, &client->events);
    }
    if (!*place_of(features, DRAFT_BLOB_SUPPORT_URI) && !*place_of(features, DRAFT_BLOB_SUPPORT_OTHER_URI)) {
        put(client, features, DRAFT_BLOB_SUPPORT_URI, &client->blobs);
        put(client, features, DRAFT_BLOB_SUPPORT_OTHER_URI, &client->blobs);
    }
}

void blob_cleanup_begins(BlobClient* client) {
    if (client) {
        client->output_count = 0;
        reference_end_loans(client);
        store_drain();
    }
}

/* A reference that a living blob's payload holds is for that blob's destroy function to release. */
static bool lies_in_payload(const Reference* reference) {
    return pool_contains(reference->home) && reference_peek(reference->home).reference == reference;
}

/* Reports what a client still holds, and releases what is not a leak. With `leaks` false, only the latter. */
static void judge_remains(BlobClient* client, bool leaks) {
    Reference* reference;
    for (uint32_t i = 0; (reference = reference_at(i)); i++) {
        if (reference->holder != client || reference->count == 0) {
            continue;
        }
        const bool judged = reference->marks & REFERENCE_HOMELESS;
        const bool settled = reference->marks & (REFERENCE_REPLACED | FACT_STRAYED | FACT_TAINTED) ||
                             (!judged && reference_settled_by_copy(reference));
        if ((!settled && !leaks) || (!judged && lies_in_payload(reference))) {
            continue;
        }
        if (!judged) {
            const Sighting sighting = reference_own_sighting(reference);
            reference->marks |= REFERENCE_HOMELESS;
            reference_report(client, FACT_LEFT, &sighting, FACT_PREVIEW);
        }
        while (settled && reference_release(reference)) {
        }
    }
}

void blob_cleanup_ends(BlobClient* client) {
    if (!client || !client->has_held) {
        return;
    }
    const HeapScope scope = heap_pause();
    reference_end_loans(client);
    /* Destroy functions may release references, so they run before anything is called a leak. */
    store_drain();
    judge_remains(client, false);
    store_drain();
    judge_remains(client, true);
    store_drain();
    store_pin_code(client);
    heap_leave(scope);
}

TAP_EXPORT void atomscope_blob_new(void* ref, uint32_t type, size_t size, const void* data, size_t given) {
    prepare();
    bool outside = false;
    Blob* blob = store_new(NULL, NULL, type, size, &outside);
    if (given > 0 && blob->size > 0) {
        memcpy(blob->data, data, given < blob->size ? given : blob->size);
    }
    reference_new(NULL, blob, ref, 0);
}

TAP_EXPORT void atomscope_blob_release(const void* ref) {
    Reference* reference = reference_peek(ref).reference;
    if (reference && !reference->holder) {
        reference_release(reference);
    }
}

TAP_EXPORT void atomscope_blob_collect(void) {
    store_stop_polling();
    for (BlobClient* client = clients; client; client = client->next) {
        ports_take_late(client);
        reference_end_loans(client);
    }
    store_drain();
}
