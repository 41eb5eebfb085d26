// Records what passes between a plugin's UI and the host.
#include "core/payloads.h"
#include "keeper.h"
#include "mapping.h"
#include "resolve.h"
#include "stubs.h"
#include "wrap.h"

#include <lv2/instance-access/instance-access.h>
#include <stdlib.h>

// Never freed, but used again once its UI is gone: there is a stub for each.
typedef struct Ui {
    struct Ui* next;
    bool taken;
    LV2UI_Handle handle;
    const LV2UI_Descriptor* descriptor;
    LV2UI_Write_Function write;
    Origin origin;
    HostFeatures* features;
    IdTable shown; // port + 1 -> the last number that the host sent
    uint32_t shown_serial;
} Ui;

static Wrapper* wrappers;
static Ui* uis;

static Ui* find(LV2UI_Handle handle) {
    Ui* ui = LOAD(uis);
    while (ui && (!handle || LOAD(ui->handle) != handle)) {
        ui = ui->next;
    }
    return ui;
}

static Ui* take_ui(void) {
    registry_lock();
    Ui* ui = uis;
    while (ui && ui->taken) {
        ui = ui->next;
    }
    if (!ui && (ui = calloc(1, sizeof *ui))) {
        ui->next = uis;
        STORE(uis, ui);
    }
    if (ui) {
        ui->taken = true;
    }
    registry_unlock();
    return ui;
}

// Without instance-access, a UI is tied to a plugin only if there is just one that it can belong to.
static TapInstance* take_instance(const char* plugin_uri, const LV2_Feature* const* features) {
    void* handle = find_feature(features, LV2_INSTANCE_ACCESS_URI);
    registry_lock();
    TapInstance* found = handle ? registry_find(handle) : NULL;
    int candidates = 0;
    TapInstance* candidate = NULL;
    for (TapInstance* instance = registry_first; plugin_uri && instance; instance = instance->next) {
        if (!instance->has_ui && strcmp(instance->uri, plugin_uri) == 0) {
            candidate = instance;
            candidates++;
        }
    }
    if (!found && candidates == 1) {
        found = candidate;
    }
    if (found) {
        found->has_ui = true;
    }
    registry_unlock();
    return found;
}

static void release(Ui* ui) {
    const HeapScope outer = heap_pause();
    if (ui->origin.space) {
        space_release(ui->origin.space);
    }
    ids_clear(&ui->shown);
    registry_lock();
    if (ui->origin.instance) {
        ui->origin.instance->has_ui = false;
    }
    ui->taken = false;
    registry_unlock();
    heap_leave(outer);
}

static void record(Ui* ui, Direction direction, uint32_t port, uint32_t size, uint32_t protocol,
                   const void* buffer) {
    const UiFields fields = {port, ui->origin.space->key, protocol, direction,
                             buffer ? (uint32_t)smaller(size, MAX_COPY) : 0};
    if (emit(ui->origin, TAP_KIND_UI, 0, (Part[]){PART(fields), {buffer, fields.size}}, 2) &&
        ui->origin.instance) {
        heap_inspect(ui->origin.instance->heap,
                     direction == DIRECTION_IN ? HEAP_VIA_UI_WRITE : HEAP_VIA_UI_EVENT, port, buffer,
                     fields.size);
    }
}

// The UI keeps the host's controller, which some extensions hand back to the host.
static const void* write_to_host(void* target, const uintptr_t* arguments) {
    Ui* ui = target;
    const uint32_t port = (uint32_t)arguments[1];
    const uint32_t size = (uint32_t)arguments[2];
    const uint32_t protocol = (uint32_t)arguments[3];
    const void* buffer = (const void*)arguments[4];
    record(ui, DIRECTION_IN, port, size, protocol, buffer);
    const HeapScope outer = heap_pause();
    ui->write((LV2UI_Controller)arguments[0], port, size, protocol, buffer);
    heap_leave(outer);
    return NULL;
}

