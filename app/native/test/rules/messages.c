// The cases, and the atoms of those that are about a single message.
#include "plugin.h"

#include <lv2/patch/patch.h>
#include <lv2/time/time.h>
#include <lv2/units/units.h>

#define FORGE (&p->forge)

static void midi(Plugin* p, const char* bytes, uint32_t size) {
    forge_raw(p, urid(p, LV2_MIDI__MidiEvent), bytes, size);
}

static void words(Plugin* p, LV2_URID type, uint32_t count, const uint32_t* body) {
    forge_raw(p, type, body, 4 * count);
}

/// An Object whose one property is a 4-byte atom.
static void object(Plugin* p, const char* otype, LV2_URID key, LV2_URID type, uint32_t value) {
    words(p, FORGE->Object, 8, (uint32_t[]){0, urid(p, otype), key, 0, 4, type, value, 0});
}

static void key_without_value(Plugin* p) {
    words(p, FORGE->Object, p->faulty ? 4 : 6, (uint32_t[]){0, 0, urid(p, "urn:key"), 0, 0, 0});
}

static void swapped_header(Plugin* p) {
    const uint32_t type = urid(p, LV2_MIDI__MidiEvent);
    const uint32_t atom[] = {p->faulty ? type : 3, p->faulty ? 3 : type, 0x403C80, 0};
    lv2_atom_forge_raw(FORGE, atom, sizeof atom);
}

static void scalar_size(Plugin* p) {
    words(p, p->faulty ? FORGE->Int : FORGE->Long, 2, (uint32_t[]){1, 0});
}

static void small_object(Plugin* p) {
    words(p, FORGE->Object, p->faulty ? 1 : 2, (uint32_t[]){0, 0});
}

static void unterminated(Plugin* p) {
    forge_raw(p, FORGE->Path, "/a/b.wav", p->faulty ? 8 : 9);
}

static void bad_utf8(Plugin* p) {
    const char* text = p->faulty ? "caf\xE9" : "caf\xC3\xA9";
    lv2_atom_forge_string(FORGE, text, strlen(text));
}

static void inner_nul(Plugin* p) {
    lv2_atom_forge_string(FORGE, "abc", p->faulty ? 4 : 3);
}

static void unmapped(Plugin* p) {
    words(p, p->faulty ? 60000 : urid(p, "urn:own-type"), 1, (uint32_t[]){60001});
}

static void zero_key(Plugin* p) {
    object(p, "urn:class", p->faulty ? 0 : urid(p, "urn:key"), FORGE->Int, 0);
}

static void nested_reference(Plugin* p) {
    words(p, FORGE->Tuple, p->faulty ? 4 : 2, (uint32_t[]){p->faulty ? 8 : 0, 0, 1, 2});
}

static void reference(Plugin* p) {
    words(p, 0, p->faulty ? 2 : 0, (uint32_t[]){1, 2});
}

static void vector(Plugin* p) {
    words(p, FORGE->Vector, 4, (uint32_t[]){p->faulty ? 0 : 4, FORGE->Int, 1, 2});
}

static void lang_and_datatype(Plugin* p) {
    const LV2_URID german = urid(p, "http://lexvo.org/id/iso639-3/deu");
    lv2_atom_forge_literal(FORGE, "Hallo", 5, p->faulty ? urid(p, "urn:type") : 0, german);
}

static void lang_form(Plugin* p) {
    lv2_atom_forge_literal(FORGE, "Hallo", 5, 0,
                           urid(p, p->faulty ? "urn:de" : "http://lexvo.org/id/iso639-1/de"));
}

static void relative_path(Plugin* p) {
    lv2_atom_forge_path(FORGE, p->faulty ? "ab/c.wav" : "/a/c.wav", 8);
}

static void empty_path(Plugin* p) {
    lv2_atom_forge_path(FORGE, "/", p->faulty ? 0 : 1);
}

static void uri_as_string(Plugin* p) {
    lv2_atom_forge_string(FORGE, p->faulty ? "http://a.example/b" : "http://a.example b", 18);
}

static void blank(Plugin* p) {
    words(p, urid(p, p->faulty ? LV2_ATOM__Blank : LV2_ATOM__Object), 2,
          (uint32_t[]){p->faulty ? 60000 : 0, 0});
}

static void duplicate_key(Plugin* p) {
    const uint32_t key = urid(p, "urn:key");
    words(p, FORGE->Object, 10,
          (uint32_t[]){0, 0, key, 0, 0, 0, p->faulty ? key : urid(p, "urn:other"), 0, 0, 0});
}

