/* Sends three Wavetables and a Tuning in turn: four in quick succession, then two a second, and one for each
   message that arrives. */
#include "blob-types.h"

#include <stdio.h>

typedef struct {
    uint32_t wavetable_type;
    uint32_t tuning_type;
    unsigned sent;
} Producer;

static void start_producer(Plugin* plugin) {
    Producer* self = example_state(plugin);
    self->wavetable_type = example_id(plugin, WAVETABLE_URI);
    self->tuning_type = example_id(plugin, TUNING_URI);
}

/* A Reference that lies in an output when run() returns passes to the host, so there is nothing to reset. */
static void send_wavetable(Plugin* plugin, const Producer* self) {
    const DraftBlobSupport* blobs = plugin->blobs;
    blobs->blob_new(blobs->data, plugin->out, NULL, self->wavetable_type, sizeof(Wavetable));
    Wavetable* table = blobs->blob_data(blobs->ref_get(blobs->data, plugin->out));
    snprintf(table->name, sizeof(table->name), "saw %u", self->sent + 1);
    for (unsigned i = 0; i < WAVETABLE_FRAMES; i++) {
        table->frames[i] = 2.0F * (float)(i * (self->sent + 1) % WAVETABLE_FRAMES) / WAVETABLE_FRAMES - 1.0F;
    }
}

static void send_tuning(Plugin* plugin, const Producer* self) {
    const DraftBlobSupport* blobs = plugin->blobs;
    blobs->blob_new(blobs->data, plugin->out, NULL, self->tuning_type, sizeof(Tuning));
    Tuning* tuning = blobs->blob_data(blobs->ref_get(blobs->data, plugin->out));
    *tuning = (Tuning){"Pythagorean", {0, 90, 204, 294, 408, 498, 612, 702, 792, 906, 996, 1110}};
}

static void run_producer(Plugin* plugin) {
    Producer* self = example_state(plugin);
    DraftAtom* in = plugin->in;
    const bool asked = in->type != 0 || in->size != 0;
    if (draft_atom_is_reference(in)) {
        plugin->blobs->ref_reset(plugin->blobs->data, in);
    }
    if (!asked && example_timer(plugin, self->sent < 4 ? 0.0625 : 0.5) < 0) {
        draft_atom_set_null(plugin->out);
        return;
    }
    if (self->sent % 4 == 3) {
        send_tuning(plugin, self);
    } else {
        send_wavetable(plugin, self);
    }
    self->sent++;
}

const Example producer_examples[] = {
    {.uri = EXAMPLE_PREFIX "blob-producer",
     .state_size = sizeof(Producer),
     .start = start_producer,
     .run = run_producer},
    {0},
};
