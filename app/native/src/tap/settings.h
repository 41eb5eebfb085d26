// Records a plugin's state and options.
#ifndef ATOMSCOPE_SETTINGS_H
#define ATOMSCOPE_SETTINGS_H

#include "registry.h"

// What the host gets in place of the plugin's interfaces.
const LV2_State_Interface* state_wrap(const LV2_State_Interface* plugins);
const LV2_Options_Interface* options_wrap(const LV2_Options_Interface* plugins);

// Keeps the options among `features` for every recording to come.
void options_keep(TapInstance* instance, const LV2_Feature* const* features);

// Call once the IDs of the usual terms are known.
void options_read_sequence_size(TapInstance* instance);

// Writes the options that were kept.
void options_record_first(TapInstance* instance);

#endif
