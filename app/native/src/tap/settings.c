#include "settings.h"

#include "core/payloads.h"
#include "resolve.h"

#include <lv2/buf-size/buf-size.h>
#include <stdlib.h>

enum { MAX_OPTION_SIZE = 1 << 16 };

// ---- State ----

typedef struct {
    TapInstance* instance;
    LV2_State_Store_Function store;
    LV2_State_Retrieve_Function retrieve;
    LV2_State_Handle handle;
} StateCall;

static void record_property(TapInstance* instance, StateFields fields, const void* value, size_t size,
                            uint32_t type) {
    const LV2_Atom header = {value ? (uint32_t)smaller(size, UINT32_MAX) : 0, type};
    const size_t kept = smaller(header.size, MAX_COPY);
    fields.size = (uint32_t)(sizeof header + kept);
    emit(origin_of(instance), TAP_KIND_STATE, 0, (Part[]){PART(fields), PART(header), {value, kept}}, 3);
}

static LV2_State_Status store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                              uint32_t type, uint32_t flags) {
    const StateCall* call = handle;
    const HeapScope outer = heap_pause();
    const LV2_State_Status status = call->store(call->handle, key, value, size, type, flags);
    heap_leave(outer);
    record_property(call->instance, (StateFields){.key = key, .flags = flags, .status = status}, value, size,
                    type);
    return status;
}

static const void* retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags) {
    const StateCall* call = handle;
    size_t own_size = 0; // the plugin need not ask for these
    uint32_t own_type = 0;
    uint32_t own_flags = 0;
    size = size ? size : &own_size;
    type = type ? type : &own_type;
    flags = flags ? flags : &own_flags;
    const HeapScope outer = heap_pause();
    const void* value = call->retrieve(call->handle, key, size, type, flags);
    heap_leave(outer);
    const StateFields fields = {.retrieved = 1,
                                .key = key,
                                .flags = value ? *flags : 0,
                                .status = value ? LV2_STATE_SUCCESS : LV2_STATE_ERR_NO_PROPERTY};
    record_property(call->instance, fields, value, value ? *size : 0, value ? *type : 0);
    return value;
}

static const LV2_Feature* const* wrap_features(TapInstance* instance, TapCall call,
                                               const LV2_Feature* const* features) {
    HostFeatures** wrapped = &instance->state_features[call == TAP_CALL_RESTORE];
    const HeapScope outer = heap_pause();
    if (features && !*wrapped) {
        *wrapped = calloc(1, sizeof **wrapped);
    }
    const LV2_Feature** array = features && *wrapped ? host_features_wrap(*wrapped, instance, instance->space,
                                                                          TAP_URI_PLUGIN, features)
                                                     : NULL;
    heap_leave(outer);
    return array ? array : features;
}

static void record_beginning(TapInstance* instance, uint32_t flags, const LV2_Feature* const* features) {
    const HeapScope outer = heap_pause();
    char* offered = tap_number(instance) ? list_features(features) : NULL;
    emit_call(origin_of(instance), false, (int32_t)flags, offered ? offered : "");
    free(offered);
    heap_leave(outer);
}

static LV2_State_Status call_state(LV2_Handle handle, TapCall which, StateCall call, uint32_t flags,
                                   const LV2_Feature* const* features) {
    TapInstance* instance = call.instance = registry_find_for(handle, which);
    if (!instance || !instance->state) {
        return LV2_STATE_ERR_UNKNOWN;
    }
    features = wrap_features(instance, which, features);
    Scope scope;
    scope_enter(&scope, instance, which, 0);
    scope.abandon = scope_returns_failure;
    record_beginning(instance, flags, features);
    const LV2_State_Status status =
        which == TAP_CALL_SAVE ? instance->state->save(instance->handle, store, &call, flags, features)
                               : instance->state->restore(instance->handle, retrieve, &call, flags, features);
    emit_call(origin_of(instance), true, status, "");
    scope_leave(&scope);
    resolve_in_call(instance->space);
    return status;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function hosts, LV2_State_Handle state,
                             uint32_t flags, const LV2_Feature* const* features) {
    return call_state(handle, TAP_CALL_SAVE, (StateCall){.store = hosts, .handle = state}, flags, features);
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function hosts, LV2_State_Handle state,
                                uint32_t flags, const LV2_Feature* const* features) {
    return call_state(handle, TAP_CALL_RESTORE, (StateCall){.retrieve = hosts, .handle = state}, flags,
                      features);
}

