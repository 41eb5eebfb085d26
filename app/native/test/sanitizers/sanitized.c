// A plugin to build with a sanitizer. Each fault has a sound twin, whose URI ends in "-ok".
// A comment "fault: NAME" marks the line that the finding must name.
#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/midi/midi.h>
#include <lv2/state/state.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#define URI "urn:test:sanitized:"

typedef enum { NONE, OVERFLOW, LEAK, SHIFT, WORK_RACE, SAVE_RACE } Fault;

typedef struct {
    Fault fault;
    const LV2_Worker_Schedule* schedule;
    LV2_URID midi;
    const LV2_Atom_Sequence* in;
    float* level;
    int* velocities;
    int jobs;
    atomic_int safe_jobs;
    int notes;
    atomic_int safe_notes;
} Plugin;

static const LV2_Descriptor descriptors[2 * SAVE_RACE];

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    (void)rate;
    (void)bundle;
    const LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
    const long index = descriptor - descriptors;
    Plugin* self = calloc(1, sizeof *self);
    self->fault = index % 2 ? NONE : (Fault)(index / 2 + 1);
    self->schedule = lv2_features_data(features, LV2_WORKER__schedule);
    self->midi = map->map(map->handle, LV2_MIDI__MidiEvent);
    self->velocities = calloc(self->fault == OVERFLOW ? 127 : 128, sizeof(int)); // fault: leak
    return self;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
    Plugin* self = handle;
    if (port == 0) {
        self->in = data;
    } else {
        self->level = data;
    }
}

static void note_on(Plugin* self, int key, int velocity) {
    self->velocities[key] = velocity; // fault: overflow
    if (key == 127) {
        *self->level = (float)(1 << (self->fault == SHIFT ? key : key % 8)); // fault: shift
    }
    if (self->fault == SAVE_RACE) {
        ++self->notes;
    }
    atomic_fetch_add_explicit(&self->safe_notes, 1, memory_order_relaxed);
    self->schedule->schedule_work(self->schedule->handle, sizeof key, &key);
}

static void run(LV2_Handle handle, uint32_t frames) {
    (void)frames;
    Plugin* self = handle;
    LV2_ATOM_SEQUENCE_FOREACH(self->in, event) {
        const uint8_t* bytes = (const uint8_t*)(event + 1);
        if (event->body.type == self->midi && (bytes[0] & 0xF0) == 0x90) {
            note_on(self, bytes[1], bytes[2]);
        }
    }
    *self->level = (float)(self->jobs + atomic_load_explicit(&self->safe_jobs, memory_order_relaxed));
}

static void cleanup(LV2_Handle handle) {
    Plugin* self = handle;
    if (self->fault != LEAK) {
        free(self->velocities);
    }
    free(self);
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle to, uint32_t size, const void* data) {
    Plugin* self = handle;
    if (self->fault == WORK_RACE) {
        ++self->jobs; // fault: work-race
    }
    atomic_fetch_add_explicit(&self->safe_jobs, 1, memory_order_relaxed);
    return respond(to, size, data);
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
    (void)size;
    *((Plugin*)handle)->level = (float)*(const int*)data;
    return LV2_WORKER_SUCCESS;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store, LV2_State_Handle to,
                             uint32_t flags, const LV2_Feature* const* features) {
    (void)store;
    (void)to;
    (void)flags;
    (void)features;
    const Plugin* self = handle;
    return self->notes < 0 ? LV2_STATE_ERR_UNKNOWN : LV2_STATE_SUCCESS; // fault: save-race
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle from, uint32_t flags, const LV2_Feature* const* features) {
    (void)retrieve;
    (void)from;
    (void)flags;
    (void)features;
    ((Plugin*)handle)->notes = 0;
    return LV2_STATE_SUCCESS;
}

static const void* extension_data(const char* uri) {
    static const LV2_Worker_Interface worker = {work, work_response, NULL};
    static const LV2_State_Interface state = {save, restore};
    if (!strcmp(uri, LV2_WORKER__interface)) {
        return &worker;
    }
    return strcmp(uri, LV2_STATE__interface) ? NULL : &state;
}

#define PLUGIN(name)                                                                                         \
    { URI name, instantiate, connect_port, NULL, run, NULL, cleanup, extension_data }
#define TWINS(name) PLUGIN(name), PLUGIN(name "-ok")

static const LV2_Descriptor descriptors[] = {TWINS("overflow"), TWINS("leak"), TWINS("shift"),
                                             TWINS("work-race"), TWINS("save-race")};

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    return index < sizeof descriptors / sizeof *descriptors ? &descriptors[index] : NULL;
}
