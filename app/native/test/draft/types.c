/* Plugins that write one atom of every draft type, from the structs of the header alone. */
#include "example.h"

#include <string.h>

#define PREFIX "urn:atomscope:test:draft:"
#define EG "http://example.org/"

typedef struct {
    const Plugin* plugin;
    uint32_t end; /* of the bytes written, without any padding behind them */
    _Alignas(8) uint8_t bytes[1024];
} Writer;

/* Uses both names of the event context, which must come to the same. */
static uint16_t type_id(const Writer* writer, const char* name) {
    char uri[64] = DRAFT_ATOM_PREFIX;
    const DraftUriMap* map = writer->plugin->uri_map;
    const char* context = strlen(name) % 2 ? DRAFT_EVENT_CONTEXT : DRAFT_ATOM_CONTEXT;
    return (uint16_t)map->uri_to_id(map->callback_data, context, strcat(uri, name));
}

static void append(Writer* writer, const void* bytes, size_t size) {
    memcpy(writer->bytes + writer->end, bytes, size);
    writer->end += (uint32_t)size;
}

static DraftAtom* begin(Writer* writer, const char* type, const void* body, size_t size) {
    writer->end = draft_pad(writer->end);
    DraftAtom* atom = (DraftAtom*)(writer->bytes + writer->end);
    append(writer, &(DraftAtom){type_id(writer, type), (uint16_t)size}, sizeof(DraftAtom));
    append(writer, body, size);
    return atom;
}

static void finish(Writer* writer, DraftAtom* atom) {
    atom->size = (uint16_t)(writer->bytes + writer->end - (uint8_t*)draft_atom_body(atom));
}

static void key(Writer* writer, const char* uri) {
    writer->end = draft_pad(writer->end);
    append(writer, &(uint32_t){example_id(writer->plugin, uri)}, sizeof(uint32_t));
}

static void write_blank(Writer* writer) {
    DraftAtom* blank = begin(writer, "Blank", &(DraftObject){0, 7}, sizeof(DraftObject));
    key(writer, EG "name");
    begin(writer, "String", "odd one", 8);
    key(writer, EG "flag");
    begin(writer, "Byte", &(uint8_t){1}, 1);
    finish(writer, blank);
}

static void write_resource(Writer* writer) {
    const DraftObject head = {example_id(writer->plugin, EG "graph"), example_id(writer->plugin, EG "thing")};
    DraftAtom* resource = begin(writer, "Resource", &head, sizeof(head));
    key(writer, EG "inner");
    write_blank(writer);
    key(writer, EG "gain");
    begin(writer, "Double", &(double){0.25}, 8);
    finish(writer, resource);
}

static void write_containers(Writer* writer) {
    const Plugin* plugin = writer->plugin;
    const DraftLiteral english = {0, example_id(plugin, "http://lexvo.org/id/term/en")};
    DraftAtom* atom = begin(writer, "Literal", &english, sizeof(english));
    append(writer, "Hello", 6);
    finish(writer, atom);

    atom = begin(writer, "Vector", &(DraftVector){3, type_id(writer, "Float")}, sizeof(DraftVector));
    append(writer, (float[]){1, 2, 3}, 3 * sizeof(float));
    finish(writer, atom);

    atom = begin(writer, "Tuple", "", 0);
    begin(writer, "Byte", &(uint8_t){9}, 1);
    begin(writer, "Int64", &(int64_t){-1}, 8);
    finish(writer, atom);

    atom = begin(writer, "Property", "", 0);
    key(writer, EG "answer");
    begin(writer, "Int32", &(int32_t){42}, 4);
    finish(writer, atom);

    write_blank(writer);
    write_resource(writer);
    atom = begin(writer, "Model", "", 0);
    write_blank(writer);
    write_resource(writer);
    finish(writer, atom);
}

static void start(Plugin* plugin) {
    Writer* writer = example_state(plugin);
    writer->plugin = plugin;
    begin(writer, "Bang", "", 0);
    begin(writer, "Byte", &(uint8_t){200}, 1);
    begin(writer, "Int32", &(int32_t){-7}, 4);
    begin(writer, "Int64", &(int64_t){5000000000}, 8);
    begin(writer, "Bool", &(int32_t){1}, 4);
    begin(writer, "Float", &(float){0.5F}, 4);
    begin(writer, "Double", &(double){-2.75}, 8);
    begin(writer, "ID", &(uint32_t){example_id(plugin, EG "thing")}, 4);
    begin(writer, "BlankID", &(uint32_t){7}, 4);
    begin(writer, "String", "gr\xC3\xBCn", 6);
    write_containers(writer);
}

/* The atom with that index, or NULL. */
static const DraftAtom* written(Plugin* plugin, uint64_t index) {
    const Writer* writer = example_state(plugin);
    for (uint32_t offset = 0; offset < writer->end; index--) {
        const DraftAtom* atom = (const DraftAtom*)(writer->bytes + offset);
        if (index == 0) {
            return atom;
        }
        offset += sizeof(*atom) + draft_pad(atom->size);
    }
    return NULL;
}

static void run_messages(Plugin* plugin) {
    const DraftAtom* atom = written(plugin, plugin->cycle);
    draft_atom_set_null(plugin->out);
    if (atom) {
        memcpy(plugin->out, atom, sizeof(*atom) + atom->size);
    }
}

static void run_events(Plugin* plugin) {
    LV2_Event_Buffer* out = plugin->out;
    out->stamp_type = out->event_count = out->size = 0;
    for (const DraftAtom* atom; plugin->cycle == 0 && (atom = written(plugin, out->event_count));) {
        LV2_Event* event = (LV2_Event*)(out->data + out->size);
        *event = (LV2_Event){.frames = out->event_count++};
        memcpy(&event->type, atom, sizeof(*atom) + atom->size);
        out->size += ((uint32_t)sizeof(*event) + event->size + 7U) & ~7U;
    }
}

/* Works only in hosts that give a URI the same number in every context. */
static void start_in_wrong_context(Plugin* plugin) {
    Writer* writer = example_state(plugin);
    append(writer, &(DraftAtom){(uint16_t)example_id(plugin, DRAFT_ATOM_PREFIX "Bang"), 0},
           sizeof(DraftAtom));
}

#define WRITER(name) .uri = PREFIX name, .state_size = sizeof(Writer)

const Example type_writers[] = {
    {WRITER("message-types"), .start = start, .run = run_messages},
    {WRITER("event-types"), .start = start, .run = run_events},
    {WRITER("wrong-context"), .start = start_in_wrong_context, .run = run_messages},
    {0},
};
