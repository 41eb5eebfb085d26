/* A host for reported mistakes of hosts: host MISTAKE PLUGIN_URI.
 * One mistake a run, on any plugin. It sets FILE_KEY (default urn:case:file) to FILE, by message and by
 * restore(). TEXT_KEY, if set, is restored as an empty String.
 *
 *   stamp-at-end         time:Position is stamped with the length of the cycle
 *   unsorted             MIDI events are not in the order of time
 *   position-last        time:Position comes after the notes of the same frame
 *   position-spam        time:Position in every cycle, though nothing has changed
 *   option-type          the sample rate is declared a Float and holds an integer
 *   option-int           the sample rate is declared an Int
 *   no-worker            no worker is offered
 *   unconnected          run() with no message ports connected
 *   work-after-cleanup   a queued job is run after cleanup()
 *   restore-during-run   restore() on another thread while run() goes on, with no threadSafeRestore
 *   restore-work-lost    a job that restore() schedules is accepted and never run
 */
#include "cases.h"

#include <lilv/lilv.h>

enum { BLOCK = 256, ROOM = 32768, MAX_PORTS = 256 };

typedef struct {
    uint32_t count, sizes[16];
    uint64_t data[16][1024];
} Queue;

static const char* mistake;
static char* uris[4096];
static uint32_t n_uris;
static pthread_mutex_t uris_lock = PTHREAD_MUTEX_INITIALIZER;
static Queue jobs, responses;
static LilvInstance* instance;
static LV2_Handle plugin_handle;
static LV2_Atom_Forge forge;
static const char *file_key, *file;
static atomic_int finished;

static const LV2_Worker_Interface* worker;

static bool makes(const char* name) {
    return !strcmp(mistake, name);
}

static LV2_URID map_uri(LV2_URID_Map_Handle unused, const char* uri) {
    uint32_t i = 0;
    pthread_mutex_lock(&uris_lock);
    while (i < n_uris && strcmp(uris[i], uri))
        i++;
    if (i == n_uris)
        uris[n_uris++] = strdup(uri);
    pthread_mutex_unlock(&uris_lock);
    return i + 1;
}
#define ID(uri) map_uri(NULL, uri)

static const char* unmap_uri(LV2_URID_Unmap_Handle unused, LV2_URID id) {
    return id && id <= n_uris ? uris[id - 1] : NULL;
}

static LV2_Worker_Status enqueue(void* handle, uint32_t size, const void* data) {
    Queue* queue = handle;
    if (queue->count == 16 || size > sizeof queue->data[0])
        return LV2_WORKER_ERR_NO_SPACE;
    memcpy(queue->data[queue->count], data, size);
    queue->sizes[queue->count++] = size;
    return LV2_WORKER_SUCCESS;
}

static void serve_worker(bool deliver) {
    for (uint32_t i = 0; i < jobs.count; i++)
        worker->work(plugin_handle, enqueue, &responses, jobs.sizes[i], jobs.data[i]);
    jobs.count = 0;
    for (uint32_t i = 0; deliver && i < responses.count; i++) {
        worker->work_response(plugin_handle, responses.sizes[i], responses.data[i]);
    }
    responses.count = 0;
}

static char* same_path(void* unused, const char* path) {
    return strdup(path);
}

static const void* retrieve(void* unused, uint32_t key, size_t* size, uint32_t* type, uint32_t* flags) {
    if (makes("restore-during-run"))
        usleep(5000);
    *flags = LV2_STATE_IS_POD;
    if (getenv("TEXT_KEY") && key == ID(getenv("TEXT_KEY")))
        return *size = 1, *type = forge.String, "";
    *size = strlen(file) + 1, *type = forge.Path;
    return key == ID(file_key) ? file : NULL;
}

