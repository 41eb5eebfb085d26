#include "instance.h"

#include "tap_link.h"
#include "urids.h"

#include <dlfcn.h>
#include <lv2/atom/atom.h>
#include <stdlib.h>
#include <string.h>

enum { GUARD_SIZE = 256, KIND_NOT_FINITE = 41 };

#define PROGRAMS_INTERFACE "http://kxstudio.sf.net/ns/lv2ext/programs#Interface"

typedef struct {
    const void* (*get_program)(LV2_Handle, uint32_t index);
    void (*select_program)(LV2_Handle, uint32_t bank, uint32_t program);
} Programs;

static LV2_Handle handle(const Instance* instance) {
    return lilv_instance_get_handle(instance->lilv);
}

static const void* extension(const Instance* instance, const char* uri) {
    return lilv_instance_get_extension_data(instance->lilv, uri);
}

Instance* instance_new(uint32_t number) {
    Instance* instance = allocate(sizeof *instance);
    worker_init(&instance->worker);
    paths_init(&instance->paths, number);
    return instance;
}

static bool has_descriptor(void* library, const char* uri) {
    if (dlsym(library, "lv2_lib_descriptor")) {
        return true;
    }
    const LV2_Descriptor_Function function = (LV2_Descriptor_Function)dlsym(library, "lv2_descriptor");
    const LV2_Descriptor* descriptor = NULL;
    for (uint32_t i = 0; function && (descriptor = function(i)); i++) {
        if (descriptor->URI && !strcmp(descriptor->URI, uri)) {
            break;
        }
    }
    return descriptor != NULL;
}

const char* instance_load(Instance* instance) {
    const LilvPlugin* plugin = instance->found.plugin;
    const LilvNode* binary = plugin ? lilv_plugin_get_library_uri(plugin) : NULL;
    char* path = binary ? lilv_file_uri_parse(lilv_node_as_uri(binary), NULL) : NULL;
    if (!path) {
        return plugin ? "its Turtle names no lv2:binary" : "its bundle no longer describes it";
    }
    const char* problem = NULL;
    if (!(instance->library = dlopen(path, RTLD_NOW))) {
        problem = format("%s", dlerror());
    } else if (!has_descriptor(instance->library, lilv_node_as_uri(lilv_plugin_get_uri(plugin)))) {
        problem = format("%s has no lv2_descriptor() with that URI", path);
    }
    lilv_free(path);
    return problem;
}

static void save(void* argument) {
    Instance* instance = argument;
    const LV2_State_Interface* interface = extension(instance, LV2_STATE__interface);
    interface->save(handle(instance), state_store, instance->saving, instance->save_flags,
                    instance->state_features);
    order_release(instance->saving);
    instance->saving = NULL;
}

bool instance_make(Instance* instance) {
    instance->lilv =
        lilv_plugin_instantiate(instance->found.plugin, instance->audio.rate, instance->features);
    if (instance->lilv) {
        worker_start(&instance->worker, handle(instance), extension(instance, LV2_WORKER__interface));
        if (instance->concurrent) {
            helper_start(&instance->saver, "save", save, instance);
        }
    }
    return instance->lilv != NULL;
}

void instance_finish_save(Instance* instance) {
    if (instance->saving) {
        helper_call(&instance->saver);
    }
}

// Stands on both sides of a call that no other may overlap.
static void order_threads(Instance* instance) {
    instance_finish_save(instance);
    helper_order(&instance->worker.helper);
    helper_order(&instance->saver);
}

void instance_connect(Instance* instance, uint32_t index, uint32_t size) {
    Port* port = &instance->ports[index];
    port_allocate(port, handle(instance), index, size);
    port->buffer = port->shares ? port->shares->buffer : port->buffer;
    port_reset(port);
    lilv_instance_connect_port(instance->lilv, index, port->buffer);
    if (port->type >= PORT_ATOM) {
        tap.buffer(handle(instance), index, size, size ? GUARD_SIZE : 0);
    }
}

void instance_set_active(Instance* instance, bool active) {
    order_threads(instance);
    if (active && !instance->active) {
        lilv_instance_activate(instance->lilv);
    } else if (!active && instance->active) {
        lilv_instance_deactivate(instance->lilv);
    }
    instance->active = active;
    order_threads(instance);
    worker_work(&instance->worker);
}

// Only the first such value of each port is reported.
static void report_not_finite(Instance* instance, bool outputs, uint32_t frames) {
    for (uint32_t i = 0; i < instance->port_count; i++) {
        Port* port = &instance->ports[i];
        const int64_t frame =
            port->output == outputs && !port->seen_not_finite ? port_not_finite(port, frames) : -1;
        if (frame >= 0) {
            port->seen_not_finite = true;
            const uint32_t fields[] = {i, (uint32_t)frame, ((const uint32_t*)port->buffer)[frame]};
            tap.entry(handle(instance), KIND_NOT_FINITE, 0, TAP_CALL_RUN, fields, sizeof fields);
        }
    }
}

