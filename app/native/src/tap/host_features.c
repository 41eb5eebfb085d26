#include "core/payloads.h"
#include "ports.h"
#include "registry.h"
#include "worker.h"

#include <lv2/instance-access/instance-access.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_LOG_LINE = 4096 };

static Origin origin(const HostFeatures* wrapped) {
    return (Origin){wrapped->instance, wrapped->space};
}

static LV2_URID map(LV2_URID_Map_Handle handle, const char* uri) {
    HostFeatures* wrapped = handle;
    const HeapScope outer = heap_pause();
    const LV2_URID id = wrapped->map.hosts->map(wrapped->map.hosts->handle, uri);
    if (uri && id && lane_of(tap_context.call) != LANE_AUDIO && tap_context.call != TAP_CALL_NONE) {
        space_remember(wrapped->space, id, uri, wrapped->source);
    }
    heap_leave(outer);
    if (uri && id) {
        emit_uri(origin(wrapped), wrapped->source, "", id, uri);
    }
    return id;
}

static const char* unmap(LV2_URID_Unmap_Handle handle, LV2_URID id) {
    const HostFeatures* wrapped = handle;
    const HeapScope outer = heap_pause();
    const char* uri = wrapped->unmap.hosts->unmap(wrapped->unmap.hosts->handle, id);
    heap_leave(outer);
    if (id && !host_is_runner()) {
        emit_uri(origin(wrapped), uri ? TAP_URI_HOST : TAP_URI_UNKNOWN, "", id, uri ? uri : "");
    }
    return uri;
}

static __attribute__((noinline)) void record_line(HostFeatures* wrapped, LV2_URID type, const char* format,
                                                  va_list arguments) {
    char text[MAX_LOG_LINE];
    const HeapScope outer = heap_pause();
    const int length = vsnprintf(text, sizeof text, format, arguments);
    heap_leave(outer);
    const uint32_t size = length < 0 ? 0 : (uint32_t)smaller((uint64_t)length, sizeof text - 1);
    emit(origin(wrapped), TAP_KIND_LOG, 0, (Part[]){PART(type), PART(size), {text, size}}, 3);
}

static int log_vprintf(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list arguments) {
    HostFeatures* wrapped = handle;
    if (format && origin_session(origin(wrapped))) {
        va_list copy;
        va_copy(copy, arguments);
        record_line(wrapped, type, format, copy);
        va_end(copy);
    }
    const HeapScope outer = heap_pause();
    const int result = wrapped->log.hosts->vprintf(wrapped->log.hosts->handle, type, format, arguments);
    heap_leave(outer);
    return result;
}

static int log_printf(LV2_Log_Handle handle, LV2_URID type, const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int result = log_vprintf(handle, type, format, arguments);
    va_end(arguments);
    return result;
}

static LV2_Worker_Status schedule_work(LV2_Worker_Schedule_Handle handle, uint32_t size, const void* data) {
    HostFeatures* wrapped = handle;
    return worker_schedule(wrapped->instance, wrapped->schedule.hosts, size, data);
}

static LV2_Resize_Port_Status resize(LV2_Resize_Port_Feature_Data handle, uint32_t index, size_t size) {
    HostFeatures* wrapped = handle;
    if (lane_of(current_call()) != LANE_AUDIO) {
        scope_wrong_context(wrapped->instance, "resize()");
    }
    const HeapScope outer = heap_pause();
    const LV2_Resize_Port_Status status =
        wrapped->resize.hosts->resize(wrapped->resize.hosts->data, index, size);
    heap_leave(outer);
    if (status == LV2_RESIZE_PORT_SUCCESS) {
        ports_resized(wrapped->instance, index, size);
    }
    return status;
}

typedef enum { PATH_ABSTRACT, PATH_ABSOLUTE, PATH_MAKE } PathFunction;

static void record_path(const HostFeatures* wrapped, uint8_t function, const char* given,
                        const char* result) {
    const uint32_t given_size = given ? (uint32_t)strnlen(given, UINT16_MAX) : 0;
    const uint32_t result_size = result ? (uint32_t)strnlen(result, UINT16_MAX) : 0;
    const Part parts[] = {
        PART(function), PART(given_size), {given, given_size}, PART(result_size), {result, result_size}};
    emit(origin(wrapped), TAP_KIND_PATH, 0, parts, COUNT(parts));
}

