// The features and options that a plugin is given. Java chooses them; the tap adds those of the draft.
#pragma once

#include "paths.h"
#include "state.h"

#include <lv2/core/lv2.h>
#include <lv2/options/options.h>
#include <lv2/worker/worker.h>

// Points into the properties, and ends with an option of zeros. The caller frees it.
LV2_Options_Option* options_of(const State* properties);

// Reads a list of URIs, and returns those features. One that needs no data gets none.
const LV2_Feature** features_read(FILE* in, LV2_Options_Option* options, LV2_Worker_Schedule* schedule,
                                  Paths* paths);
