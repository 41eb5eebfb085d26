// Plugins that show how the runner hosts them. Each has a message input, a message output and a control.
#include <lv2/atom/util.h>
#include <lv2/event/event.h>
#include <lv2/midi/midi.h>
#include <lv2/state/state.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define PREFIX "urn:test:hosted:"

enum { FIRST_BAD_NOTE = 100, SECOND_BAD_NOTE = 101 };

typedef struct {
    void* in;
    void* out;
    const float* level;
    LV2_URID_Map* map;
    LV2_Worker_Schedule* schedule;
    LV2_URID midi;
    LV2_URID sequence;
    LV2_URID integer;
    LV2_URID key;
    uint32_t capacity;
    int32_t restored;
    int32_t rate;
    bool armed;
    pthread_t audio_thread;
} Plugin;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    (void)bundle;
    if (!strcmp(descriptor->URI, PREFIX "refuses")) {
        return NULL;
    }
    Plugin* self = calloc(1, sizeof *self);
    for (; *features; features++) {
        if (!strcmp((*features)->URI, LV2_URID__map)) {
            self->map = (*features)->data;
        } else if (!strcmp((*features)->URI, LV2_WORKER__schedule)) {
            self->schedule = (*features)->data;
        }
    }
    self->midi = self->map->map(self->map->handle, LV2_MIDI__MidiEvent);
    self->sequence = self->map->map(self->map->handle, LV2_ATOM__Sequence);
    self->integer = self->map->map(self->map->handle, LV2_ATOM__Int);
    self->key = self->map->map(self->map->handle, PREFIX "number");
    self->rate = (int32_t)rate;
    return self;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* buffer) {
    Plugin* self = handle;
    if (port == 0) {
        self->in = buffer;
    } else if (port == 1) {
        self->out = buffer;
    } else {
        self->level = buffer;
    }
}

static void begin_output(Plugin* self) {
    LV2_Atom_Sequence* out = self->out;
    self->capacity = out->atom.size;
    *out = (LV2_Atom_Sequence){{sizeof out->body, self->sequence}, {0, 0}};
}

static void say(Plugin* self, int32_t number) {
    struct {
        LV2_Atom_Event event;
        int32_t body;
    } message = {{{0}, {sizeof number, self->integer}}, number};
    lv2_atom_sequence_append_event(self->out, self->capacity, &message.event);
}

static int note_on(const Plugin* self, const LV2_Atom_Event* event) {
    const uint8_t* bytes = (const uint8_t*)(event + 1);
    return event->body.type == self->midi && event->body.size == 3 && bytes[0] == 0x90 ? bytes[1] : -1;
}

static void run_through(LV2_Handle handle, uint32_t frames) {
    (void)frames;
    Plugin* self = handle;
    begin_output(self);
    LV2_ATOM_SEQUENCE_FOREACH((LV2_Atom_Sequence*)self->in, event) {
        lv2_atom_sequence_append_event(self->out, self->capacity, event);
    }
}

// Crashes on the second bad note, but only after the first.
static void run_fragile(LV2_Handle handle, uint32_t frames) {
    Plugin* self = handle;
    LV2_ATOM_SEQUENCE_FOREACH((LV2_Atom_Sequence*)self->in, event) {
        self->armed |= note_on(self, event) == FIRST_BAD_NOTE;
        if (self->armed && note_on(self, event) == SECOND_BAD_NOTE) {
            abort();
        }
    }
    run_through(handle, frames);
}

// Never returns from a cycle with a note.
static void run_hangs(LV2_Handle handle, uint32_t frames) {
    Plugin* self = handle;
    LV2_ATOM_SEQUENCE_FOREACH((LV2_Atom_Sequence*)self->in, event) {
        while (note_on(self, event) >= 0) {
            sleep(1);
        }
    }
    run_through(handle, frames);
}

static void run_exits(LV2_Handle handle, uint32_t frames) {
    (void)handle;
    (void)frames;
    exit(EXIT_SUCCESS);
}

// Answers a note with the cycle's length, the rate, the control and the restored number, and schedules a job.
static void run_reports(LV2_Handle handle, uint32_t frames) {
    Plugin* self = handle;
    self->audio_thread = pthread_self();
    begin_output(self);
    LV2_ATOM_SEQUENCE_FOREACH((LV2_Atom_Sequence*)self->in, event) {
        int32_t note = note_on(self, event);
        if (note >= 0) {
            say(self, (int32_t)frames);
            say(self, self->rate);
            say(self, (int32_t)*self->level);
            say(self, self->restored);
            self->schedule->schedule_work(self->schedule->handle, sizeof note, &note);
        }
    }
}

// Responds with the note, negated if this is the audio thread.
static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle worker, uint32_t size, const void* data) {
    Plugin* self = handle;
    int32_t note = *(const int32_t*)data * (pthread_equal(pthread_self(), self->audio_thread) ? -1 : 1);
    printf("worked on %d\n", note);
    return respond(worker, size, &note);
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
    (void)size;
    say(handle, *(const int32_t*)data);
    return LV2_WORKER_SUCCESS;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store, LV2_State_Handle state,
                             uint32_t flags, const LV2_Feature* const* features) {
    (void)features;
    Plugin* self = handle;
    return store(state, self->key, &self->restored, sizeof self->restored, self->integer, flags);
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle state, uint32_t flags, const LV2_Feature* const* features) {
    (void)features;
    Plugin* self = handle;
    size_t size;
    uint32_t type;
    const int32_t* number = retrieve(state, self->key, &size, &type, &flags);
    self->restored = number && type == self->integer ? *number : -1;
    return LV2_STATE_SUCCESS;
}

static const void* extension_data(const char* uri) {
    static const LV2_Worker_Interface WORKER = {work, work_response, NULL};
    static const LV2_State_Interface STATE = {save, restore};
    if (!strcmp(uri, LV2_WORKER__interface)) {
        return &WORKER;
    }
    return strcmp(uri, LV2_STATE__interface) ? NULL : &STATE;
}

static void run_events(LV2_Handle handle, uint32_t frames) {
    (void)frames;
    Plugin* self = handle;
    const LV2_Event_Buffer* in = self->in;
    LV2_Event_Buffer* out = self->out;
    memcpy(out->data, in->data, in->size);
    out->size = in->size;
    out->event_count = in->event_count;
}

static void run_message(LV2_Handle handle, uint32_t frames) {
    (void)frames;
    Plugin* self = handle;
    const uint16_t* type_and_size = self->in;
    memcpy(self->out, self->in, 4 + (size_t)type_and_size[1]);
}

#define PLUGIN(name, run, extensions)                                                                        \
    { PREFIX name, instantiate, connect_port, NULL, run, NULL, free, extensions }

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    static const LV2_Descriptor DESCRIPTORS[] = {
        PLUGIN("through", run_through, NULL), PLUGIN("fragile", run_fragile, NULL),
        PLUGIN("hangs", run_hangs, NULL),     PLUGIN("reports", run_reports, extension_data),
        PLUGIN("events", run_events, NULL),   PLUGIN("message", run_message, NULL),
        PLUGIN("value", run_message, NULL),   PLUGIN("refuses", run_through, NULL),
        PLUGIN("exits", run_exits, NULL),
    };
    return index < sizeof DESCRIPTORS / sizeof *DESCRIPTORS ? &DESCRIPTORS[index] : NULL;
}