static void prepare_ports(Instance* instance, uint32_t frames) {
    for (uint32_t i = 0; i < instance->port_count; i++) {
        Port* port = &instance->ports[i];
        if (port->buffer != port_place(port, frames)) {
            port->buffer = port_place(port, frames);
            lilv_instance_connect_port(instance->lilv, i, port->buffer);
        }
        port_before_run(port, &instance->audio, frames);
    }
    instance->audio.position += frames;
    report_not_finite(instance, false, frames);
}

void instance_run(Instance* instance, uint32_t frames) {
    Worker* worker = &instance->worker;
    prepare_ports(instance, frames);
    worker_next_cycle(worker);
    if (instance->concurrent) {
        worker_begin(worker);
        if (instance->saving) {
            helper_begin(&instance->saver);
        }
        lilv_instance_run(instance->lilv, frames);
        helper_wait(&worker->helper);
        helper_wait(&instance->saver);
    } else {
        lilv_instance_run(instance->lilv, frames);
        worker_work(worker);
    }
    worker_respond(worker);
    worker_end_run(worker);
    report_not_finite(instance, true, frames);
    if (!instance->concurrent) {
        worker_work(worker);
    }
    for (uint32_t i = 0; i < instance->port_count; i++) {
        port_after_run(&instance->ports[i]);
    }
}

void instance_respond(Instance* instance) {
    worker_respond(&instance->worker);
    if (!instance->concurrent) {
        worker_work(&instance->worker);
    }
}

void instance_save(Instance* instance, State* into, uint32_t flags) {
    const LV2_State_Interface* interface = extension(instance, LV2_STATE__interface);
    state_clear(into);
    if (interface && interface->save) {
        instance->saving = into;
        instance->save_flags = flags;
        if (!instance->concurrent) {
            save(instance);
        }
    }
}

void instance_restore(Instance* instance, State state) {
    const LV2_State_Interface* interface = extension(instance, LV2_STATE__interface);
    if (interface && interface->restore) {
        order_threads(instance);
        interface->restore(handle(instance), state_retrieve, &state, 0, instance->state_features);
        order_threads(instance);
        worker_work(&instance->worker);
    }
    state_clear(&state);
}

static LilvState* default_state(Found found) {
    const LilvNode* plugin = lilv_plugin_get_uri(found.plugin);
    LilvNode* predicate = lilv_new_uri(found.world, LV2_STATE__state);
    const bool has = lilv_world_ask(found.world, plugin, predicate, NULL);
    lilv_node_free(predicate);
    return has ? lilv_state_new_from_world(found.world, &urid_map, plugin) : NULL;
}

static void tell_control(const char* symbol, void* listener, const void* value, uint32_t size,
                         uint32_t type) {
    void (*control)(const char*, float) = (void (*)(const char*, float))listener;
    if (size == sizeof(float)) {
        control(symbol,
                type == urid_of(LV2_ATOM__Float) ? *(const float*)value : (float)*(const int32_t*)value);
    } else if (size == sizeof(double)) {
        control(symbol, type == urid_of(LV2_ATOM__Double) ? (float)*(const double*)value
                                                          : (float)*(const int64_t*)value);
    }
}

void instance_restore_named(Instance* instance, const char* uri, void (*control)(const char*, float)) {
    LilvState* state =
        *uri ? catalog_load_preset(instance->found, &urid_map, uri) : default_state(instance->found);
    if (!state) {
        return;
    }
    if (*uri) {
        lilv_state_emit_port_values(state, tell_control, (void*)control);
    }
    order_threads(instance);
    lilv_state_restore(state, instance->lilv, NULL, NULL, 0, instance->state_features);
    order_threads(instance);
    lilv_state_free(state);
    worker_work(&instance->worker);
}

void instance_set_options(Instance* instance, State options) {
    const LV2_Options_Interface* interface = extension(instance, LV2_OPTIONS__interface);
    if (interface && interface->set) {
        LV2_Options_Option* list = options_of(&options);
        order_threads(instance);
        interface->set(handle(instance), list);
        order_threads(instance);
        free(list);
    }
    state_clear(&options);
}

void instance_select_program(Instance* instance, uint32_t bank, uint32_t program) {
    const Programs* programs = extension(instance, PROGRAMS_INTERFACE);
    if (programs && programs->select_program) {
        programs->select_program(handle(instance), bank, program);
    }
}

void instance_cleanup(Instance* instance) {
    if (instance->lilv) {
        instance_set_active(instance, false);
        helper_stop(&instance->saver);
        worker_stop(&instance->worker);
        lilv_instance_free(instance->lilv);
        instance->lilv = NULL;
    }
    for (uint32_t i = 0; i < instance->port_count; i++) {
        port_free(&instance->ports[i]);
    }
    instance->port_count = 0;
    audio_set(&instance->audio, AUDIO_SILENCE, 0, "");
    tap.blob_collect();
}

void instance_unload(Instance* instance) {
    if (instance->library) {
        dlclose(instance->library);
    }
}