static void* restore(void* unused) {
    LV2_Worker_Schedule schedule = {&jobs, enqueue};
    LV2_State_Map_Path paths = {NULL, same_path, same_path};
    const LV2_Feature first = {LV2_STATE__mapPath, &paths}, second = {LV2_WORKER__schedule, &schedule};
    const LV2_State_Interface* state = lilv_instance_get_extension_data(instance, LV2_STATE__interface);
    if (state)
        state->restore(plugin_handle, retrieve, NULL, 0, (const LV2_Feature*[]){&first, &second, NULL});
    if (makes("restore-work-lost"))
        jobs.count = 0;
    finished = 1;
    return NULL;
}

static void put_note(int64_t time, uint8_t status, uint8_t note) {
    lv2_atom_forge_frame_time(&forge, time);
    lv2_atom_forge_atom(&forge, 3, ID(LV2_MIDI__MidiEvent));
    lv2_atom_forge_write(&forge, (uint8_t[]){status, note, 100}, 3);
}

static void put_position(int64_t time) {
    LV2_Atom_Forge_Frame object;
    lv2_atom_forge_frame_time(&forge, time);
    lv2_atom_forge_object(&forge, &object, 0, ID(LV2_TIME__Position));
    lv2_atom_forge_key(&forge, ID(LV2_TIME__frame)), lv2_atom_forge_long(&forge, 0);
    lv2_atom_forge_key(&forge, ID(LV2_TIME__speed)), lv2_atom_forge_float(&forge, 0);
    lv2_atom_forge_pop(&forge, &object);
}

static void put_file(void) {
    LV2_Atom_Forge_Frame object;
    lv2_atom_forge_frame_time(&forge, 0);
    lv2_atom_forge_object(&forge, &object, 0, ID(LV2_PATCH__Set));
    lv2_atom_forge_key(&forge, ID(LV2_PATCH__property)), lv2_atom_forge_urid(&forge, ID(file_key));
    lv2_atom_forge_key(&forge, ID(LV2_PATCH__value)), lv2_atom_forge_path(&forge, file, strlen(file));
    lv2_atom_forge_pop(&forge, &object);
}

static void put_get(void) {
    LV2_Atom_Forge_Frame object;
    lv2_atom_forge_frame_time(&forge, 0);
    lv2_atom_forge_object(&forge, &object, 0, ID(LV2_PATCH__Get));
    lv2_atom_forge_pop(&forge, &object);
}

static void fill_input(void* buffer, int cycle, bool last) {
    LV2_Atom_Forge_Frame sequence;
    lv2_atom_forge_set_buffer(&forge, buffer, ROOM);
    lv2_atom_forge_sequence_head(&forge, &sequence, 0);
    if (makes("position-spam") || (cycle == 0 && !makes("position-last"))) {
        put_position(makes("stamp-at-end") ? BLOCK : 0);
    }
    if (cycle == 0 && !makes("stamp-at-end"))
        put_note(0, 0x90, 48), put_note(0, 0x80, 48);
    if (cycle == 0 && makes("position-last"))
        put_position(0);
    if (cycle == 5)
        put_note(100, 0x90, 60), put_note(makes("unsorted") ? 20 : 200, 0x90, 64);
    if (cycle == 8)
        put_note(0, 0x80, 60), put_note(0, 0x80, 64);
    if (cycle == 10 || last)
        put_file();
    if (cycle == 20)
        put_get();
    lv2_atom_forge_pop(&forge, &sequence);
}

