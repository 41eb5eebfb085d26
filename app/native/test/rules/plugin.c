// One plugin behind all the cases. It passes its input on, and acts its case out in cycle 1.
#include "plugin.h"

#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/state/state.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX_PLUGINS 256

/// The event extension's buffer. Its own header is deprecated, and warns.
typedef struct {
    uint8_t* data;
    uint16_t header_size, stamp_type;
    uint32_t event_count, capacity, size;
} EventBuffer;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    (void)rate, (void)bundle;
    Plugin* p = calloc(1, sizeof *p);
    p->uri = descriptor->URI;
    p->faulty = is_faulty(p->uri);
    p->map = lv2_features_data(features, LV2_URID__map);
    p->schedule = lv2_features_data(features, LV2_WORKER__schedule);
    lv2_atom_forge_init(&p->forge, p->map);
    if (is_case(p->uri, "id-inconsistent")) {
        urid(p, p->uri);
        urid(p, p->uri);
    }
    return p;
}

static void connect_port(LV2_Handle instance, uint32_t port, void* data) {
    ((Plugin*)instance)->ports[port] = data;
}

static void clock_at(Plugin* p, int64_t frame, bool stamped) {
    if (stamped) {
        lv2_atom_forge_frame_time(&p->forge, frame);
    }
    forge_raw(p, urid(p, LV2_MIDI__MidiEvent), "\xF8", 1);
}

static void write_events(Plugin* p) {
    for (const Case* each = cases; each->name; each++) {
        if (each->write && is_case(p->uri, each->name)) {
            lv2_atom_forge_frame_time(&p->forge, 100);
            each->write(p);
        }
    }
    if (is_case(p->uri, "event-time-missing") || is_case(p->uri, "event-time-order")) {
        clock_at(p, 100, true);
        clock_at(p, p->faulty ? 20 : 100, !p->faulty || is_case(p->uri, "event-time-order"));
    } else if (is_case(p->uri, "event-time-range")) {
        clock_at(p, p->faulty ? BLOCK : BLOCK - 1, true);
    } else if (is_case(p->uri, "message-lost")) {
        for (int i = 0; i < BURST; i++) {
            lv2_atom_forge_frame_time(&p->forge, 100);
            lv2_atom_forge_int(&p->forge, i);
        }
    } else if (strstr(p->uri, "work-lost")) {
        for (int job = 0; job < 10; job++) {
            p->schedule->schedule_work(p->schedule->handle, sizeof job, &job);
        }
    }
}

static void spoil_header(Plugin* p, LV2_Atom* out, LV2_Atom preset) {
    if (is_case(p->uri, "output-overflow")) {
        // One Chunk that fills the space to the last byte, or claims 8 more.
        out->size = preset.size + (p->faulty ? 8 : 0);
        memcpy(out + 2, (uint32_t[]){0, 0, out->size - 24, p->forge.Chunk}, 16);
    } else if (p->faulty && is_case(p->uri, "output-not-written")) {
        *out = preset;
    } else if (p->faulty && is_case(p->uri, "body-too-small.sequence")) {
        out->size = 0;
    } else if (p->faulty && is_case(p->uri, "port-buffer-type")) {
        *out = (LV2_Atom){8, p->forge.Object};
    }
}

static void run_event_ports(Plugin* p) {
    EventBuffer* out = p->ports[PORT_OUT];
    const uint32_t event[] = {5, 0, urid(p, LV2_MIDI__MidiEvent) | 1U << 16, 0xF8};
    memcpy(out->data, event, sizeof event);
    out->size = sizeof event;
    out->event_count = 1;
    if (p->faulty && p->cycle == 1 && is_case(p->uri, "event-buffer-inconsistent")) {
        out->event_count = 2;
    } else if (p->faulty && p->cycle == 1) {
        ((EventBuffer*)p->ports[PORT_IN])->capacity--;
    }
}

static void run_atom_ports(Plugin* p) {
    LV2_Atom* out = p->ports[PORT_OUT];
    const LV2_Atom preset = *out;
    *(LV2_Atom_Sequence*)p->ports[PORT_AUX] = (LV2_Atom_Sequence){{8, p->forge.Sequence}, {0, 0}};
    LV2_Atom_Forge_Frame frame;
    lv2_atom_forge_set_buffer(&p->forge, (uint8_t*)out, preset.size + sizeof *out);
    lv2_atom_forge_sequence_head(&p->forge, &frame, 0);
    const bool forgets = p->faulty && is_case(p->uri, "note-stuck") && p->cycle == 3;
    LV2_ATOM_SEQUENCE_FOREACH((const LV2_Atom_Sequence*)p->ports[PORT_IN], event) {
        if (!forgets) {
            lv2_atom_forge_write(&p->forge, event, sizeof *event + event->body.size);
        }
    }
    if (p->cycle == 1) {
        write_events(p);
    }
    lv2_atom_forge_pop(&p->forge, &frame);
    if (p->cycle == 1) {
        spoil_header(p, out, preset);
    }
}

static void run(LV2_Handle instance, uint32_t frames) {
    (void)frames;
    Plugin* p = instance;
    if (strstr(p->uri, "event-buffer")) {
        run_event_ports(p);
    } else {
        run_atom_ports(p);
    }
    p->cycle++;
}

static LV2_State_Status save(LV2_Handle instance, LV2_State_Store_Function store, LV2_State_Handle handle,
                             uint32_t flags, const LV2_Feature* const* features) {
    (void)flags, (void)features;
    const Plugin* p = instance;
    const int32_t value = 1;
    const uint32_t pod = p->faulty && is_case(p->uri, "state-not-pod") ? 0 : LV2_STATE_IS_POD;
    LV2_URID key = urid(p, p->faulty && is_case(p->uri, "state-key.twice") ? "urn:key" : "urn:other");
    key = p->faulty && is_case(p->uri, "state-key") ? 0 : key;
    store(handle, urid(p, "urn:key"), &value, sizeof value, p->forge.Int, LV2_STATE_IS_POD);
    return store(handle, key, &value, sizeof value, p->forge.Int, pod);
}

static LV2_Worker_Status work(LV2_Handle instance, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle handle, uint32_t size, const void* data) {
    (void)instance;
    return respond(handle, size, data);
}

static LV2_Worker_Status work_response(LV2_Handle instance, uint32_t size, const void* data) {
    (void)instance, (void)size, (void)data;
    return LV2_WORKER_SUCCESS;
}

static const void* extension_data(const char* uri) {
    static const LV2_State_Interface state = {save, NULL};
    static const LV2_Worker_Interface worker = {work, work_response, NULL};
    if (!strcmp(uri, LV2_STATE__interface)) {
        return &state;
    }
    return strcmp(uri, LV2_WORKER__interface) ? NULL : &worker;
}

static void rest(LV2_Handle instance) {
    (void)instance;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    static LV2_Descriptor descriptors[MAX_PLUGINS];
    static char uris[MAX_PLUGINS][96];
    for (uint32_t i = 0; i <= index / 2; i++) {
        if (!cases[i].name) {
            return NULL;
        }
    }
    snprintf(uris[index], sizeof uris[index], PREFIX "%s%s", cases[index / 2].name, index % 2 ? "-ok" : "");
    descriptors[index] =
        (LV2_Descriptor){uris[index], instantiate, connect_port, rest, run, rest, free, extension_data};
    return &descriptors[index];
}
