// Plugins that make references as fast as they are run. urn:load:blocks passes heap blocks through its worker
// and frees them there, urn:load:leaks loses each one, and urn:load:blobs makes and releases blobs of the
// 2011 draft.
#include "load.h"

#include <lv2-draft/atom.h>
#include <lv2-draft/uri-map.h>
#include <lv2/core/lv2_util.h>
#include <lv2/worker/worker.h>
#include <stdlib.h>

enum { BLOCK_SIZE = 64 };

typedef struct {
    bool leaks;
    const LV2_Worker_Schedule* worker;
    const DraftBlobSupport* blobs;
    uint32_t blob_type;
} Plugin;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    (void)rate, (void)bundle;
    Plugin* self = calloc(1, sizeof *self);
    self->leaks = !strcmp(descriptor->URI, "urn:load:leaks");
    self->worker = lv2_features_data(features, LV2_WORKER__schedule);
    if (!strcmp(descriptor->URI, "urn:load:blobs")) {
        const DraftUriMap* map = lv2_features_data(features, DRAFT_URI_MAP_URI);
        self->blobs = lv2_features_data(features, "http://lv2plug.in/ns/ext/atom#blobSupport");
        self->blob_type = map->uri_to_id(map->callback_data, NULL, "urn:load:Blob");
    }
    return self;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
    (void)handle, (void)port, (void)data;
}

// A job of NULL asks for a block, and any other frees one.
static void schedule(const Plugin* self, void* block) {
    self->worker->schedule_work(self->worker->handle, sizeof block, &block);
}

static void run(LV2_Handle handle, uint32_t frames) {
    (void)frames;
    const Plugin* self = handle;
    for (int i = 0; i < REFERENCES_PER_CYCLE; i++) {
        if (self->blobs) {
            DraftAtom reference[16] = {{0}};
            self->blobs->blob_new(self->blobs->data, reference, NULL, self->blob_type, BLOCK_SIZE);
            self->blobs->ref_reset(self->blobs->data, reference);
        } else {
            schedule(self, NULL);
        }
    }
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle to, uint32_t size, const void* data) {
    (void)handle, (void)size;
    void* block = *(void* const*)data;
    if (block) {
        free(block);
        return LV2_WORKER_SUCCESS;
    }
    block = calloc(1, BLOCK_SIZE);
    return respond(to, sizeof block, &block);
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
    (void)size;
    const Plugin* self = handle;
    if (!self->leaks) {
        schedule(self, *(void* const*)data);
    }
    return LV2_WORKER_SUCCESS;
}

static const void* extension_data(const char* uri) {
    static const LV2_Worker_Interface worker = {work, work_response, NULL};
    return strcmp(uri, LV2_WORKER__interface) ? NULL : &worker;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
#define PLUGIN(name)                                                                                         \
    { "urn:load:" name, instantiate, connect_port, NULL, run, NULL, free, extension_data }
    static const LV2_Descriptor descriptors[] = {PLUGIN("blocks"), PLUGIN("leaks"), PLUGIN("blobs")};
    return index < sizeof descriptors / sizeof *descriptors ? &descriptors[index] : NULL;
}
