/* uri-map and uri-unmap, built on the host's urid:map so that a URI has one number wherever it can. */
#include "client.h"

#include <string.h>

#define EVENT_IDS 65536U

static atomic_bool distinct;

static bool is_event_context(const char* context) {
    return context && (strcmp(context, DRAFT_EVENT_CONTEXT) == 0 || strcmp(context, DRAFT_ATOM_CONTEXT) == 0);
}

TAP_EXPORT void atomscope_use_distinct_contexts(void) {
    distinct = true;
}

TAP_EXPORT uint32_t atomscope_event_id(uint32_t general_id) {
    if (distinct) {
        return general_id > 0 && general_id < EVENT_IDS / 2 ? EVENT_IDS - general_id : 0;
    }
    return general_id < EVENT_IDS ? general_id : 0;
}

static uint32_t general_id_of(uint32_t event_id) {
    const uint32_t id = distinct ? EVENT_IDS - event_id : event_id;
    return atomscope_event_id(id) == event_id ? id : 0;
}

static uint32_t uri_to_id(void* data, const char* context, const char* uri) {
    const BlobClient* client = data;
    if (!uri) {
        return 0;
    }
    const uint32_t general_id = client->urid_map->map(client->urid_map->handle, uri);
    if (!is_event_context(context)) {
        return general_id;
    }
    const uint32_t id = atomscope_event_id(general_id);
    if (distinct && id != 0) {
        tap_write_uri(client->instance, TAP_URI_PLUGIN, DRAFT_EVENT_CONTEXT, id, uri);
    }
    return id;
}

/* Where the host has a uri-map of its own, we only take note. */
static uint32_t host_uri_to_id(void* data, const char* context, const char* uri) {
    const BlobClient* client = data;
    const HeapScope scope = heap_pause();
    const uint32_t id = client->host_uri_map->uri_to_id(client->host_uri_map->callback_data, context, uri);
    heap_leave(scope);
    if (id != 0 && uri) {
        tap_write_uri(client->instance, TAP_URI_PLUGIN, context, id, uri);
    }
    return id;
}

static const char* id_to_uri(void* data, const char* context, uint32_t id) {
    const BlobClient* client = data;
    const uint32_t general_id = is_event_context(context) ? general_id_of(id) : id;
    return general_id ? client->urid_unmap->unmap(client->urid_unmap->handle, general_id) : NULL;
}

void uri_map_offer(BlobClient* client) {
    client->uri_map = (DraftUriMap){client, client->host_uri_map ? host_uri_to_id : uri_to_id};
    client->uri_unmap = (DraftUriUnmap){client, id_to_uri};
}
