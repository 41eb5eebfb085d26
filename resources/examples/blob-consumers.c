/* Two plugins that keep the latest Wavetable. One settles every Reference, the other forgets some. */
#include "blob-types.h"

typedef struct {
    uint32_t wavetable_type;
    Slot wavetable;
} Consumer;

static void start_consumer(Plugin* plugin) {
    Consumer* self = example_state(plugin);
    self->wavetable_type = example_id(plugin, WAVETABLE_URI);
}

static bool is_wavetable(Plugin* plugin, DraftAtom* ref) {
    const Consumer* self = example_state(plugin);
    const DraftBlobSupport* blobs = plugin->blobs;
    return blobs->blob_type(blobs->ref_get(blobs->data, ref)) == self->wavetable_type;
}

static void drop_wavetable(Plugin* plugin) {
    Consumer* self = example_state(plugin);
    if (self->wavetable.live) {
        plugin->blobs->ref_reset(plugin->blobs->data, &self->wavetable.atom);
        self->wavetable.live = false;
    }
}

static void keep_wavetable(Plugin* plugin, DraftAtom* ref) {
    Consumer* self = example_state(plugin);
    drop_wavetable(plugin);
    plugin->blobs->ref_copy(plugin->blobs->data, &self->wavetable.atom, ref);
    self->wavetable.live = true;
}

/* Also passes every blob on, so that another plugin can follow it in a chain. */
static void run_consumer(Plugin* plugin) {
    const DraftBlobSupport* blobs = plugin->blobs;
    if (!draft_atom_is_reference(plugin->in)) {
        draft_atom_set_null(plugin->out);
        return;
    }
    if (is_wavetable(plugin, plugin->in)) {
        keep_wavetable(plugin, plugin->in);
    }
    blobs->ref_copy(blobs->data, plugin->out, plugin->in);
    blobs->ref_reset(blobs->data, plugin->in);
}

static void run_leaky_consumer(Plugin* plugin) {
    if (!draft_atom_is_reference(plugin->in)) {
        return;
    }
    if (!is_wavetable(plugin, plugin->in)) {
        return; /* The mistake: a blob of no interest must be released too. */
    }
    keep_wavetable(plugin, plugin->in);
    plugin->blobs->ref_reset(plugin->blobs->data, plugin->in);
}

#define CONSUMER .state_size = sizeof(Consumer), .start = start_consumer, .cleanup = drop_wavetable

const Example consumer_examples[] = {
    {.uri = EXAMPLE_PREFIX "blob-consumer", .run = run_consumer, CONSUMER},
    {.uri = EXAMPLE_PREFIX "leaky-consumer", .run = run_leaky_consumer, CONSUMER},
    {0},
};
