#include "offer.h"

#include "urids.h"

#include <lv2/log/log.h>
#include <stdarg.h>
#include <string.h>

static LV2_URID trace;

static int log_vprintf(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list arguments) {
    (void)handle;
    // Trace lines may come in every cycle. They are in the capture.
    return type == trace ? 0 : vfprintf(stderr, format, arguments);
}

static int log_printf(LV2_Log_Handle handle, LV2_URID type, const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = log_vprintf(handle, type, format, arguments);
    va_end(arguments);
    return length;
}

static LV2_Log_Log log_feature = {&log_feature, log_printf, log_vprintf};

LV2_Options_Option* options_of(const State* properties) {
    LV2_Options_Option* options = allocate((properties->count + 1) * sizeof *options);
    for (uint32_t i = 0; i < properties->count; i++) {
        const Property* from = &properties->properties[i];
        options[i] = (LV2_Options_Option){
            LV2_OPTIONS_INSTANCE, 0,          from->key,
            from->value.size,     from->type, from->type || from->value.size ? from->value.data : NULL};
    }
    return options;
}

const LV2_Feature** features_read(FILE* in, LV2_Options_Option* options, LV2_Worker_Schedule* schedule,
                                  Paths* paths) {
    const LV2_Feature with_data[] = {
        {LV2_URID__map, &urid_map},          {LV2_URID__unmap, &urid_unmap},
        {LV2_WORKER__schedule, schedule},    {LV2_OPTIONS__options, options},
        {LV2_LOG__log, &log_feature},        {LV2_STATE__mapPath, &paths->map},
        {LV2_STATE__makePath, &paths->make}, {LV2_STATE__freePath, &paths_free},
    };
    trace = urid_of(LV2_LOG__Trace);
    const uint32_t count = get_u32(in);
    const LV2_Feature** list = allocate((count + 1) * sizeof *list);
    for (uint32_t i = 0; i < count; i++) {
        LV2_Feature* feature = allocate(sizeof *feature);
        feature->URI = get_str(in);
        for (size_t j = 0; j < sizeof with_data / sizeof *with_data; j++) {
            if (!strcmp(feature->URI, with_data[j].URI)) {
                feature->data = with_data[j].data;
            }
        }
        list[i] = feature;
    }
    return list;
}
