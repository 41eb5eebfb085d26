// A plugin that echoes its input, and has every interface that the tap wraps.
#include "echo.h"

#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/log/log.h>
#include <lv2/midi/midi.h>
#include <lv2/options/options.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    void* ports[4];
    const LV2_Worker_Schedule* schedule;
    const LV2_Log_Log* log;
    LV2_URID sequence, midi, integer, note, key;
    uint32_t capacity;
    uint32_t frames;
    int32_t saved;
    bool responded;
} Echo;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    (void)descriptor, (void)rate, (void)bundle;
    const LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
    Echo* echo = malloc(sizeof *echo);
    *echo = (Echo){.schedule = lv2_features_data(features, LV2_WORKER__schedule),
                   .log = lv2_features_data(features, LV2_LOG__log),
                   .sequence = map->map(map->handle, LV2_ATOM__Sequence),
                   .midi = map->map(map->handle, LV2_MIDI__MidiEvent),
                   .integer = map->map(map->handle, LV2_ATOM__Int),
                   .note = map->map(map->handle, LV2_LOG__Note),
                   .key = map->map(map->handle, ECHO_URI "#saved"),
                   .saved = 42};
    return echo;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
    ((Echo*)handle)->ports[port] = data;
}

static void add_status(Echo* echo, uint8_t status) {
    const struct {
        LV2_Atom_Event event;
        uint8_t body[8];
    } message = {{{echo->frames - 1}, {1, echo->midi}}, {status}};
    lv2_atom_sequence_append_event(echo->ports[PORT_OUT], echo->capacity, &message.event);
}

static __attribute__((noinline)) void write_nowhere(void) {
    volatile int* volatile nowhere = NULL;
    *nowhere = 1;
}

static __attribute__((noinline)) int descend(int depth) {
    volatile char frame[256] = {1};
    return depth < 0 ? 0 : descend(depth + 1) + frame[0];
}

static void obey(Echo* echo, const uint8_t* message) {
    void* volatile block = NULL;
    switch (message[1]) {
    case DO_WORK:
    case DO_SEGFAULT_IN_WORK:
        echo->schedule->schedule_work(echo->schedule->handle, 2, message + 1);
        break;
    case DO_LOG:
        echo->log->printf(echo->log->handle, echo->note, "value %d of %s\n", message[2], "echo");
        break;
    case DO_LEAK:
        block = malloc(100);
        break;
    case DO_SEGFAULT:
        write_nowhere();
        break;
    case DO_ABORT:
        abort();
    case DO_EXIT:
        exit(7);
    case DO_HANG:
        for (;;) {
            pause();
        }
    case DO_OVERFLOW_STACK:
        echo->saved = descend(0);
        break;
    case DO_CLAIM_TOO_MUCH:
        ((LV2_Atom*)echo->ports[PORT_OUT])->size = 1u << 30;
        break;
    default:
        (void)block;
    }
}

static void run(LV2_Handle handle, uint32_t frames) {
    Echo* echo = handle;
    LV2_Atom_Sequence* out = echo->ports[PORT_OUT];
    echo->capacity = out->atom.size - sizeof out->atom;
    echo->frames = frames;
    *out = (LV2_Atom_Sequence){{sizeof out->body, echo->sequence}, {0, 0}};
    float* audio = echo->ports[PORT_AUDIO];
    memset(audio, 0, frames * sizeof *audio);
    LV2_ATOM_SEQUENCE_FOREACH((const LV2_Atom_Sequence*)echo->ports[PORT_IN], event) {
        const uint8_t* message = LV2_ATOM_BODY_CONST(&event->body);
        lv2_atom_sequence_append_event(out, echo->capacity, event);
        audio[event->time.frames] += *(const float*)echo->ports[PORT_LEVEL] * message[1];
        if (event->body.type == echo->midi && message[0] == LV2_MIDI_MSG_CONTROLLER) {
            obey(echo, message);
        }
    }
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle respond_handle, uint32_t size, const void* data) {
    (void)handle, (void)size;
    const uint8_t* job = data;
    if (job[0] == DO_SEGFAULT_IN_WORK) {
        write_nowhere();
    }
    return respond(respond_handle, 1, job + 1);
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
    (void)size, (void)data;
    add_status(handle, LV2_MIDI_MSG_ACTIVE_SENSE);
    ((Echo*)handle)->responded = true;
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status end_run(LV2_Handle handle) {
    Echo* echo = handle;
    if (echo->responded) {
        add_status(echo, LV2_MIDI_MSG_CLOCK);
        echo->responded = false;
    }
    return LV2_WORKER_SUCCESS;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store, LV2_State_Handle state,
                             uint32_t flags, const LV2_Feature* const* features) {
    (void)flags, (void)features;
    const Echo* echo = handle;
    return store(state, echo->key, &echo->saved, sizeof echo->saved, echo->integer, LV2_STATE_IS_POD);
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle state, uint32_t flags, const LV2_Feature* const* features) {
    (void)flags, (void)features;
    Echo* echo = handle;
    echo->saved = *(const int32_t*)retrieve(state, echo->key, NULL, NULL, NULL);
    return LV2_STATE_SUCCESS;
}

static uint32_t set_options(LV2_Handle handle, const LV2_Options_Option* options) {
    (void)handle, (void)options;
    return LV2_OPTIONS_SUCCESS;
}

static const void* extension_data(const char* uri) {
    static const LV2_Worker_Interface worker = {work, work_response, end_run};
    static const LV2_State_Interface state = {save, restore};
    static const LV2_Options_Interface options = {NULL, set_options};
    if (strcmp(uri, LV2_WORKER__interface) == 0) {
        return &worker;
    }
    if (strcmp(uri, LV2_STATE__interface) == 0) {
        return &state;
    }
    return strcmp(uri, LV2_OPTIONS__interface) == 0 ? &options : NULL;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    static const LV2_Descriptor descriptor = {ECHO_URI, instantiate, connect_port, NULL,
                                              run,      NULL,        free,         extension_data};
    return index == 0 ? &descriptor : NULL;
}

static const LV2_Descriptor* get_plugin(LV2_Lib_Handle handle, uint32_t index) {
    (void)handle;
    return lv2_descriptor(index);
}

LV2_SYMBOL_EXPORT const LV2_Lib_Descriptor* lv2_lib_descriptor(const char* bundle,
                                                               const LV2_Feature* const* features) {
    (void)bundle, (void)features;
    static const LV2_Lib_Descriptor library = {NULL, sizeof library, free, get_plugin};
    return &library;
}