// The host makes the string, and the plugin must free it. What came with save() or restore() ends with them.
static char* hand_over_path(const HostFeatures* wrapped, PathFunction which,
                            char* (*function)(void*, const char*), void* handle, const char* path) {
    static const char* const names[] = {"abstract_path()", "absolute_path()", "makePath's path()"};
    const TapCall call = current_call();
    const bool of_state = wrapped->source == TAP_URI_PLUGIN && wrapped != wrapped->instance->features;
    if (lane_of(call) == LANE_AUDIO || (of_state && call != TAP_CALL_SAVE && call != TAP_CALL_RESTORE)) {
        scope_wrong_context(wrapped->instance, names[which]);
    }
    const HeapScope outer = heap_pause();
    char* result = function(handle, path);
    heap_leave(outer);
    record_path(wrapped, which, path, result);
    heap_adopt(result);
    return result;
}

static char* abstract_path(LV2_State_Map_Path_Handle handle, const char* path) {
    const LV2_State_Map_Path* hosts = ((HostFeatures*)handle)->map_path.hosts;
    return hand_over_path(handle, PATH_ABSTRACT, hosts->abstract_path, hosts->handle, path);
}

static char* absolute_path(LV2_State_Map_Path_Handle handle, const char* path) {
    const LV2_State_Map_Path* hosts = ((HostFeatures*)handle)->map_path.hosts;
    return hand_over_path(handle, PATH_ABSOLUTE, hosts->absolute_path, hosts->handle, path);
}

static char* make_path(LV2_State_Make_Path_Handle handle, const char* path) {
    const LV2_State_Make_Path* hosts = ((HostFeatures*)handle)->make_path.hosts;
    return hand_over_path(handle, PATH_MAKE, hosts->path, hosts->handle, path);
}

// Ours is `{wrapped, functions...}`, as every one of these features starts with a handle.
#define WRAP(member, uri, ...)                                                                               \
    if (strcmp(feature->URI, uri) == 0) {                                                                    \
        wrapped->member.hosts = feature->data;                                                               \
        wrapped->member.ours = (__typeof__(wrapped->member.ours)){wrapped, __VA_ARGS__};                     \
        wrapped->member.feature = (LV2_Feature){feature->URI, &wrapped->member.ours};                        \
        return &wrapped->member.feature;                                                                     \
    }

static const LV2_Feature* wrap(HostFeatures* wrapped, const LV2_Feature* feature) {
    if (!feature->URI || !feature->data) {
        return feature;
    }
    WRAP(map, LV2_URID__map, map)
    WRAP(unmap, LV2_URID__unmap, unmap)
    WRAP(map_path, LV2_STATE__mapPath, abstract_path, absolute_path)
    WRAP(make_path, LV2_STATE__makePath, make_path)
    if (strcmp(feature->URI, LV2_LOG__log) == 0 && ((const LV2_Log_Log*)feature->data)->vprintf) {
        WRAP(log, LV2_LOG__log, log_printf, log_vprintf)
    }
    if (wrapped->source == TAP_URI_PLUGIN) {
        WRAP(schedule, LV2_WORKER__schedule, schedule_work)
        WRAP(resize, LV2_RESIZE_PORT__resize, resize)
    } else if (strcmp(feature->URI, LV2_INSTANCE_ACCESS_URI) == 0 && feature->data == wrapped->instance) {
        wrapped->instance_access = (LV2_Feature){feature->URI, wrapped->instance->handle};
        return &wrapped->instance_access;
    }
    return feature;
}

const LV2_Feature** host_features_wrap(HostFeatures* wrapped, TapInstance* instance, Space* space,
                                       TapUriSource source, const LV2_Feature* const* features) {
    size_t count = 0;
    while (features && features[count]) {
        count++;
    }
    free(wrapped->array);
    wrapped->instance = instance;
    wrapped->space = space;
    wrapped->source = source;
    wrapped->array = calloc(count + BLOB_FEATURE_COUNT + 1, sizeof *wrapped->array);
    for (size_t i = 0; wrapped->array && i < count; i++) {
        wrapped->array[i] = wrap(wrapped, features[i]);
    }
    return wrapped->array;
}
