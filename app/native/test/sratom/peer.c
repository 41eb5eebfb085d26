// Turns atoms into Turtle and back with libsratom.
//
//   sratom-peer write URIS FILE   each line of FILE is an atom in hex; prints Turtle for each, and then a NUL
//   sratom-peer read URIS FILE    FILE is Turtle; prints in hex the rdf:value of record 0, 1, ... while there
//   is one
//
// URIS has a URI on each line, and the number of a line is its ID.
#include <lv2/atom/atom.h>
#include <lv2/atom/forge.h>
#include <sratom/sratom.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// With a file as the base, sratom would make paths relative to it.
#define BASE "http://example.org/"
#define VALUE "http://www.w3.org/1999/02/22-rdf-syntax-ns#value"
#define U(text) ((const uint8_t*)(text))

enum { MAX_URIS = 4096, MAX_ATOM = 1 << 20 };

static char* uris[MAX_URIS];
static uint32_t uri_count;
static _Alignas(8) uint8_t buffer[MAX_ATOM];

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* uri) {
    (void)handle;
    for (uint32_t i = 0; i < uri_count; i++) {
        if (!strcmp(uris[i], uri)) {
            return i + 1;
        }
    }
    if (uri_count == MAX_URIS) {
        return 0;
    }
    uris[uri_count] = strdup(uri);
    return ++uri_count;
}

static const char* unmap_uri(LV2_URID_Unmap_Handle handle, LV2_URID id) {
    (void)handle;
    return id >= 1 && id <= uri_count ? uris[id - 1] : NULL;
}

static LV2_URID_Map map = {NULL, map_uri};
static LV2_URID_Unmap unmap = {NULL, unmap_uri};

static void write_atoms(Sratom* sratom, FILE* in) {
    const SerdNode subject = serd_node_from_string(SERD_URI, U("urn:test:subject"));
    const SerdNode predicate = serd_node_from_string(SERD_URI, U("urn:test:predicate"));
    char* line = NULL;
    for (size_t room = 0; getline(&line, &room, in) > 0;) {
        for (size_t i = 0; i < MAX_ATOM && sscanf(line + 2 * i, "%2hhx", &buffer[i]) == 1; i++) {
        }
        const LV2_Atom* atom = (const LV2_Atom*)buffer;
        char* text =
            sratom_to_turtle(sratom, &unmap, BASE, &subject, &predicate, atom->type, atom->size, atom + 1);
        fwrite(text, 1, strlen(text) + 1, stdout);
        free(text);
    }
    free(line);
}

static int read_atoms(Sratom* sratom, FILE* in) {
    const SerdNode base = serd_node_from_string(SERD_URI, U(BASE));
    SordWorld* world = sord_world_new();
    SordModel* model = sord_new(world, SORD_SPO, false);
    SerdEnv* env = serd_env_new(&base);
    SerdReader* reader = sord_new_reader(model, env, SERD_TURTLE, NULL);
    serd_reader_set_strict(reader, true);
    if (serd_reader_read_file_handle(reader, in, U("input"))) {
        return 1;
    }
    LV2_Atom_Forge forge;
    lv2_atom_forge_init(&forge, &map);
    for (unsigned number = 0;; number++) {
        char name[64];
        snprintf(name, sizeof name, "urn:atomscope:record:%u", number);
        SordNode* value =
            sord_get(model, sord_new_uri(world, U(name)), sord_new_uri(world, U(VALUE)), NULL, NULL);
        if (!value) {
            return 0;
        }
        memset(buffer, 0, sizeof buffer);
        lv2_atom_forge_set_buffer(&forge, buffer, sizeof buffer);
        sratom_read(sratom, &forge, world, model, value);
        for (size_t i = 0; i < sizeof(LV2_Atom) + ((const LV2_Atom*)buffer)->size; i++) {
            printf("%02X", buffer[i]);
        }
        putchar('\n');
    }
}

int main(int argc, char** argv) {
    FILE* table = argc == 4 ? fopen(argv[2], "r") : NULL;
    FILE* in = table ? fopen(argv[3], "r") : NULL;
    if (!in) {
        fputs("usage: sratom-peer write|read URIS FILE\n", stderr);
        return 2;
    }
    for (char uri[1024]; fscanf(table, "%1023s", uri) == 1;) {
        map_uri(NULL, uri);
    }
    Sratom* sratom = sratom_new(&map);
    if (!strcmp(argv[1], "read")) {
        sratom_set_sink(sratom, BASE, NULL, NULL, NULL);
        sratom_set_object_mode(sratom, SRATOM_OBJECT_MODE_BLANK);
        return read_atoms(sratom, in);
    }
    write_atoms(sratom, in);
    return 0;
}
