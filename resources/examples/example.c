#include "example.h"

#include <lv2/core/lv2_util.h>
#include <stdlib.h>

#define MAX_PLUGINS 64

typedef struct {
    LV2_Descriptor descriptor;
    const Example* example;
} Listing;

static Listing listings[MAX_PLUGINS];
static uint32_t listing_count;

int64_t example_timer(const Plugin* plugin, double seconds) {
    const uint64_t period = (uint64_t)(seconds * plugin->rate) + (seconds * plugin->rate < 1);
    const uint64_t wait = (period - plugin->frame % period) % period;
    return wait < plugin->block ? (int64_t)wait : -1;
}

uint32_t example_id(const Plugin* plugin, const char* uri) {
    return plugin->uri_map->uri_to_id(plugin->uri_map->callback_data, NULL, uri);
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    (void)bundle;
    const Example* example = ((const Listing*)descriptor)->example;
    const DraftBlobSupport* blobs = lv2_features_data(features, DRAFT_BLOB_SUPPORT_URI);
    if (blobs && blobs->ref_size > sizeof(((Slot*)NULL)->body)) {
        return NULL;
    }
    Plugin* plugin = calloc(1, sizeof(Plugin) + example->state_size);
    if (!plugin) {
        return NULL;
    }
    plugin->example = example;
    plugin->faulty = descriptor->URI == example->uri;
    plugin->rate = rate;
    plugin->blobs = blobs;
    plugin->uri_map = lv2_features_data(features, DRAFT_URI_MAP_URI);
    plugin->events = lv2_features_data(features, LV2_EVENT_URI);
    plugin->urid_map = lv2_features_data(features, LV2_URID__map);
    plugin->worker = lv2_features_data(features, LV2_WORKER__schedule);
    if (example->start) {
        example->start(plugin);
    }
    return plugin;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* buffer) {
    Plugin* plugin = handle;
    *(port == 0 ? &plugin->in : &plugin->out) = buffer;
}

static void run(LV2_Handle handle, uint32_t frames) {
    Plugin* plugin = handle;
    plugin->block = frames;
    plugin->example->run(plugin);
    plugin->cycle++;
    plugin->frame += frames;
}

static void cleanup(LV2_Handle handle) {
    Plugin* plugin = handle;
    if (plugin->example->cleanup) {
        plugin->example->cleanup(plugin);
    }
    free(plugin);
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle respond_handle, uint32_t size, const void* data) {
    (void)size;
    Plugin* plugin = handle;
    plugin->example->work(plugin, data, respond, respond_handle);
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
    (void)size;
    Plugin* plugin = handle;
    plugin->example->work_response(plugin, data);
    return LV2_WORKER_SUCCESS;
}

static const void* worker_data(const char* uri) {
    static const LV2_Worker_Interface worker = {work, work_response, NULL};
    return strcmp(uri, LV2_WORKER__interface) == 0 ? &worker : NULL;
}

static void list(const Example* example, const char* uri) {
    if (uri && listing_count < MAX_PLUGINS) {
        listings[listing_count++] = (Listing){
            {uri, instantiate, connect_port, NULL, run, NULL, cleanup, example->work ? worker_data : NULL},
            example};
    }
}

__attribute__((constructor)) static void list_all(void) {
    for (const Example* const* group = example_groups; *group; group++) {
        for (const Example* example = *group; example->uri; example++) {
            list(example, example->uri);
            list(example, example->fixed_uri);
        }
    }
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    return index < listing_count ? &listings[index].descriptor : NULL;
}
