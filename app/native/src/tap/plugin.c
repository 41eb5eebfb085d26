// A plugin's life cycle, as the host sees it.
#include "delivery.h"
#include "keeper.h"
#include "mapping.h"
#include "ports.h"
#include "programs.h"
#include "resolve.h"
#include "settings.h"
#include "stubs.h"
#include "worker.h"
#include "wrap.h"

#include <stdlib.h>

// How many ports are followed if no recorder has said how many there are.
enum { UNDESCRIBED_PORTS = 1 << 14 };

static Wrapper* wrappers;

static const void* extension(const LV2_Descriptor* descriptor, const char* uri) {
    return descriptor->extension_data ? descriptor->extension_data(uri) : NULL;
}

static const void* extension_data(void* real, const uintptr_t* arguments) {
    const char* uri = (const char*)arguments[0];
    const void* data = ((const void* (*)(const char*))real)(uri);
    if (!data || !uri) {
        return data;
    }
    if (strcmp(uri, LV2_WORKER__interface) == 0) {
        return worker_wrap(data);
    }
    if (strcmp(uri, LV2_STATE__interface) == 0) {
        return state_wrap(data);
    }
    if (strcmp(uri, PROGRAMS_INTERFACE) == 0) {
        return programs_wrap(data);
    }
    return strcmp(uri, LV2_OPTIONS__interface) == 0 ? options_wrap(data) : data;
}

// connect_port() may come on the audio thread, so the table is made now, and paged in.
static bool make_connections(TapInstance* instance) {
    const Ports* ports = LOAD(instance->ports);
    const uint32_t count = ports ? ports->total : UNDESCRIBED_PORTS;
    if (!(instance->connections = malloc((count + 1) * sizeof(void*)))) {
        return false;
    }
    explicit_bzero(instance->connections, count * sizeof(void*));
    registry_lock();
    instance->connection_count = count;
    registry_unlock();
    return true;
}

// Gets an instance ready for instantiate(), and returns the features for it. NULL when out of memory.
static const LV2_Feature** prepare(TapInstance* instance, const LV2_Feature* const* features) {
    const LV2_Descriptor* real = instance->descriptor;
    const LV2_Worker_Interface* worker = extension(real, LV2_WORKER__interface);
    instance->state = extension(real, LV2_STATE__interface);
    instance->options = extension(real, LV2_OPTIONS__interface);
    options_keep(instance, features);
    keeper_introduce(instance);
    const LV2_Feature** wrapped =
        host_features_wrap(instance->features, instance, instance->space, TAP_URI_PLUGIN, features);
    if (!wrapped || !make_connections(instance) || (worker && !(instance->worker = worker_new(worker)))) {
        return NULL;
    }
    if (instance->wants_draft) {
        instance->blobs = blob_client_new(instance, instance->space->key);
        blob_add_features(instance->blobs, wrapped);
        instance_attend(instance, ATTEND_BLOBS, instance->blobs && instance->ports->has_draft);
    }
    return wrapped;
}

static int (*after_cleanup)(void);

TAP_EXPORT void atomscope_tap_after_cleanup(int (*check)(void)) {
    after_cleanup = check;
}

// Follows cleanup(), or an instantiate() that failed.
static void finish(TapInstance* instance) {
    const HeapScope outer = heap_pause();
    blob_cleanup_ends(instance->blobs);
    registry_remove(instance);
    heap_close(instance->heap);
    space_release(instance->space);
    delivery_free(instance);
    free(__atomic_exchange_n(&instance->worker, NULL, __ATOMIC_ACQ_REL));
    free(__atomic_exchange_n(&instance->ports, NULL, __ATOMIC_ACQ_REL));
    free(instance->connections);
    instance->connections = NULL;
    heap_leave(outer);
}

