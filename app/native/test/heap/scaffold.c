#include "scaffold.h"

#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/midi/midi.h>
#include <lv2/state/state.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <stdio.h>
#include <stdlib.h>

#define PREFIX "urn:atomscope:test:heap:"
#define CASE_LIMIT 128

struct Instance {
    const Case* plan;
    const LV2_URID_Map* map;
    const LV2_Worker_Schedule* worker;
    LV2_Atom_Sequence* ports[2];
    uint32_t capacity;
    LV2_URID sequence;
    LV2_URID midi;
    LV2_URID pointer;
    void* kept;
};

// Packed, so that the pointer lies at an odd offset.
typedef struct __attribute__((packed)) {
    bool wanted;
    void* block;
} Job;

static struct {
    LV2_Descriptor descriptor;
    const Case* plan;
    char uri[96];
} plugins[CASE_LIMIT];

void request(Instance* self, void** kept __attribute__((unused))) {
    self->worker->schedule_work(self->worker->handle, sizeof(Job), &(Job){true, NULL});
}

void map_in_host(Instance* self) {
    self->map->map(self->map->handle, PREFIX "Pointer");
}

void send_back(Instance* self, void* block) {
    self->worker->schedule_work(self->worker->handle, sizeof(Job), &(Job){false, block});
}

void write_pointer(Instance* self, void* block) {
    const struct {
        LV2_Atom_Event event;
        void* block;
    } message = {{{0}, {sizeof block, self->pointer}}, block};
    lv2_atom_sequence_append_event(self->ports[1], self->capacity, &message.event);
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate __attribute__((unused)),
                              const char* bundle __attribute__((unused)),
                              const LV2_Feature* const* features) {
    const LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
    Instance* self = calloc(1, sizeof *self);
    self->plan = ((const __typeof__(*plugins)*)descriptor)->plan;
    self->map = map;
    self->worker = lv2_features_data(features, LV2_WORKER__schedule);
    self->sequence = map->map(map->handle, LV2_ATOM__Sequence);
    self->midi = map->map(map->handle, LV2_MIDI__MidiEvent);
    self->pointer = map->map(map->handle, PREFIX "Pointer");
    if (self->plan->start) {
        self->plan->start(&self->kept);
    }
    return self;
}

static void connect_port(LV2_Handle self, uint32_t port, void* buffer) {
    ((Instance*)self)->ports[port] = buffer;
}

static void run(LV2_Handle handle, uint32_t frames __attribute__((unused))) {
    Instance* self = handle;
    self->capacity = self->ports[1]->atom.size;
    *self->ports[1] = (LV2_Atom_Sequence){{sizeof(LV2_Atom_Sequence_Body), self->sequence}, {0, 0}};
    LV2_ATOM_SEQUENCE_FOREACH(self->ports[0], event) {
        const uint8_t* body = (const uint8_t*)(event + 1);
        if (event->body.type == self->midi && body[0] == LV2_MIDI_MSG_NOTE_ON && self->plan->note) {
            self->plan->note(self, &self->kept);
        } else if (event->body.type == self->pointer && self->plan->receive) {
            void* block = NULL;
            memcpy(&block, body, sizeof block);
            self->plan->receive(block);
        }
    }
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle target, uint32_t size, const void* data) {
    const Instance* self = handle;
    const Job* job = data;
    if (job->wanted) {
        return respond(target, size, &(Job){false, self->plan->make()});
    }
    if (self->plan->discard) {
        self->plan->discard(job->block);
    }
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size __attribute__((unused)),
                                       const void* data) {
    Instance* self = handle;
    if (self->plan->take) {
        self->plan->take(self, &self->kept, ((const Job*)data)->block);
    }
    return LV2_WORKER_SUCCESS;
}

static LV2_State_Status restore(LV2_Handle handle,
                                LV2_State_Retrieve_Function retrieve __attribute__((unused)),
                                LV2_State_Handle source __attribute__((unused)),
                                uint32_t flags __attribute__((unused)), const LV2_Feature* const* features) {
    Instance* self = handle;
    const LV2_State_Map_Path* paths = lv2_features_data(features, LV2_STATE__mapPath);
    if (paths && self->plan->restore) {
        self->plan->restore(paths->absolute_path(paths->handle, "/a/b.wav"), &self->kept);
    }
    return LV2_STATE_SUCCESS;
}

static void cleanup(LV2_Handle handle) {
    Instance* self = handle;
    if (self->plan->stop) {
        self->plan->stop(&self->kept);
    }
    free(self);
}

static const void* extension_data(const char* uri) {
    static const LV2_Worker_Interface worker = {work, work_response, NULL};
    static const LV2_State_Interface state = {NULL, restore};
    if (!strcmp(uri, LV2_STATE__interface)) {
        return &state;
    }
    return strcmp(uri, LV2_WORKER__interface) ? NULL : &worker;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    uint32_t count = 0;
    const Case* const lists[] = {c_cases, cpp_cases, guard_cases};
    for (size_t list = 0; list < sizeof lists / sizeof *lists; ++list) {
        for (const Case* plan = lists[list]; plan->name; ++plan, ++count) {
            if (count == index && count < CASE_LIMIT) {
                snprintf(plugins[count].uri, sizeof plugins[count].uri, PREFIX "%s", plan->name);
                plugins[count].plan = plan;
                plugins[count].descriptor = (LV2_Descriptor){
                    plugins[count].uri, instantiate, connect_port, NULL, run, NULL, cleanup, extension_data};
                return &plugins[count].descriptor;
            }
        }
    }
    return NULL;
}
