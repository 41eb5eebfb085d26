/* Today's dialect: twice a second, plays a note and describes its voice in objects three levels deep. */
#include "example.h"

#include <lv2/atom/forge.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>

#define EG(name) EXAMPLE_PREFIX name

typedef struct {
    LV2_Atom_Forge forge;
    struct {
        LV2_URID midi_event, set, property, value;
        LV2_URID voice, Voice, Filter, Envelope, name, filter, cutoff, envelope, attack, release, partials;
    } ids;
    unsigned step;
} Nested;

static LV2_URID map(const Plugin* plugin, const char* uri) {
    return plugin->urid_map->map(plugin->urid_map->handle, uri);
}

static void start_nested(Plugin* plugin) {
    Nested* self = example_state(plugin);
    lv2_atom_forge_init(&self->forge, plugin->urid_map);
    self->ids.midi_event = map(plugin, LV2_MIDI__MidiEvent);
    self->ids.set = map(plugin, LV2_PATCH__Set);
    self->ids.property = map(plugin, LV2_PATCH__property);
    self->ids.value = map(plugin, LV2_PATCH__value);
    self->ids.voice = map(plugin, EG("voice"));
    self->ids.Voice = map(plugin, EG("Voice"));
    self->ids.Filter = map(plugin, EG("Filter"));
    self->ids.Envelope = map(plugin, EG("Envelope"));
    self->ids.name = map(plugin, EG("name"));
    self->ids.filter = map(plugin, EG("filter"));
    self->ids.cutoff = map(plugin, EG("cutoff"));
    self->ids.envelope = map(plugin, EG("envelope"));
    self->ids.attack = map(plugin, EG("attack"));
    self->ids.release = map(plugin, EG("release"));
    self->ids.partials = map(plugin, EG("partials"));
}

static void write_float(Nested* self, LV2_URID key, float value) {
    lv2_atom_forge_key(&self->forge, key);
    lv2_atom_forge_float(&self->forge, value);
}

static void begin_object(Nested* self, LV2_Atom_Forge_Frame* frame, LV2_URID key, LV2_URID otype) {
    lv2_atom_forge_key(&self->forge, key);
    lv2_atom_forge_object(&self->forge, frame, 0, otype);
}

static void write_voice(Nested* self) {
    static const char* const names[] = {"Glass", "Reed", "Brass", "Bell"};
    const char* name = names[self->step % 4];
    const float partials[] = {1.0F, 0.5F, 0.125F * (float)(self->step % 4), 0.0625F};
    LV2_Atom_Forge* forge = &self->forge;
    LV2_Atom_Forge_Frame voice, filter, envelope;

    begin_object(self, &voice, self->ids.value, self->ids.Voice);
    lv2_atom_forge_key(forge, self->ids.name);
    lv2_atom_forge_string(forge, name, (uint32_t)strlen(name));
    lv2_atom_forge_key(forge, self->ids.partials);
    lv2_atom_forge_vector(forge, sizeof(float), forge->Float, 4, partials);

    begin_object(self, &filter, self->ids.filter, self->ids.Filter);
    write_float(self, self->ids.cutoff, 400.0F + 200.0F * (float)(self->step % 16));

    begin_object(self, &envelope, self->ids.envelope, self->ids.Envelope);
    write_float(self, self->ids.attack, 0.125F);
    write_float(self, self->ids.release, 0.25F * (float)(1 + self->step % 3));

    lv2_atom_forge_pop(forge, &envelope);
    lv2_atom_forge_pop(forge, &filter);
    lv2_atom_forge_pop(forge, &voice);
}

static void write_note(Nested* self, int64_t frame, uint8_t status, uint8_t velocity) {
    static const uint8_t notes[] = {60, 64, 67, 72, 67, 64};
    const uint8_t message[] = {status, notes[self->step % sizeof(notes)], velocity};
    lv2_atom_forge_frame_time(&self->forge, frame);
    lv2_atom_forge_atom(&self->forge, sizeof(message), self->ids.midi_event);
    lv2_atom_forge_write(&self->forge, message, sizeof(message));
}

static void play_step(Nested* self, int64_t frame) {
    LV2_Atom_Forge_Frame set;
    lv2_atom_forge_frame_time(&self->forge, frame);
    lv2_atom_forge_object(&self->forge, &set, 0, self->ids.set);
    lv2_atom_forge_key(&self->forge, self->ids.property);
    lv2_atom_forge_urid(&self->forge, self->ids.voice);
    write_voice(self);
    lv2_atom_forge_pop(&self->forge, &set);
    write_note(self, frame, LV2_MIDI_MSG_NOTE_ON, 100);
    write_note(self, frame, LV2_MIDI_MSG_NOTE_OFF, 64);
    self->step++;
}

static void run_nested(Plugin* plugin) {
    Nested* self = example_state(plugin);
    LV2_Atom_Forge_Frame sequence;
    lv2_atom_forge_set_buffer(&self->forge, plugin->out, ((const LV2_Atom*)plugin->out)->size);
    lv2_atom_forge_sequence_head(&self->forge, &sequence, 0);
    const int64_t frame = example_timer(plugin, 0.5);
    if (frame >= 0) {
        play_step(self, frame);
    }
    lv2_atom_forge_pop(&self->forge, &sequence);
}

const Example nested_examples[] = {
    {.uri = EG("nested-objects"), .state_size = sizeof(Nested), .start = start_nested, .run = run_nested},
    {0},
};