static LV2UI_Handle instantiate(const LV2UI_Descriptor* descriptor, const char* plugin_uri,
                                const char* bundle, LV2UI_Write_Function write, LV2UI_Controller controller,
                                LV2UI_Widget* widget, const LV2_Feature* const* features) {
    const Wrapper* wrapper = wrapper_of(&wrappers, descriptor);
    const HeapScope outer = heap_pause();
    Ui* ui = wrapper ? take_ui() : NULL;
    const LV2_Feature** wrapped = NULL;
    if (ui) {
        keeper_introduce(NULL);
        ui->descriptor = &wrapper->theirs.ui;
        ui->write = write;
        ui->origin = (Origin){take_instance(plugin_uri, features), space_acquire(features)};
        if (ui->origin.instance) {
            ui->origin.instance->ui_code = (const void*)ui->descriptor->instantiate;
        }
        ui->features = calloc(1, sizeof *ui->features);
        if (ui->origin.space && ui->features) {
            wrapped =
                host_features_wrap(ui->features, ui->origin.instance, ui->origin.space, TAP_URI_UI, features);
        }
    }
    heap_leave(outer);
    LV2UI_Handle handle = NULL;
    if (wrapped) {
        const LV2UI_Write_Function ours = write ? stub_for(write_to_host, ui) : NULL;
        const char* uri = ui->descriptor->URI ? ui->descriptor->URI : "";
        Scope scope;
        scope_enter(&scope, ui->origin.instance, TAP_CALL_UI_INSTANTIATE, 0);
        emit_call(ui->origin, false, 0, uri);
        handle = ui->descriptor->instantiate(wrapper->real, plugin_uri, bundle, ours ? ours : write,
                                             controller, widget, wrapped);
        emit_call(ui->origin, true, handle == NULL, uri);
        scope_leave(&scope);
    }
    if (handle) {
        mapping_learn_vocabulary(ui->origin.space);
        STORE(ui->handle, handle);
    } else if (ui) {
        release(ui);
    }
    return handle;
}

static void cleanup(LV2UI_Handle handle) {
    Ui* ui = find(handle);
    if (!ui) {
        return;
    }
    STORE(ui->handle, NULL);
    Scope scope;
    scope_enter(&scope, ui->origin.instance, TAP_CALL_UI_CLEANUP, 0);
    emit_call(ui->origin, false, 0, "");
    if (ui->descriptor->cleanup) {
        ui->descriptor->cleanup(handle);
    }
    emit_call(ui->origin, true, 0, "");
    scope_leave(&scope);
    release(ui);
}

// Hosts send every meter's value many times a second. An atom is never as small as a float.
static bool repeats_value(Ui* ui, uint32_t port, uint32_t size, const void* buffer) {
    if (size != sizeof(float) || !buffer) {
        return false;
    }
    if (ui->shown_serial != tap_recording()) {
        ui->shown_serial = tap_recording();
        ids_clear(&ui->shown);
    }
    const uintptr_t value = (uintptr_t)read_u32(buffer) << 1 | 1;
    const bool same = ids_get(&ui->shown, port + 1) == value;
    ids_put(&ui->shown, port + 1, value);
    return same;
}

// A UI's calls are frequent, and not real-time ones.
static void ask_host(const Ui* ui) {
    resolve_wanted(ui->origin.space);
    mapping_serve(ui->origin.space);
}

static void port_event(LV2UI_Handle handle, uint32_t port, uint32_t size, uint32_t protocol,
                       const void* buffer) {
    Ui* ui = find(handle);
    if (!ui) {
        return;
    }
    Scope scope;
    scope_enter(&scope, ui->origin.instance, TAP_CALL_UI_PORT_EVENT, 0);
    if (origin_session(ui->origin) && !repeats_value(ui, port, size, buffer)) {
        record(ui, DIRECTION_OUT, port, size, protocol, buffer);
    }
    ui->descriptor->port_event(handle, port, size, protocol, buffer);
    scope_leave(&scope);
    ask_host(ui);
}

static const void* call_idle(void* real, const uintptr_t* arguments) {
    const LV2UI_Handle handle = (LV2UI_Handle)arguments[0];
    Ui* ui = find(handle);
    Scope scope;
    scope_enter(&scope, ui ? ui->origin.instance : NULL, TAP_CALL_UI_IDLE, 0);
    const intptr_t closed = ((int (*)(LV2UI_Handle))real)(handle);
    scope_leave(&scope);
    if (ui) {
        ask_host(ui);
    }
    return (const void*)closed;
}

static const void* extension_data(void* real, const uintptr_t* arguments) {
    static Wrapper* interfaces;
    const char* uri = (const char*)arguments[0];
    const void* data = ((const void* (*)(const char*))real)(uri);
    if (!data || !uri || strcmp(uri, LV2_UI__idleInterface) != 0) {
        return data;
    }
    void* idle = (void*)((const LV2UI_Idle_Interface*)data)->idle;
    const LV2UI_Idle_Interface ours = {idle ? stub_for(call_idle, idle) : NULL};
    const Wrapper* wrapper = ours.idle ? wrapper_for(&interfaces, data, &ours, sizeof ours) : NULL;
    return wrapper ? (const void*)&wrapper->ours : data;
}

const LV2UI_Descriptor* wrap_ui(const LV2UI_Descriptor* real) {
    if (!real || !real->instantiate || real->instantiate == instantiate) {
        return real;
    }
    LV2UI_Descriptor ours = {real->URI, instantiate, cleanup, real->port_event ? port_event : NULL, NULL};
    if (real->extension_data &&
        !(ours.extension_data = stub_for(extension_data, (void*)real->extension_data))) {
        return real;
    }
    const Wrapper* wrapper = wrapper_for(&wrappers, real, &ours, sizeof ours);
    return wrapper ? &wrapper->ours.ui : real;
}
