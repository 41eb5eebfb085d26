// Writes an atom of every type with LV2's own forge. Prints "atom NAME HEX" for each, and "uri ID URI" as it
// maps.
#include <lv2/atom/forge.h>
#include <lv2/midi/midi.h>
#include <lv2/units/units.h>
#include <stdio.h>
#include <stdlib.h>

static LV2_Atom_Forge forge;
static _Alignas(8) uint8_t buffer[1024];

static LV2_URID map(LV2_URID_Map_Handle handle, const char* uri) {
    (void)handle;
    static const char* uris[64];
    LV2_URID id = 1;
    while (uris[id] && strcmp(uris[id], uri) != 0) {
        id++;
    }
    uris[id] = uri;
    printf("uri %u %s\n", id, uri);
    return id;
}

/// Prints the atom that was just written, and starts the next.
static void print(const char* name) {
    printf("atom %s ", name);
    for (uint32_t i = 0; i < lv2_atom_total_size((const LV2_Atom*)buffer); i++) {
        printf("%02X", buffer[i]);
    }
    putchar('\n');
    lv2_atom_forge_set_buffer(&forge, buffer, sizeof buffer);
}

static void raw(LV2_URID type, const void* body, uint32_t size) {
    lv2_atom_forge_atom(&forge, size, type);
    lv2_atom_forge_write(&forge, body, size);
}

static void values(void) {
    raw(0, "", 0), print("null");
    lv2_atom_forge_int(&forge, -7), print("int");
    lv2_atom_forge_long(&forge, 5000000000), print("long");
    lv2_atom_forge_float(&forge, 0.1F), print("float");
    lv2_atom_forge_double(&forge, -2.5e-300), print("double");
    lv2_atom_forge_bool(&forge, true), print("bool");
    lv2_atom_forge_urid(&forge, map(NULL, "urn:x")), print("urid");
    lv2_atom_forge_string(&forge, "caf\xC3\xA9", 5), print("string");
    lv2_atom_forge_uri(&forge, "rel/x", 5), print("uri");
    lv2_atom_forge_path(&forge, "/a b.wav", 8), print("path");
    lv2_atom_forge_literal(&forge, "Hallo", 5, 0, map(NULL, "http://lexvo.org/id/iso639-3/deu")),
        print("literal");
    raw(forge.Chunk, "\1\2\3", 3), print("chunk");
    raw(map(NULL, "urn:own"), "\xAA\xBB", 2), print("unknown");
    lv2_atom_forge_vector(&forge, sizeof(float), forge.Float, 3, (float[]){1, 2, 3}), print("vector");
}

static void containers(void) {
    LV2_Atom_Forge_Frame outer;
    LV2_Atom_Forge_Frame inner;
    lv2_atom_forge_tuple(&forge, &outer);
    lv2_atom_forge_int(&forge, 1);
    lv2_atom_forge_string(&forge, "x", 1);
    lv2_atom_forge_pop(&forge, &outer), print("tuple");

    lv2_atom_forge_object(&forge, &outer, map(NULL, "urn:it"), map(NULL, "urn:Class"));
    lv2_atom_forge_key(&forge, map(NULL, "urn:inner"));
    lv2_atom_forge_object(&forge, &inner, 0, 0);
    lv2_atom_forge_key(&forge, map(NULL, "urn:gain"));
    lv2_atom_forge_float(&forge, 0.5F);
    lv2_atom_forge_pop(&forge, &inner);
    lv2_atom_forge_key(&forge, map(NULL, "urn:on"));
    lv2_atom_forge_bool(&forge, false);
    lv2_atom_forge_pop(&forge, &outer), print("object");

    lv2_atom_forge_sequence_head(&forge, &outer, 0);
    lv2_atom_forge_frame_time(&forge, 3);
    raw(map(NULL, LV2_MIDI__MidiEvent), "\x90\x3C\x64", 3);
    lv2_atom_forge_frame_time(&forge, 200);
    lv2_atom_forge_long(&forge, 9);
    lv2_atom_forge_pop(&forge, &outer), print("frames");

    lv2_atom_forge_sequence_head(&forge, &outer, map(NULL, LV2_UNITS__beat));
    lv2_atom_forge_beat_time(&forge, 1.5);
    lv2_atom_forge_int(&forge, 1);
    lv2_atom_forge_pop(&forge, &outer), print("beats");
}

int main(void) {
    lv2_atom_forge_init(&forge, &(LV2_URID_Map){NULL, map});
    lv2_atom_forge_set_buffer(&forge, buffer, sizeof buffer);
    values();
    containers();
    return 0;
}
