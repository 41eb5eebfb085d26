/* Today's dialect, where a blob is a heap pointer in a worker message: one plugin for each mistake, and a
   fixed twin of each. They need no input. */
#include "example.h"

#include <lv2/atom/atom.h>
#include <stdlib.h>

#define SAMPLE_SIZE 4096

typedef enum { LOAD, LOADED, FREE, INSPECT } Request;

typedef struct {
    uint64_t request;
    float* sample;
} Message;

typedef struct {
    LV2_URID sequence_type;
    float* sample;
} State;

static void start(Plugin* plugin) {
    State* self = example_state(plugin);
    self->sequence_type = plugin->urid_map->map(plugin->urid_map->handle, LV2_ATOM__Sequence);
}

static void write_nothing(Plugin* plugin) {
    const State* self = example_state(plugin);
    *(LV2_Atom_Sequence*)plugin->out =
        (LV2_Atom_Sequence){{sizeof(LV2_Atom_Sequence_Body), self->sequence_type}, {0, 0}};
}

static void schedule(Plugin* plugin, Request request, float* sample) {
    const Message message = {request, sample};
    plugin->worker->schedule_work(plugin->worker->handle, sizeof(message), &message);
}

static void free_sample(Plugin* plugin) {
    State* self = example_state(plugin);
    free(self->sample);
}

/* The usual pattern: the worker loads a sample, the audio thread swaps it in, the worker frees the old one.
 */
static void run_loading(Plugin* plugin) {
    write_nothing(plugin);
    if (example_acts(plugin)) {
        schedule(plugin, LOAD, NULL);
    }
}

static void work(Plugin* plugin, const void* data, LV2_Worker_Respond_Function respond,
                 LV2_Worker_Respond_Handle handle) {
    (void)plugin;
    const Message* message = data;
    if (message->request == LOAD) {
        const Message reply = {LOADED, calloc(1, SAMPLE_SIZE)};
        respond(handle, sizeof(reply), &reply);
    } else if (message->request == FREE) {
        free(message->sample);
    }
}

/* reference-leaked: the old sample is replaced, and never sent back to be freed. */
static void swap_sample(Plugin* plugin, const void* data) {
    State* self = example_state(plugin);
    if (self->sample && !plugin->faulty) {
        schedule(plugin, FREE, self->sample);
    }
    self->sample = ((const Message*)data)->sample;
}

/* reference-dangling: a message names a sample that the worker has freed by then. */
static void inspect_and_free(Plugin* plugin, const void* data) {
    State* self = example_state(plugin);
    float* sample = ((const Message*)data)->sample;
    if (plugin->faulty) {
        self->sample = sample;
    } else {
        schedule(plugin, INSPECT, sample);
    }
    schedule(plugin, FREE, sample);
}

static void run_inspecting_late(Plugin* plugin) {
    State* self = example_state(plugin);
    write_nothing(plugin);
    if (plugin->cycle < 30 && plugin->cycle % 10 == 0) {
        schedule(plugin, LOAD, NULL);
    } else if (plugin->cycle % 10 == 9 && self->sample) {
        schedule(plugin, INSPECT, self->sample);
        self->sample = NULL;
    }
}

/* heap-leaked: cleanup() does not free a table that instantiate() made. */
static void start_with_table(Plugin* plugin) {
    State* self = example_state(plugin);
    start(plugin);
    self->sample = calloc(1, SAMPLE_SIZE);
}

static void cleanup_forgetfully(Plugin* plugin) {
    if (!plugin->faulty) {
        free_sample(plugin);
    }
}

/* audio-thread-allocation: run() takes its scratch space from the heap. The twin made it beforehand. */
static void run_with_scratch(Plugin* plugin) {
    State* self = example_state(plugin);
    write_nothing(plugin);
    if (example_acts(plugin)) {
        float* scratch = plugin->faulty ? malloc(SAMPLE_SIZE) : self->sample;
        if (scratch) {
            scratch[0] = 0.0F;
        }
        if (plugin->faulty) {
            free(scratch);
        }
    }
}

#define MISTAKE(name) EXAMPLE_TWINS(name), .state_size = sizeof(State)

const Example heap_mistakes[] = {
    {MISTAKE("leaky-sampler"), .start = start, .run = run_loading, .work = work, .work_response = swap_sample,
     .cleanup = free_sample},
    {MISTAKE("reference-dangling"), .start = start, .run = run_inspecting_late, .work = work,
     .work_response = inspect_and_free},
    {MISTAKE("heap-leaked"), .start = start_with_table, .run = write_nothing, .cleanup = cleanup_forgetfully},
    {MISTAKE("audio-thread-allocation"), .start = start_with_table, .run = run_with_scratch,
     .cleanup = free_sample},
    {0},
};
