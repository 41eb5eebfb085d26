// A small sampler for the workbench's tests, which edit and build it. It loses the sample that a new one
// replaces.
#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/patch/patch.h>
#include <lv2/worker/worker.h>
#include <stdio.h>
#include <stdlib.h>

#define URI "urn:test:workbench-sampler"

typedef struct {
    char path[1024];
} Sample;

// A job loads a path, or frees a sample.
typedef struct {
    Sample* old;
    char path[1024];
} Job;

typedef struct {
    const LV2_Atom_Sequence* control;
    LV2_Atom_Sequence* notify;
    const float* gain;
    LV2_Worker_Schedule* worker;
    LV2_Atom_Forge forge;
    LV2_URID set, get, property, value, sample_key;
    Sample* sample;
} Sampler;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    Sampler* self = calloc(1, sizeof *self);
    LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
    self->worker = lv2_features_data(features, LV2_WORKER__schedule);
    lv2_atom_forge_init(&self->forge, map);
    self->set = map->map(map->handle, LV2_PATCH__Set);
    self->get = map->map(map->handle, LV2_PATCH__Get);
    self->property = map->map(map->handle, LV2_PATCH__property);
    self->value = map->map(map->handle, LV2_PATCH__value);
    self->sample_key = map->map(map->handle, URI "#sample");
    return self;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
    Sampler* self = handle;
    if (port == 0) {
        self->control = data;
    } else if (port == 1) {
        self->notify = data;
    } else {
        self->gain = data;
    }
}

static void tell_sample(Sampler* self) {
    const char* path = self->sample ? self->sample->path : "";
    LV2_Atom_Forge_Frame frame;
    lv2_atom_forge_frame_time(&self->forge, 0);
    lv2_atom_forge_object(&self->forge, &frame, 0, self->set);
    lv2_atom_forge_key(&self->forge, self->property);
    lv2_atom_forge_urid(&self->forge, self->sample_key);
    lv2_atom_forge_key(&self->forge, self->value);
    lv2_atom_forge_path(&self->forge, path, (uint32_t)strlen(path));
    lv2_atom_forge_pop(&self->forge, &frame);
}

static void run(LV2_Handle handle, uint32_t frames) {
    Sampler* self = handle;
    LV2_Atom_Forge_Frame sequence;
    lv2_atom_forge_set_buffer(&self->forge, (uint8_t*)self->notify, self->notify->atom.size);
    lv2_atom_forge_sequence_head(&self->forge, &sequence, 0);
    LV2_ATOM_SEQUENCE_FOREACH(self->control, event) {
        const LV2_Atom_Object* object = (const LV2_Atom_Object*)&event->body;
        const LV2_Atom* value = NULL;
        if (event->body.type != self->forge.Object) {
            continue;
        }
        lv2_atom_object_get(object, self->value, &value, 0);
        if (object->body.otype == self->get) {
            tell_sample(self);
        } else if (object->body.otype == self->set && value) {
            Job job = {0};
            strncpy(job.path, LV2_ATOM_BODY_CONST(value), sizeof job.path - 1);
            self->worker->schedule_work(self->worker->handle, sizeof job, &job);
        }
    }
    lv2_atom_forge_pop(&self->forge, &sequence);
    // end of run
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle responder, uint32_t size, const void* data) {
    const Job* job = data;
    if (job->old) {
        free(job->old);
        return LV2_WORKER_SUCCESS;
    }
    Sample* sample = calloc(1, sizeof(Sample));
    strcpy(sample->path, job->path);
    return respond(responder, sizeof sample, &sample);
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
    Sampler* self = handle;
    // free the old sample
    self->sample = *(Sample* const*)data;
    return LV2_WORKER_SUCCESS;
}

static void cleanup(LV2_Handle handle) {
    free(((Sampler*)handle)->sample);
    free(handle);
}

static const void* extension_data(const char* uri) {
    static const LV2_Worker_Interface worker = {work, work_response, NULL};
    return strcmp(uri, LV2_WORKER__interface) ? NULL : &worker;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    static const LV2_Descriptor descriptor = {URI, instantiate, connect_port, NULL,
                                              run, NULL,        cleanup,      extension_data};
    return index == 0 ? &descriptor : NULL;
}