// No leak is looked for: what the plugin had made so far is on the way to another finding.
static void abandon_instance(const Scope* scope) {
    scope_returns_failure(scope);
    registry_remove(scope->instance);
    space_release(scope->instance->space);
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    const Wrapper* wrapper = wrapper_of(&wrappers, descriptor);
    const HeapScope outer = heap_pause();
    TapInstance* instance = wrapper ? registry_add(wrapper->theirs.uri, bundle, rate, features) : NULL;
    const LV2_Feature** wrapped = NULL;
    if (instance) {
        instance->descriptor = &wrapper->theirs.plugin;
        instance->run = instance->descriptor->run;
        instance->may_run = !instance->descriptor->activate;
        wrapped = prepare(instance, features);
    }
    heap_leave(outer);
    LV2_Handle handle = NULL;
    if (wrapped) {
        Scope scope;
        scope_enter(&scope, instance, TAP_CALL_INSTANTIATE, 0);
        scope.abandon = abandon_instance;
        emit_call(origin_of(instance), false, 0, "");
        options_record_first(instance);
        handle = instance->descriptor->instantiate(wrapper->real, rate, bundle, wrapped);
        emit_call(origin_of(instance), true, handle == NULL, "");
        scope_leave(&scope);
    }
    if (wrapped) {
        mapping_learn(instance);
        options_read_sequence_size(instance);
        resolve_in_call(instance->space);
    }
    if (handle) {
        return registry_set_handle(instance, handle);
    }
    if (instance) {
        finish(instance);
    }
    return NULL;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
    TapInstance* instance = registry_find_for(handle, TAP_CALL_CONNECT_PORT);
    if (!instance) {
        return;
    }
    if (port < instance->connection_count) {
        if (!data != !instance->connections[port]) {
            STORE(instance->nulls_changed, true);
        }
        instance->connections[port] = data;
    }
    instance->connect_calls++;
    if (!LOAD(instance->attention)) {
        instance->descriptor->connect_port(instance->handle, port, data);
        return;
    }
    Scope scope;
    scope_enter(&scope, instance, TAP_CALL_CONNECT_PORT, 0);
    instance->descriptor->connect_port(instance->handle, port, data);
    scope_leave(&scope);
}

// The order matters only to a plugin that has the function which the host doubles or leaves out.
static void advance(TapInstance* instance, TapCall call) {
    const LV2_Descriptor* plugin = instance->descriptor;
    const bool active = instance->stage == TAP_CALL_ACTIVATE;
    const bool wrong = call == TAP_CALL_ACTIVATE     ? active && plugin->activate
                       : call == TAP_CALL_DEACTIVATE ? !active && plugin->deactivate
                                                     : active && plugin->deactivate;
    if (wrong) {
        emit_incident(instance, call, (Incident){.type = INCIDENT_OUT_OF_ORDER, instance->stage}, "");
    }
    STORE(instance->stage, call);
    STORE(instance->may_run, call == TAP_CALL_ACTIVATE || !plugin->activate);
}

// A plugin may lack activate() and deactivate(). The host's calls are part of its life cycle all the same.
static void call_plainly(TapInstance* instance, TapCall call, void (*function)(LV2_Handle)) {
    Scope scope;
    scope_enter(&scope, instance, call, 0);
    scope.abandon = call == TAP_CALL_CLEANUP ? abandon_instance : scope_returns_failure;
    emit_call(origin_of(instance), false, 0, "");
    advance(instance, call);
    if (function) {
        function(instance->handle);
    }
    emit_call(origin_of(instance), true, 0, "");
    scope_leave(&scope);
}

static void activate(LV2_Handle handle) {
    TapInstance* instance = registry_find_for(handle, TAP_CALL_ACTIVATE);
    if (instance) {
        call_plainly(instance, TAP_CALL_ACTIVATE, instance->descriptor->activate);
        resolve_wanted(instance->space);
    }
}

static void deactivate(LV2_Handle handle) {
    TapInstance* instance = registry_find_for(handle, TAP_CALL_DEACTIVATE);
    if (instance) {
        call_plainly(instance, TAP_CALL_DEACTIVATE, instance->descriptor->deactivate);
        resolve_in_call(instance->space);
    }
}

static void cleanup(LV2_Handle handle) {
    TapInstance* instance = registry_find_for(handle, TAP_CALL_CLEANUP);
    if (instance) {
        registry_drop_handle(instance);
        blob_cleanup_begins(instance->blobs);
        call_plainly(instance, TAP_CALL_CLEANUP, instance->descriptor->cleanup);
        if (after_cleanup) {
            const TapContext outer = tap_enter(instance, TAP_CALL_CLEANUP);
            after_cleanup();
            tap_leave(outer);
        }
        finish(instance);
    }
}

const LV2_Descriptor* wrap_plugin(const LV2_Descriptor* real) {
    if (!real || !real->instantiate || !real->connect_port || !real->run ||
        real->instantiate == instantiate) {
        return real;
    }
    LV2_Descriptor ours = {real->URI, instantiate, connect_port, activate,
                           ports_run, deactivate,  cleanup,      NULL};
    if (real->extension_data &&
        !(ours.extension_data = stub_for(extension_data, (void*)real->extension_data))) {
        return real;
    }
    const Wrapper* wrapper = wrapper_for(&wrappers, real, &ours, sizeof ours);
    return wrapper ? &wrapper->ours.plugin : real;
}
