// A host with nothing of Atomscope in it. It plays notes into one plugin, so that valgrind and the tap can
// watch the same run. Its worker queues are globals that are never wiped, like a real host's rings.
//   plain-host URI [CYCLES [plain|no-cleanup|keep-loaded|inline-worker|drop-jobs|many-variables [SEED]]]
// A seed other than 0 wears the heap before the plugin is loaded.
#include <dlfcn.h>
#include <lilv/lilv.h>
#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/midi/midi.h>
#include <lv2/options/options.h>
#include <lv2/parameters/parameters.h>
#include <lv2/resize-port/resize-port.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLOCK 256
#define RATE 48000.0F
#define PORT_SIZE 65536
#define QUEUE_LENGTH 256
#define URI_LIMIT 16384
#define WORN_BLOCKS 2048

typedef struct {
    unsigned written;
    unsigned read;
    struct {
        uint64_t size;
        char data[4096];
    } messages[QUEUE_LENGTH];
} Queue;

typedef struct {
    bool atom;
    bool input;
    bool midi;
    uint32_t size;
    void* buffer;
} Port;

static char* uris[URI_LIMIT];
static Queue jobs;
static Queue responses;
static LilvWorld* world;
static LV2_Handle handle;
static const LV2_Worker_Interface* worker;
static const char* mode = "";

static LV2_URID map(LV2_URID_Map_Handle unused __attribute__((unused)), const char* uri) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    LV2_URID id = 1;
    while (id < URI_LIMIT && uris[id] && strcmp(uris[id], uri)) {
        ++id;
    }
    if (id < URI_LIMIT && !uris[id]) {
        uris[id] = strdup(uri);
    }
    pthread_mutex_unlock(&lock);
    return id % URI_LIMIT;
}

static const char* unmap(LV2_URID_Unmap_Handle unused __attribute__((unused)), LV2_URID id) {
    return id < URI_LIMIT ? uris[id] : NULL;
}

