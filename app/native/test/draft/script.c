/* Plugins that make the calls which their input spells out: as a String, or as the payload of a blob.

   A script is words of a letter and up to two slots. Slot 0 is the input, 1 the output (on an event port, a
   new event each time), 2 to 7 belong to the instance, 8 is a local variable and 9 is on the heap.

     Na  blob_new         Cab ref_copy to a from b   Ga  ref_get, and write to the blob   Ra  ref_reset
     Za  write Null       Mab memcpy to a from b     Fa  lv2_event_ref                    Ua  lv2_event_unref
     Ba  a blob larger than the pool                 Da  a blob whose destroy frees its payload
     Pab a blob at a whose payload holds a copy of b, until it is destroyed
     Ta  output a Tuple with a copy of a inside      S   output how many blobs have been destroyed
     X   keep the rest for cleanup()                 W   the worker makes a blob, its response outputs it

   A destroy function that runs twice, or on the audio thread, aborts the process. */
#include "example.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#define PREFIX "urn:atomscope:test:draft:"
#define SCRIPT_SIZE 512
#define LARGE_BLOB ((size_t)20 << 20)

/* Laid out as an event, so that it serves for both kinds of reference. */
typedef struct {
    uint32_t stamp[2];
    DraftAtom atom;
    uint8_t body[20];
} Cell;

typedef struct {
    uint32_t destroyed;
    Cell inner;
    uint8_t scribble;
} Payload;

typedef struct {
    uint32_t blob_type;
    uint16_t int_type, tuple_type;
    bool on_events;
    DraftAtom *input, *local;
    Cell cells[8];
    Cell* on_heap;
    char last_words[SCRIPT_SIZE];
} Script;

static const DraftBlobSupport* blobs;
static _Atomic pthread_t audio_thread;
static atomic_int destroyed;

static void destroy(DraftBlob* blob) {
    Payload* payload = blobs->blob_data(*blob);
    if (payload != blobs->blob_data(blob) || payload->destroyed++ ||
        pthread_equal(pthread_self(), audio_thread)) {
        abort();
    }
    blobs->ref_reset(blobs->data, &payload->inner.atom);
    destroyed++;
}

static void destroy_by_freeing(DraftBlob* blob) {
    destroy(blob);
    free(blobs->blob_data(blob));
}

static DraftAtom* output(Plugin* plugin) {
    const Script* self = example_state(plugin);
    if (!self->on_events) {
        return plugin->out;
    }
    LV2_Event_Buffer* out = plugin->out;
    Cell* cell = memset(out->data + out->size, 0, sizeof(Cell));
    out->size += ((uint32_t)DRAFT_EVENT_ATOM_OFFSET + blobs->ref_size + 7U) & ~7U;
    out->event_count++;
    return &cell->atom;
}

static DraftAtom* slot(Plugin* plugin, char digit) {
    Script* self = example_state(plugin);
    switch (digit) {
    case '0':
        return self->input;
    case '1':
        return output(plugin);
    case '8':
        return self->local;
    case '9':
        return &self->on_heap->atom;
    default:
        return &self->cells[digit & 7].atom;
    }
}

static Payload* payload_of(DraftAtom* ref) {
    return blobs->blob_data(blobs->ref_get(blobs->data, ref));
}

static void obey(Plugin* plugin, const char* word) {
    const Script* self = example_state(plugin);
    const LV2_Event_Feature* events = plugin->events;
    DraftAtom* first = word[1] == '\0' ? NULL : slot(plugin, word[1]);
    DraftAtom* out = plugin->out;
    switch (word[0]) {
    case 'N':
    case 'B':
    case 'D':
    case 'P':
        blobs->blob_new(blobs->data, first, word[0] == 'D' ? destroy_by_freeing : destroy, self->blob_type,
                        word[0] == 'B' ? LARGE_BLOB : 100);
        if (word[0] == 'P') {
            blobs->ref_copy(blobs->data, &payload_of(first)->inner.atom, slot(plugin, word[2]));
        }
        break;
    case 'C':
        blobs->ref_copy(blobs->data, first, slot(plugin, word[2]));
        break;
    case 'G':
        payload_of(first)->scribble = 1;
        break;
    case 'R':
        blobs->ref_reset(blobs->data, first);
        break;
    case 'Z':
        draft_atom_set_null(first);
        break;
    case 'M':
        memmove(first, slot(plugin, word[2]), blobs->ref_size);
        break;
    case 'F':
    case 'U':
        (word[0] == 'F' ? events->lv2_event_ref : events->lv2_event_unref)(
            events->callback_data, (LV2_Event*)((char*)first - DRAFT_EVENT_ATOM_OFFSET));
        break;
    case 'T':
        *out = (DraftAtom){self->tuple_type, blobs->ref_size};
        blobs->ref_copy(blobs->data, draft_atom_body(out), first);
        break;
    case 'W':
        plugin->worker->schedule_work(plugin->worker->handle, 1, word);
        break;
    case 'S':
        *out = (DraftAtom){self->int_type, 4};
        *(int32_t*)draft_atom_body(out) = destroyed;
        break;
    default:
        abort();
    }
}

