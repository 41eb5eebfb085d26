#include "offer.h"

#include "state.h"
#include "urids.h"

#include <lv2/atom/atom.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/log/log.h>
#include <lv2/parameters/parameters.h>
#include <stdarg.h>
#include <string.h>

static int log_vprintf(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list arguments) {
    (void)handle;
    // Trace lines may come in every cycle. They are in the capture.
    const char* uri = uri_of(type);
    return uri && !strcmp(uri, LV2_LOG__Trace) ? 0 : vfprintf(stderr, format, arguments);
}

static int log_printf(LV2_Log_Handle handle, LV2_URID type, const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = log_vprintf(handle, type, format, arguments);
    va_end(arguments);
    return length;
}

static LV2_Log_Log log_feature = {&log_feature, log_printf, log_vprintf};

static LV2_Options_Option option(const char* key, const char* type, const void* value) {
    return (LV2_Options_Option){LV2_OPTIONS_INSTANCE, 0, urid_of(key), sizeof(int32_t), urid_of(type), value};
}

void features_init(Features* features, Settings settings, LV2_Worker_Schedule* schedule) {
    const Settings* kept = &features->settings;
    *features = (Features){
        .settings = settings,
        .options =
            {
                option(LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, &kept->sample_rate),
                option(LV2_BUF_SIZE__minBlockLength, LV2_ATOM__Int, &kept->min_block),
                option(LV2_BUF_SIZE__maxBlockLength, LV2_ATOM__Int, &kept->max_block),
                option(LV2_BUF_SIZE__nominalBlockLength, LV2_ATOM__Int, &kept->max_block),
                option(LV2_BUF_SIZE__sequenceSize, LV2_ATOM__Int, &kept->sequence_size),
            },
        .features =
            {
                {LV2_URID__map, &urid_map},
                {LV2_URID__unmap, &urid_unmap},
                {LV2_WORKER__schedule, schedule},
                {LV2_OPTIONS__options, features->options},
                {LV2_LOG__log, &log_feature},
                {LV2_STATE__loadDefaultState, NULL},
                {LV2_STATE__threadSafeRestore, NULL},
                {LV2_STATE__mapPath, &state_map_path},
                {LV2_STATE__makePath, &state_make_path},
                {LV2_STATE__freePath, &state_free_path},
                {LV2_BUF_SIZE__boundedBlockLength, NULL},
            },
    };
    size_t count = 0;
    while (features->features[count].URI) {
        count++;
    }
    if (settings.min_block == settings.max_block) {
        features->features[count++].URI = LV2_BUF_SIZE__fixedBlockLength;
        features->features[count++].URI = LV2_BUF_SIZE__coarseBlockLength;
        if (!(settings.max_block & (settings.max_block - 1))) {
            features->features[count++].URI = LV2_BUF_SIZE__powerOf2BlockLength;
        }
    }
    for (size_t i = 0; i < count; i++) {
        features->list[i] = &features->features[i];
    }
}