const LV2_State_Interface* state_wrap(const LV2_State_Interface* plugins) {
    static const LV2_State_Interface variants[2][2] = {{{NULL, NULL}, {NULL, restore}},
                                                       {{save, NULL}, {save, restore}}};
    return &variants[plugins->save != NULL][plugins->restore != NULL];
}

// ---- Options ----

typedef struct PACKED {
    OptionFields fields;
    LV2_Atom header;
} OptionHead;

static OptionHead head_of(const LV2_Options_Option* option) {
    const uint32_t size = option->value && option->size <= MAX_OPTION_SIZE ? option->size : 0;
    return (OptionHead){{option->context, option->subject, option->key, sizeof(LV2_Atom) + size},
                        {size, option->type}};
}

static void record_options(TapInstance* instance, const LV2_Options_Option* options) {
    for (; options && options->key; options++) {
        const OptionHead head = head_of(options);
        if (options->value) {
            emit(origin_of(instance), TAP_KIND_OPTION, 0,
                 (Part[]){PART(head), {options->value, head.header.size}}, 2);
        }
    }
}

static uint32_t get(LV2_Handle handle, LV2_Options_Option* options) {
    TapInstance* instance = registry_find_for(handle, TAP_CALL_OPTIONS);
    if (!instance || !instance->options) {
        return LV2_OPTIONS_ERR_UNKNOWN;
    }
    Scope scope;
    scope_enter(&scope, instance, TAP_CALL_OPTIONS, 0);
    scope.abandon = scope_returns_failure;
    emit_call(origin_of(instance), false, 0,
              "get"); // the options that follow are the plugin's, not the host's
    const uint32_t status = instance->options->get(instance->handle, options);
    if (status == LV2_OPTIONS_SUCCESS) {
        record_options(instance, options);
    }
    emit_call(origin_of(instance), true, (int32_t)status, "get");
    scope_leave(&scope);
    return status;
}

static uint32_t set(LV2_Handle handle, const LV2_Options_Option* options) {
    TapInstance* instance = registry_find_for(handle, TAP_CALL_OPTIONS);
    if (!instance || !instance->options) {
        return LV2_OPTIONS_ERR_UNKNOWN;
    }
    Scope scope;
    scope_enter(&scope, instance, TAP_CALL_OPTIONS, 0);
    record_options(instance, options);
    const uint32_t status = instance->options->set(instance->handle, options);
    scope_leave(&scope);
    return status;
}

const LV2_Options_Interface* options_wrap(const LV2_Options_Interface* plugins) {
    static const LV2_Options_Interface variants[2][2] = {{{NULL, NULL}, {NULL, set}},
                                                         {{get, NULL}, {get, set}}};
    return &variants[plugins->get != NULL][plugins->set != NULL];
}

void options_keep(TapInstance* instance, const LV2_Feature* const* features) {
    const LV2_Options_Option* options = find_feature(features, LV2_OPTIONS__options);
    size_t size = 0;
    for (const LV2_Options_Option* option = options; option && option->key; option++) {
        size += sizeof(OptionHead) + head_of(option).header.size;
    }
    uint8_t* end = instance->first_options = size ? malloc(size) : NULL;
    for (const LV2_Options_Option* option = options; end && option->key; option++) {
        const OptionHead head = head_of(option);
        end = mempcpy(end, &head, sizeof head);
        end = head.header.size ? mempcpy(end, option->value, head.header.size) : end;
    }
    instance->first_options_size = end ? size : 0;
}

void options_read_sequence_size(TapInstance* instance) {
    const uint32_t key = space_id(instance->space, LV2_BUF_SIZE__sequenceSize);
    for (size_t at = 0; at < instance->first_options_size;) {
        const OptionHead* head = (const OptionHead*)(instance->first_options + at);
        if (head->fields.key == key && head->header.size == sizeof(int32_t) &&
            (int32_t)read_u32(head + 1) > 0) {
            instance->sequence_size = read_u32(head + 1);
        }
        at += sizeof *head + head->header.size;
    }
}

void options_record_first(TapInstance* instance) {
    for (size_t at = 0; at < instance->first_options_size;) {
        const OptionHead* head = (const OptionHead*)(instance->first_options + at);
        const Part payload = {head, sizeof *head + head->header.size};
        emit(origin_of(instance), TAP_KIND_OPTION, TAP_ESSENTIAL, &payload, 1);
        at += payload.size;
    }
}
