// Stands between a plugin or UI and the features that the host offers it.
#ifndef ATOMSCOPE_HOST_FEATURES_H
#define ATOMSCOPE_HOST_FEATURES_H

#include "core/instance.h"
#include "spaces.h"

#include <lv2/log/log.h>
#include <lv2/resize-port/resize-port.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>

#define WRAPPED(Type)                                                                                        \
    struct {                                                                                                 \
        LV2_Feature feature;                                                                                 \
        Type ours;                                                                                           \
        const Type* hosts;                                                                                   \
    }

// Must not move, nor be freed: plugins keep features in globals, and use them after cleanup().
struct HostFeatures {
    TapInstance* instance;
    Space* space;
    TapUriSource source;
    const LV2_Feature** array;
    WRAPPED(LV2_URID_Map) map;
    WRAPPED(LV2_URID_Unmap) unmap;
    WRAPPED(LV2_Log_Log) log;
    WRAPPED(LV2_Worker_Schedule) schedule;
    WRAPPED(LV2_Resize_Port_Resize) resize;
    WRAPPED(LV2_State_Map_Path) map_path;
    WRAPPED(LV2_State_Make_Path) make_path;
    LV2_Feature instance_access;
};

// The host's features with ours in place of those that we watch, and room for the draft's. The array lasts
// until the next call. NULL when out of memory.
const LV2_Feature** host_features_wrap(HostFeatures* wrapped, TapInstance* instance, Space* space,
                                       TapUriSource source, const LV2_Feature* const* features);

#endif
