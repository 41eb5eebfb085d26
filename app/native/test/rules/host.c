// A host that runs every plugin of the bundle in turn, and has the bad habit that a plugin's case names.
//   host BUNDLE/ list|run
#include "plugin.h"

#include <dlfcn.h>
#include <lv2/atom/util.h>
#include <lv2/state/state.h>
#include <lv2/ui/ui.h>
#include <stdio.h>
#include <stdlib.h>

#define SIZE 4096
#define CYCLES 10

static const char* uri;
static char* uris[1024];
static uint32_t uri_count;
static _Alignas(8) uint8_t memory[3][SIZE + 16];
static _Alignas(8) uint8_t from_ui[SIZE];
static int jobs[16], responses[16];
static int job_count, response_count, ui_writes;

static bool has_habit(const char* name) {
    return is_case(uri, name) && is_faulty(uri);
}

static LV2_URID map(LV2_URID_Map_Handle handle, const char* text) {
    (void)handle;
    const bool forgetful = has_habit("id-inconsistent") && !strcmp(text, uri);
    for (uint32_t id = 1; id <= uri_count && !forgetful; id++) {
        if (!strcmp(uris[id], text)) {
            return id;
        }
    }
    uris[++uri_count] = strdup(text);
    return uri_count;
}

static const char* unmap(LV2_URID_Unmap_Handle handle, LV2_URID id) {
    (void)handle;
    return id <= uri_count ? uris[id] : NULL;
}

static LV2_Worker_Status schedule(LV2_Worker_Schedule_Handle handle, uint32_t size, const void* data) {
    (void)handle;
    if (job_count == 3 && has_habit("work-lost.refused")) {
        return LV2_WORKER_ERR_NO_SPACE;
    }
    if (job_count < 3 || !has_habit("work-lost")) {
        memcpy(&jobs[job_count++], data, size);
    }
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status respond(LV2_Worker_Respond_Handle handle, uint32_t size, const void* data) {
    (void)handle;
    if (response_count < 3 || !has_habit("work-lost.response")) {
        memcpy(&responses[response_count++], data, size);
    }
    return LV2_WORKER_SUCCESS;
}

static LV2_State_Status store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                              uint32_t type, uint32_t flags) {
    (void)handle, (void)key, (void)value, (void)size, (void)type, (void)flags;
    return LV2_STATE_SUCCESS;
}

static void clear(void* buffer) {
    memcpy(buffer, &(LV2_Atom_Sequence){{8, map(NULL, LV2_ATOM__Sequence)}, {0, 0}},
           sizeof(LV2_Atom_Sequence));
}

static void append(void* buffer, int64_t frame, const void* atom, uint32_t size) {
    LV2_Atom* sequence = buffer;
    uint8_t* end = (uint8_t*)buffer + lv2_atom_total_size(sequence);
    memcpy(end, &frame, sizeof frame);
    memcpy(end + sizeof frame, atom, size);
    sequence->size += sizeof frame + lv2_atom_pad_size(size);
}

static void ui_write(LV2UI_Controller controller, uint32_t port, uint32_t size, uint32_t protocol,
                     const void* atom) {
    (void)controller, (void)port;
    if (protocol && size >= lv2_atom_total_size(atom) &&
        (ui_writes++ < 2 || !has_habit("message-lost.to-plugin"))) {
        append(from_ui, 0, atom, size);
    }
}

static void prepare(void* const* ports, int cycle) {
    clear(ports[PORT_IN]);
    if (cycle == 0) {
        memcpy(ports[PORT_IN], from_ui, lv2_atom_total_size((LV2_Atom*)from_ui));
    } else if (cycle == 2 || cycle == 3) {
        const uint32_t off = has_habit("midi-note-on-zero.host") ? 0x003C90 : 0x403C80;
        const uint32_t note[] = {3, map(NULL, LV2_MIDI__MidiEvent), cycle == 2 ? 0x643C90 : off};
        append(ports[PORT_IN], cycle == 3 && has_habit("event-time-range.host") ? BLOCK : BLOCK - 1, note,
               11);
    }
    const uint32_t space = has_habit("port-below-minimum-size") ? SIZE / 2 : SIZE;
    for (int port = PORT_OUT; port <= PORT_AUX; port++) {
        if (cycle == 0 || port == PORT_AUX || !has_habit("output-not-prepared")) {
            *(LV2_Atom*)ports[port] = (LV2_Atom){space, map(NULL, LV2_ATOM__Chunk)};
        }
    }
}