static LV2_Worker_Status enqueue(void* target, uint32_t size, const void* data) {
    Queue* queue = target;
    if (size > sizeof queue->messages[0].data || queue->written - queue->read == QUEUE_LENGTH) {
        return LV2_WORKER_ERR_NO_SPACE;
    }
    queue->messages[queue->written % QUEUE_LENGTH].size = size;
    memcpy(queue->messages[queue->written++ % QUEUE_LENGTH].data, data, size);
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status schedule(void* queue, uint32_t size, const void* data) {
    if (worker && !strcmp(mode, "inline-worker")) {
        return worker->work(handle, enqueue, &responses, size, data);
    }
    return enqueue(queue, size, data);
}

static void serve_worker(void) {
    for (; worker && jobs.read != jobs.written; ++jobs.read) {
        const unsigned at = jobs.read % QUEUE_LENGTH;
        worker->work(handle, enqueue, &responses, (uint32_t)jobs.messages[at].size, jobs.messages[at].data);
    }
    for (; worker && responses.read != responses.written; ++responses.read) {
        const unsigned at = responses.read % QUEUE_LENGTH;
        worker->work_response(handle, (uint32_t)responses.messages[at].size, responses.messages[at].data);
    }
    if (worker && worker->end_run) {
        worker->end_run(handle);
    }
}

static Port connect_port(const LilvPlugin* plugin, LilvInstance* instance, uint32_t index, float value) {
    const LilvPort* port = lilv_plugin_get_port_by_index(plugin, index);
    LilvNode* nodes[] = {lilv_new_uri(world, LV2_ATOM__AtomPort), lilv_new_uri(world, LV2_CORE__InputPort),
                         lilv_new_uri(world, LV2_MIDI__MidiEvent), lilv_new_uri(world, LV2_CORE__ControlPort),
                         lilv_new_uri(world, LV2_RESIZE_PORT__minimumSize)};
    LilvNode* minimum = lilv_port_get(plugin, port, nodes[4]);
    Port result = {lilv_port_is_a(plugin, port, nodes[0]), lilv_port_is_a(plugin, port, nodes[1]),
                   lilv_port_supports_event(plugin, port, nodes[2]), PORT_SIZE, NULL};
    if (minimum && lilv_node_as_int(minimum) > PORT_SIZE) {
        result.size = (uint32_t)lilv_node_as_int(minimum);
    }
    result.buffer = calloc(1, result.size);
    if (lilv_port_is_a(plugin, port, nodes[3]) && !isnan(value)) {
        *(float*)result.buffer = value;
    }
    lilv_instance_connect_port(instance, index, result.buffer);
    lilv_node_free(minimum);
    for (size_t i = 0; i < sizeof nodes / sizeof *nodes; ++i) {
        lilv_node_free(nodes[i]);
    }
    return result;
}

static void add_note(const Port* port, uint8_t status, int number) {
    const struct {
        LV2_Atom_Event event;
        uint8_t bytes[8];
    } note = {{{0}, {3, map(NULL, LV2_MIDI__MidiEvent)}}, {status, (uint8_t)(36 + number % 30), 100}};
    lv2_atom_sequence_append_event(port->buffer, port->size - sizeof(LV2_Atom), &note.event);
}

// A note starts in every cycle, and ends ten cycles later.
static void prepare(const Port* port, int cycle) {
    LV2_Atom_Sequence* sequence = port->buffer;
    if (!port->input) {
        sequence->atom = (LV2_Atom){port->size - (uint32_t)sizeof(LV2_Atom), map(NULL, LV2_ATOM__Chunk)};
        return;
    }
    *sequence = (LV2_Atom_Sequence){{sizeof sequence->body, map(NULL, LV2_ATOM__Sequence)}, {0, 0}};
    if (port->midi && cycle >= 10) {
        add_note(port, LV2_MIDI_MSG_NOTE_OFF, cycle - 10);
    }
    if (port->midi) {
        add_note(port, LV2_MIDI_MSG_NOTE_ON, cycle);
    }
}

static void play(const LilvPlugin* plugin, LilvInstance* instance, int cycles) {
    const uint32_t count = lilv_plugin_get_num_ports(plugin);
    static Port* ports; // stays allocated, since cleanup() may still use the buffers
    ports = calloc(count + 1, sizeof *ports);
    float* defaults = calloc(count + 1, sizeof *defaults);
    lilv_plugin_get_port_ranges_float(plugin, NULL, NULL, defaults);
    for (uint32_t i = 0; i < count; ++i) {
        ports[i] = connect_port(plugin, instance, i, defaults[i]);
    }
    free(defaults);
    lilv_instance_activate(instance);
    for (int cycle = 0; cycle < cycles; ++cycle) {
        for (uint32_t i = 0; i < count; ++i) {
            if (ports[i].atom) {
                prepare(&ports[i], cycle);
            }
        }
        lilv_instance_run(instance, BLOCK);
        serve_worker();
    }
    if (strcmp(mode, "drop-jobs")) {
        serve_worker();
    }
    lilv_instance_deactivate(instance);
}

// Leaves the heap as long use does: both the blocks that stay and the holes between them are full of
// addresses that the allocator will give out again, and of numbers that look like its chunks' sizes.
static void wear_heap(unsigned seed) {
    static void* volatile* blocks[WORN_BLOCKS];
    size_t lengths[WORN_BLOCKS];
    for (size_t i = 0; i < WORN_BLOCKS; ++i) {
        lengths[i] = 1 + (size_t)rand_r(&seed) % (i % 4 ? 16 : 256);
        blocks[i] = malloc(lengths[i] * sizeof(void*));
    }
    for (size_t i = 0; i < WORN_BLOCKS; ++i) {
        for (size_t word = 0; word < lengths[i]; ++word) {
            const uintptr_t chunk_size = 16 * (2 + (uintptr_t)rand_r(&seed) % 16) + 1;
            blocks[i][word] = word % 2 ? (void*)chunk_size : (void*)blocks[rand_r(&seed) % WORN_BLOCKS];
        }
    }
    for (size_t i = 0; i < WORN_BLOCKS; ++i) {
        if (rand_r(&seed) % 4) {
            free((void*)blocks[i]);
        }
    }
}

int main(int argc, char** argv) {
    mode = argc > 3 ? argv[3] : "";
    world = lilv_world_new();
    lilv_world_load_all(world);
    LilvNode* uri = lilv_new_uri(world, argc > 1 ? argv[1] : "urn:none");
    const LilvPlugin* plugin = lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), uri);

    const int32_t block = BLOCK;
    const int32_t port_size = PORT_SIZE;
    const float rate = RATE;
    const LV2_URID integer = map(NULL, LV2_ATOM__Int);
    const LV2_Options_Option options[] = {
        {LV2_OPTIONS_INSTANCE, 0, map(NULL, LV2_BUF_SIZE__minBlockLength), 4, integer, &block},
        {LV2_OPTIONS_INSTANCE, 0, map(NULL, LV2_BUF_SIZE__maxBlockLength), 4, integer, &block},
        {LV2_OPTIONS_INSTANCE, 0, map(NULL, LV2_BUF_SIZE__nominalBlockLength), 4, integer, &block},
        {LV2_OPTIONS_INSTANCE, 0, map(NULL, LV2_BUF_SIZE__sequenceSize), 4, integer, &port_size},
        {LV2_OPTIONS_INSTANCE, 0, map(NULL, LV2_PARAMETERS__sampleRate), 4, map(NULL, LV2_ATOM__Float),
         &rate},
        {0}};
    LV2_URID_Map mapper = {NULL, map};
    const LV2_Feature* features[] = {
        &(LV2_Feature){LV2_URID__map, &mapper},
        &(LV2_Feature){LV2_URID__unmap, &(LV2_URID_Unmap){NULL, unmap}},
        &(LV2_Feature){LV2_WORKER__schedule, &(LV2_Worker_Schedule){&jobs, schedule}},
        &(LV2_Feature){LV2_OPTIONS__options, (void*)options},
        &(LV2_Feature){LV2_BUF_SIZE__boundedBlockLength, NULL},
        &(LV2_Feature){LV2_STATE__loadDefaultState, NULL},
        NULL};
    for (int i = 0; !strcmp(mode, "many-variables") && i < 2000; ++i) {
        char name[32];
        snprintf(name, sizeof name, "VARIABLE_%d", i);
        setenv(name, "1", 1);
    }
    if (argc > 4 && atoi(argv[4])) {
        wear_heap((unsigned)atoi(argv[4]));
    }
    LilvInstance* instance = plugin ? lilv_plugin_instantiate(plugin, RATE, features) : NULL;
    if (!instance) {
        fprintf(stderr, "plain-host: cannot make an instance of %s\n", lilv_node_as_uri(uri));
        return 2;
    }
    handle = lilv_instance_get_handle(instance);
    worker = lilv_instance_get_extension_data(instance, LV2_WORKER__interface);
    if (!strcmp(mode, "keep-loaded")) {
        char* path = lilv_file_uri_parse(lilv_node_as_uri(lilv_plugin_get_library_uri(plugin)), NULL);
        dlopen(path, RTLD_NOW | RTLD_NODELETE);
        lilv_free(path);
    }
    LilvState* state = lilv_state_new_from_world(world, &mapper, uri);
    if (state) {
        lilv_state_restore(state, instance, NULL, NULL, 0, NULL);
        lilv_state_free(state);
    }

    play(plugin, instance, argc > 2 ? atoi(argv[2]) : 200);
    if (strcmp(mode, "no-cleanup")) {
        lilv_instance_free(instance);
        lilv_node_free(uri);
        lilv_world_free(world);
    }
    return 0;
}