static void perform(Plugin* plugin, char* script) {
    Script* self = example_state(plugin);
    Cell local = {0};
    self->local = &local.atom;
    char* rest;
    for (char* word = strtok_r(script, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        if (word[0] == 'X') {
            strcpy(self->last_words, rest);
            break;
        }
        obey(plugin, word);
    }
    self->local = NULL;
}

/* Scripts in blobs are padded with zeroes to SCRIPT_SIZE. */
static void perform_atom(Plugin* plugin, DraftAtom* atom) {
    Script* self = example_state(plugin);
    char script[SCRIPT_SIZE] = {0};
    Cell nothing = {0};
    audio_thread = pthread_self();
    if (draft_atom_is_reference(atom)) {
        memcpy(script, payload_of(atom), SCRIPT_SIZE - 1);
    } else {
        memcpy(script, draft_atom_body(atom), atom->size < SCRIPT_SIZE ? atom->size : SCRIPT_SIZE - 1);
    }
    self->input = draft_atom_is_reference(atom) ? atom : &nothing.atom;
    perform(plugin, script);
    self->input = NULL;
}

static void run_on_atoms(Plugin* plugin) {
    draft_atom_set_null(plugin->out);
    perform_atom(plugin, plugin->in);
}

static void run_on_events(Plugin* plugin) {
    Script* self = example_state(plugin);
    const LV2_Event_Buffer* in = plugin->in;
    LV2_Event_Buffer* out = plugin->out;
    out->stamp_type = out->event_count = out->size = 0;
    self->on_events = true;
    for (uint32_t offset = 0; offset < in->size;) {
        DraftAtom* atom = (DraftAtom*)(in->data + offset + DRAFT_EVENT_ATOM_OFFSET);
        offset += ((uint32_t)sizeof(LV2_Event) + atom->size + 7U) & ~7U;
        perform_atom(plugin, atom);
    }
}

/* Needs nothing but optional features: one clean blob and one overwritten reference in each of three cycles.
 */
static void run_as_guest(Plugin* plugin) {
    char script[] = "N2 R2 N3 N3 R3";
    audio_thread = pthread_self();
    if (plugin->blobs && example_acts(plugin)) {
        perform(plugin, script);
    }
}

static void work(Plugin* plugin, const void* data, LV2_Worker_Respond_Function respond,
                 LV2_Worker_Respond_Handle handle) {
    obey(plugin, "N7");
    respond(handle, 1, data);
}

static void work_response(Plugin* plugin, const void* data) {
    (void)data;
    obey(plugin, "C17");
    obey(plugin, "R7");
}

static void start(Plugin* plugin) {
    Script* self = example_state(plugin);
    const DraftUriMap* map = plugin->uri_map;
    self->on_heap = calloc(1, sizeof(Cell));
    blobs = plugin->blobs;
    if (map) {
        self->blob_type = example_id(plugin, PREFIX "Blob");
        self->int_type = map->uri_to_id(map->callback_data, DRAFT_EVENT_CONTEXT, DRAFT_ATOM_PREFIX "Int32");
        self->tuple_type = map->uri_to_id(map->callback_data, DRAFT_EVENT_CONTEXT, DRAFT_ATOM_PREFIX "Tuple");
    }
}

static void cleanup(Plugin* plugin) {
    Script* self = example_state(plugin);
    perform(plugin, self->last_words);
    free(self->on_heap);
}

#define SCRIPT(name) .uri = PREFIX name, .state_size = sizeof(Script), .start = start, .cleanup = cleanup

static const Example scripts[] = {
    {SCRIPT("message-script"), .run = run_on_atoms, .work = work, .work_response = work_response},
    {SCRIPT("value-script"), .run = run_on_atoms},
    {SCRIPT("event-script"), .run = run_on_events},
    {SCRIPT("guest"), .run = run_as_guest},
    {0},
};

extern const Example type_writers[];
const Example* const example_groups[] = {scripts, type_writers, NULL};