int main(int argc, char** argv) {
    if (argc != 3)
        return fprintf(stderr, "usage: host MISTAKE PLUGIN_URI\n"), 2;
    mistake = argv[1];
    file_key = getenv("FILE_KEY") ?: FILE_URI;
    file = getenv("FILE") ?: "/dev/null";

    LilvWorld* world = lilv_world_new();
    lilv_world_load_all(world);
    const LilvPlugin* plugin =
        lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), lilv_new_uri(world, argv[2]));
    if (!plugin)
        return fprintf(stderr, "no such plugin\n"), 2;

    LV2_URID_Map map = {NULL, map_uri};
    LV2_URID_Unmap unmap = {NULL, unmap_uri};
    lv2_atom_forge_init(&forge, &map);
    const float rate = 48000;
    const int32_t whole_rate = 48000, block = BLOCK;
    const bool integer = makes("option-type") || makes("option-int");
    const LV2_Options_Option options[] = {{0, 0, ID(LV2_PARAMETERS__sampleRate), 4,
                                           makes("option-int") ? forge.Int : forge.Float,
                                           integer ? (const void*)&whole_rate : &rate},
                                          {0, 0, ID(LV2_BUF_SIZE__minBlockLength), 4, forge.Int, &block},
                                          {0, 0, ID(LV2_BUF_SIZE__maxBlockLength), 4, forge.Int, &block},
                                          {0}};
    LV2_Worker_Schedule schedule = {&jobs, enqueue};
    const LV2_Feature f[] = {{LV2_URID__map, &map},
                             {LV2_URID__unmap, &unmap},
                             {LV2_OPTIONS__options, (void*)options},
                             {LV2_BUF_SIZE__boundedBlockLength, NULL},
                             {LV2_WORKER__schedule, &schedule}};
    const LV2_Feature* features[] = {f, f + 1, f + 2, f + 3, makes("no-worker") ? NULL : f + 4, NULL};
    instance = lilv_plugin_instantiate(plugin, rate, features);
    if (!instance)
        return fprintf(stderr, "the plugin refused\n"), 2;
    plugin_handle = lilv_instance_get_handle(instance);
    worker = lilv_instance_get_extension_data(instance, LV2_WORKER__interface);

    if (!makes("restore-during-run"))
        restore(NULL);

    static uint64_t buffers[MAX_PORTS][ROOM / 8];
    static float defaults[MAX_PORTS];
    static bool is_atom[MAX_PORTS], is_input[MAX_PORTS];
    const uint32_t n_ports = lilv_plugin_get_num_ports(plugin);
    lilv_plugin_get_port_ranges_float(plugin, NULL, NULL, defaults);
    for (uint32_t i = 0; i < n_ports; i++) {
        const LilvPort* port = lilv_plugin_get_port_by_index(plugin, i);
        is_atom[i] = lilv_port_is_a(plugin, port, lilv_new_uri(world, LV2_ATOM__AtomPort));
        is_input[i] = lilv_port_is_a(plugin, port, lilv_new_uri(world, LV2_CORE__InputPort));
        if (!isnan(defaults[i]))
            memcpy(buffers[i], &defaults[i], sizeof(float));
        if (!is_atom[i] || !makes("unconnected"))
            lilv_instance_connect_port(instance, i, buffers[i]);
    }

    pthread_t other;
    lilv_instance_activate(instance);
    if (makes("restore-during-run"))
        pthread_create(&other, NULL, restore, NULL);
    for (int cycle = 0, last = 0; !last; cycle++) {
        last = cycle >= 100 && finished;
        for (uint32_t i = 0; i < n_ports; i++) {
            if (is_atom[i] && is_input[i])
                fill_input(buffers[i], cycle, last && makes("work-after-cleanup"));
            if (is_atom[i] && !is_input[i])
                *(LV2_Atom*)buffers[i] = (LV2_Atom){ROOM - sizeof(LV2_Atom), forge.Chunk};
        }
        lilv_instance_run(instance, BLOCK);
        if (!last)
            serve_worker(true);
        usleep(500);
    }
    if (makes("restore-during-run"))
        pthread_join(other, NULL);
    lilv_instance_deactivate(instance);
    if (makes("work-after-cleanup")) {
        lilv_instance_get_descriptor(instance)->cleanup(plugin_handle);
        serve_worker(false);
    } else {
        lilv_instance_free(instance);
    }
    return 0;
}
