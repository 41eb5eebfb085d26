// The spaces of this process.
#ifndef ATOMSCOPE_SPACES_H
#define ATOMSCOPE_SPACES_H

#include "core/session.h"
#include "core/space.h"
#include "tap.h"

#include <lv2/core/lv2.h>

extern uint32_t space_traits;

// The space of the map among `features`, shared with its other users. NULL when out of memory.
Space* space_acquire(const LV2_Feature* const* features);

// Looks up the IDs that are still unexplained, since the host's map may go next. As resolve_in_call().
void space_release(Space* space);

// NULL if it has no user any more.
Space* space_find(uint32_t key);

typedef struct {
    uint8_t source; // a TapUriSource
    char uri[];
} Name;

// Takes note of an ID that the host's map() gave. Not for the audio thread.
void space_remember(Space* space, uint32_t id, const char* uri, TapUriSource source);

// NULL if the ID is not remembered. The name lasts while the space has a user.
const Name* space_name(Space* space, uint32_t id);

// 0 if the URI is not remembered.
uint32_t space_id(Space* space, const char* uri);

// The runner's map() and unmap() may be called from any thread, and its IDs count up from 1.
static inline bool host_is_runner(void) {
    return space_traits & TAP_SPACE_COMPLETE;
}

// The data of a feature, or NULL.
void* find_feature(const LV2_Feature* const* features, const char* uri);

#endif
