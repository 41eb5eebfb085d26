#include "instance.h"

#include "tap_link.h"
#include "urids.h"

#include <dlfcn.h>
#include <stdlib.h>

enum { GUARD_SIZE = 256 };

static void* hold_library(const LilvPlugin* plugin) {
    char* path = lilv_file_uri_parse(lilv_node_as_uri(lilv_plugin_get_library_uri(plugin)), NULL);
    void* library = dlopen(path, RTLD_NOW | RTLD_NOLOAD);
    lilv_free(path);
    return library;
}

Instance* instance_new(Found found, double sample_rate, Settings settings) {
    Instance* instance = allocate(sizeof *instance);
    instance->found = found;
    worker_init(&instance->worker);
    features_init(&instance->features, settings, &instance->worker.schedule);
    instance->lilv =
        found.plugin ? lilv_plugin_instantiate(found.plugin, sample_rate, instance->features.list) : NULL;
    if (instance->lilv) {
        instance->library = hold_library(found.plugin);
        instance->port_count = lilv_plugin_get_num_ports(found.plugin);
        instance->ports = allocate(instance->port_count * sizeof *instance->ports);
        worker_start(&instance->worker, lilv_instance_get_handle(instance->lilv),
                     lilv_instance_get_extension_data(instance->lilv, LV2_WORKER__interface));
    }
    return instance;
}

void instance_connect(Instance* instance, uint32_t index, uint32_t size) {
    Port* port = &instance->ports[index];
    port_allocate(port, size);
    port_before_run(port);
    lilv_instance_connect_port(instance->lilv, index, port->buffer);
    if (port->type >= PORT_ATOM) {
        tap.buffer(lilv_instance_get_handle(instance->lilv), index, size, GUARD_SIZE);
    }
}

void instance_set_active(Instance* instance, bool active) {
    if (active && !instance->active) {
        lilv_instance_activate(instance->lilv);
    } else if (!active && instance->active) {
        lilv_instance_deactivate(instance->lilv);
    }
    instance->active = active;
    worker_work(&instance->worker);
}

void instance_run(Instance* instance, uint32_t frames) {
    for (uint32_t i = 0; i < instance->port_count; i++) {
        port_before_run(&instance->ports[i]);
    }
    instance->worker.cycle++;
    lilv_instance_run(instance->lilv, frames);
    worker_end_cycle(&instance->worker);
    for (uint32_t i = 0; i < instance->port_count; i++) {
        port_after_run(&instance->ports[i]);
    }
}

static const LV2_State_Interface* state_interface(const Instance* instance) {
    return lilv_instance_get_extension_data(instance->lilv, LV2_STATE__interface);
}

static bool has_default_state(Found found) {
    LilvNode* predicate = lilv_new_uri(found.world, LV2_STATE__state);
    bool has = lilv_world_ask(found.world, lilv_plugin_get_uri(found.plugin), predicate, NULL);
    lilv_node_free(predicate);
    return has;
}

void instance_restore_default(Instance* instance) {
    Found found = instance->found;
    if (state_interface(instance) && has_default_state(found)) {
        LilvState* state =
            lilv_state_new_from_world(found.world, &urid_map, lilv_plugin_get_uri(found.plugin));
        if (state) {
            lilv_state_restore(state, instance->lilv, NULL, NULL, 0, instance->features.list);
            lilv_state_free(state);
            worker_work(&instance->worker);
        }
    }
}

void instance_save(Instance* instance) {
    const LV2_State_Interface* interface = state_interface(instance);
    state_clear(&instance->state);
    if (interface && interface->save) {
        interface->save(lilv_instance_get_handle(instance->lilv), state_store, &instance->state,
                        LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, instance->features.list);
    }
}

void instance_restore(Instance* instance) {
    const LV2_State_Interface* interface = state_interface(instance);
    if (interface && interface->restore) {
        interface->restore(lilv_instance_get_handle(instance->lilv), state_retrieve, &instance->state, 0,
                           instance->features.list);
        worker_work(&instance->worker);
    }
    state_clear(&instance->state);
}

void instance_cleanup(Instance* instance) {
    if (instance->lilv) {
        instance_set_active(instance, false);
        worker_stop(&instance->worker);
        lilv_instance_free(instance->lilv);
        instance->lilv = NULL;
    }
    for (uint32_t i = 0; i < instance->port_count; i++) {
        port_free(&instance->ports[i]);
    }
    instance->port_count = 0;
    state_clear(&instance->state);
    tap.blob_collect();
}

void instance_free(Instance* instance) {
    void* library = instance->library;
    free(instance->ports);
    free(instance);
    if (library) {
        dlclose(library);
    }
}
