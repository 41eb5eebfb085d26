// What the runner offers to a plugin. The tap adds uri-map, the event feature and blob support.
#pragma once

#include <lv2/core/lv2.h>
#include <lv2/options/options.h>
#include <lv2/worker/worker.h>

enum { MAX_FEATURES = 16, OPTION_COUNT = 5 };

typedef struct {
    float sample_rate;
    int32_t min_block;
    int32_t max_block;
    int32_t sequence_size;
} Settings;

// Holds pointers into itself, so it stays where it was made.
typedef struct {
    Settings settings;
    LV2_Options_Option options[OPTION_COUNT + 1];
    LV2_Feature features[MAX_FEATURES];
    const LV2_Feature* list[MAX_FEATURES + 1];
} Features;

void features_init(Features* features, Settings settings, LV2_Worker_Schedule* schedule);
