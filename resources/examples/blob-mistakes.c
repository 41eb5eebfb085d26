/* One plugin for each way to mishandle a blob Reference, and a fixed twin of each. They need no input. */
#include "example.h"

#include <stdlib.h>
#include <string.h>

#define BLOB_SIZE 256
#define HISTORY 24

typedef struct {
    uint32_t type;
    Slot slots[HISTORY];
} State;

static void start(Plugin* plugin) {
    State* self = example_state(plugin);
    self->type = example_id(plugin, EXAMPLE_PREFIX "Scratch");
}

static Slot* slot(Plugin* plugin, uint64_t index) {
    State* self = example_state(plugin);
    return &self->slots[index];
}

static void make(Plugin* plugin, Slot* into, DraftBlobDestroy destroy) {
    const State* self = example_state(plugin);
    plugin->blobs->blob_new(plugin->blobs->data, &into->atom, destroy, self->type, BLOB_SIZE);
    into->live = true;
}

static void reset(Plugin* plugin, Slot* held) {
    plugin->blobs->ref_reset(plugin->blobs->data, &held->atom);
    held->live = false;
}

static void reset_if_live(Plugin* plugin, Slot* held) {
    if (held->live) {
        reset(plugin, held);
    }
}

static void reset_all(Plugin* plugin) {
    for (unsigned i = 0; i < HISTORY; i++) {
        reset_if_live(plugin, slot(plugin, i));
    }
}

/* Settles the ports, and says whether this is a cycle to act in. */
static bool begin_run(Plugin* plugin) {
    if (draft_atom_is_reference(plugin->in)) {
        plugin->blobs->ref_reset(plugin->blobs->data, plugin->in);
    }
    draft_atom_set_null(plugin->out);
    return example_acts(plugin);
}

/* reference-leaked: cleanup() forgets what run() kept. */
static void run_keeping(Plugin* plugin) {
    if (begin_run(plugin)) {
        make(plugin, slot(plugin, plugin->cycle), NULL);
    }
}

static void cleanup_forgetfully(Plugin* plugin) {
    if (!plugin->faulty) {
        reset_all(plugin);
    }
}

/* reference-over-released: two owners each release the same Reference, where one needed a copy. */
static void run_releasing_twice(Plugin* plugin) {
    if (begin_run(plugin)) {
        Slot* first = slot(plugin, 0);
        Slot* second = first;
        make(plugin, first, NULL);
        if (!plugin->faulty) {
            second = slot(plugin, 1);
            plugin->blobs->ref_copy(plugin->blobs->data, &second->atom, &first->atom);
        }
        reset(plugin, first);
        reset(plugin, second);
    }
}

/* reference-used-after-release: the Reference is released before it is sent. */
static void run_sending_late(Plugin* plugin) {
    if (begin_run(plugin)) {
        Slot* held = slot(plugin, 0);
        make(plugin, held, NULL);
        if (plugin->faulty) {
            reset(plugin, held);
        }
        plugin->blobs->ref_copy(plugin->blobs->data, plugin->out, &held->atom);
        reset_if_live(plugin, held);
    }
}

/* reference-overwritten: a new blob replaces the old one, which is not released first. */
static void start_with_blob(Plugin* plugin) {
    start(plugin);
    make(plugin, slot(plugin, 0), NULL);
}

static void run_replacing(Plugin* plugin) {
    if (begin_run(plugin)) {
        if (!plugin->faulty) {
            reset(plugin, slot(plugin, 0));
        }
        make(plugin, slot(plugin, 0), NULL);
    }
}

/* reference-copied-by-hand: memcpy in place of ref_copy. */
static void run_copying(Plugin* plugin) {
    if (begin_run(plugin)) {
        Slot* held = slot(plugin, 0);
        make(plugin, held, NULL);
        if (plugin->faulty) {
            memcpy(plugin->out, &held->atom, plugin->blobs->ref_size);
        } else {
            plugin->blobs->ref_copy(plugin->blobs->data, plugin->out, &held->atom);
        }
        reset(plugin, held);
    }
}

/* blob-freed-by-destroy: destroy may free what the payload owns, but the blob is the host's. */
static void destroy_by_freeing(DraftBlob* blob) {
    free(blob);
}

static void destroy_nothing(DraftBlob* blob) {
    (void)blob;
}

static void run_destroying(Plugin* plugin) {
    if (begin_run(plugin)) {
        make(plugin, slot(plugin, 0), plugin->faulty ? destroy_by_freeing : destroy_nothing);
        reset(plugin, slot(plugin, 0));
    }
}

/* reference-growing: a history that is only emptied at cleanup. The twin keeps the latest 16. */
static void run_growing(Plugin* plugin) {
    begin_run(plugin);
    if (plugin->cycle < HISTORY) {
        Slot* next = slot(plugin, plugin->faulty ? plugin->cycle : plugin->cycle % 16);
        reset_if_live(plugin, next);
        make(plugin, next, NULL);
    }
}

/* reference-handed-over, only a note: one copy to an output stands in for the release, as the draft allows.
 */
static void run_handing_over(Plugin* plugin) {
    if (begin_run(plugin)) {
        Slot* scratch = slot(plugin, 0);
        make(plugin, scratch, NULL);
        plugin->blobs->ref_copy(plugin->blobs->data, plugin->out, &scratch->atom);
        if (!plugin->faulty) {
            reset(plugin, scratch);
        }
    }
}

#define MISTAKE(name) EXAMPLE_TWINS(name), .state_size = sizeof(State)

const Example blob_mistakes[] = {
    {MISTAKE("reference-leaked"), .start = start, .run = run_keeping, .cleanup = cleanup_forgetfully},
    {MISTAKE("reference-over-released"), .start = start, .run = run_releasing_twice},
    {MISTAKE("reference-used-after-release"), .start = start, .run = run_sending_late},
    {MISTAKE("reference-overwritten"), .start = start_with_blob, .run = run_replacing, .cleanup = reset_all},
    {MISTAKE("reference-copied-by-hand"), .start = start, .run = run_copying},
    {MISTAKE("blob-freed-by-destroy"), .start = start, .run = run_destroying},
    {MISTAKE("reference-growing"), .start = start, .run = run_growing, .cleanup = reset_all},
    {MISTAKE("reference-handed-over"), .start = start, .run = run_handing_over},
    {0},
};