static void sequence_unit(Plugin* p) {
    words(p, FORGE->Sequence, 2, (uint32_t[]){urid(p, p->faulty ? LV2_UNITS__hz : LV2_UNITS__beat), 0});
}

static void running_status(Plugin* p) {
    midi(p, p->faulty ? "\x3C\x40" : "\xC0\x40", 2);
}

static void midi_length(Plugin* p) {
    midi(p, "\xC0\x05", p->faulty ? 3 : 2);
}

static void long_sysex(Plugin* p) {
    char sysex[300] = "\xF0";
    sysex[sizeof sysex - 1] = p->faulty ? 0 : '\xF7';
    midi(p, sysex, sizeof sysex);
}

static void data_byte(Plugin* p) {
    midi(p, p->faulty ? "\xB0\x07\x80" : "\xB0\x07\x7F", 3);
}

static void note_on_zero(Plugin* p) {
    midi(p, p->faulty ? "\x90\x30\x00" : "\x80\x30\x00", 3);
}

static void missing_value(Plugin* p) {
    object(p, p->faulty ? LV2_PATCH__Set : LV2_PATCH__Get, urid(p, LV2_PATCH__property), FORGE->URID,
           urid(p, "urn:gain"));
}

static void property_as_int(Plugin* p) {
    object(p, LV2_PATCH__Get, urid(p, LV2_PATCH__property), p->faulty ? FORGE->Int : FORGE->URID,
           urid(p, "urn:gain"));
}

static void beat_as_int(Plugin* p) {
    object(p, LV2_TIME__Position, urid(p, p->faulty ? LV2_TIME__beat : LV2_TIME__beatUnit), FORGE->Int, 4);
}

static void abstract_type(Plugin* p) {
    words(p, p->faulty ? urid(p, LV2_ATOM__Number) : FORGE->Int, 1, (uint32_t[]){1});
}

static void deep(Plugin* p) {
    for (uint32_t depth = p->faulty ? 129 : 128; depth > 0; depth--) {
        lv2_atom_forge_atom(FORGE, 8 * (depth - 1), FORGE->Tuple);
    }
}

const Case cases[] = {
    {"child-overruns-parent", key_without_value},
    {"child-overruns-parent.swapped", swapped_header},
    {"scalar-size", scalar_size},
    {"body-too-small", small_object},
    {"string-unterminated", unterminated},
    {"string-bad-utf8", bad_utf8},
    {"string-inner-nul", inner_nul},
    {"id-unmapped", unmapped},
    {"id-zero", zero_key},
    {"reference-nested", nested_reference},
    {"reference-unsupported", reference},
    {"vector-geometry", vector},
    {"literal-lang-and-datatype", lang_and_datatype},
    {"literal-lang-form", lang_form},
    {"path-not-absolute", relative_path},
    {"path-not-absolute.empty", empty_path},
    {"uri-as-string", uri_as_string},
    {"deprecated-object-type", blank},
    {"duplicate-key", duplicate_key},
    {"sequence-unit", sequence_unit},
    {"midi-status", running_status},
    {"midi-length", midi_length},
    {"midi-length.sysex", long_sysex},
    {"midi-data-byte", data_byte},
    {"midi-note-on-zero", note_on_zero},
    {"patch-missing-key", missing_value},
    {"patch-key-type", property_as_int},
    {"time-value", beat_as_int},
    {"abstract-type", abstract_type},
    {"atom-beyond-limit", deep},
    // Acted out by the plugin.
    {"event-time-missing", NULL},
    {"event-time-order", NULL},
    {"event-time-range", NULL},
    {"body-too-small.sequence", NULL},
    {"port-buffer-type", NULL},
    {"output-not-written", NULL},
    {"output-overflow", NULL},
    {"event-buffer-inconsistent", NULL},
    {"event-buffer-mutated", NULL},
    {"note-stuck", NULL},
    {"state-key", NULL},
    {"state-key.twice", NULL},
    {"state-not-pod", NULL},
    // By the UI.
    {"ui-transfer-size", NULL},
    {"ui-transfer-size.long", NULL},
    {"ui-transfer-size.float", NULL},
    {"child-overruns-parent.ui", NULL},
    // By the host. The plugin passes its input on, and is not blamed for it.
    {"atom-misaligned", NULL},
    {"output-not-prepared", NULL},
    {"port-below-minimum-size", NULL},
    {"port-buffers-overlap", NULL},
    {"event-time-range.host", NULL},
    {"midi-note-on-zero.host", NULL},
    {"id-inconsistent", NULL},
    {"message-lost", NULL},
    {"message-lost.to-plugin", NULL},
    {"work-lost", NULL},
    {"work-lost.response", NULL},
    {"work-lost.refused", NULL},
    {NULL, NULL},
};