static void prepare_event_buffers(void* const* ports) {
    for (int port = PORT_IN; port <= PORT_AUX; port++) {
        const uint8_t* data = (uint8_t*)ports[port] + 24;
        memcpy(ports[port], &data, sizeof data);
        memcpy((uint8_t*)ports[port] + 8, (uint32_t[]){24, 0, SIZE - 24, 0}, 16);
    }
}

static void serve_worker(const LV2_Worker_Interface* worker, LV2_Handle plugin) {
    for (int i = 0; i < job_count; i++) {
        worker->work(plugin, respond, NULL, sizeof jobs[i], &jobs[i]);
    }
    for (int i = 0; i < response_count; i++) {
        worker->work_response(plugin, sizeof responses[i], &responses[i]);
    }
    job_count = response_count = 0;
}

static void serve_ui(const LV2UI_Descriptor* ui, LV2UI_Handle handle, const LV2_Atom_Sequence* out) {
    int sent = 0;
    LV2_ATOM_SEQUENCE_FOREACH(out, event) {
        if (sent++ < 2 || !has_habit("message-lost")) {
            ui->port_event(handle, PORT_OUT, lv2_atom_total_size(&event->body),
                           map(NULL, LV2_ATOM__eventTransfer), &event->body);
        }
    }
}

static void run_case(const LV2_Descriptor* descriptor, const LV2UI_Descriptor* ui, const char* bundle) {
    static LV2_URID_Map mapper = {NULL, map};
    static LV2_URID_Unmap unmapper = {NULL, unmap};
    static LV2_Worker_Schedule scheduler = {NULL, schedule};
    static const LV2_Feature offered[] = {
        {LV2_URID__map, &mapper}, {LV2_URID__unmap, &unmapper}, {LV2_WORKER__schedule, &scheduler}};
    const LV2_Feature* features[] = {&offered[0], &offered[1], &offered[2], NULL};
    float gain = 1;
    void* ports[PORTS] = {memory[0] + (has_habit("atom-misaligned") ? 4 : 0), memory[1],
                          memory[has_habit("port-buffers-overlap") ? 1 : 2], &gain};

    LV2_Handle plugin = descriptor->instantiate(descriptor, 48000, bundle, features);
    for (uint32_t port = 0; port < PORTS; port++) {
        descriptor->connect_port(plugin, port, ports[port]);
    }
    clear(from_ui);
    ui_writes = 0;
    LV2UI_Widget widget = NULL;
    const bool with_ui = strstr(uri, "ui-") || strstr(uri, ".ui") || strstr(uri, "message-lost");
    LV2UI_Handle window =
        with_ui ? ui->instantiate(ui, uri, bundle, ui_write, NULL, &widget, features) : NULL;
    descriptor->activate(plugin);
    for (int cycle = 0; cycle < CYCLES; cycle++) {
        if (strstr(uri, "event-buffer")) {
            prepare_event_buffers(ports);
        } else {
            prepare(ports, cycle);
        }
        descriptor->run(plugin, BLOCK);
        serve_worker(descriptor->extension_data(LV2_WORKER__interface), plugin);
        if (window) {
            serve_ui(ui, window, ports[PORT_OUT]);
        }
    }
    ((const LV2_State_Interface*)descriptor->extension_data(LV2_STATE__interface))
        ->save(plugin, store, NULL, 0, features);
    if (window) {
        ui->cleanup(window);
    }
    descriptor->deactivate(plugin);
    descriptor->cleanup(plugin);
}

int main(int argc, char** argv) {
    char path[4096];
    snprintf(path, sizeof path, "%srules.so", argc == 3 ? argv[1] : "");
    void* library = dlopen(path, RTLD_NOW);
    if (!library) {
        fprintf(stderr, "%s\n", dlerror());
        return 2;
    }
    const LV2_Descriptor_Function plugins = (LV2_Descriptor_Function)dlsym(library, "lv2_descriptor");
    const LV2UI_DescriptorFunction uis = (LV2UI_DescriptorFunction)dlsym(library, "lv2ui_descriptor");
    for (uint32_t index = 0; plugins(index); index++) {
        uri = plugins(index)->URI;
        if (!strcmp(argv[2], "list")) {
            puts(uri);
        } else {
            run_case(plugins(index), uis(0), argv[1]);
        }
    }
    return 0;
}
