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

// The last user looks up the IDs that are still unexplained, since the host's map may go next.
void space_release(Space* space);

// NULL if it has no user any more.
Space* space_find(uint32_t key);

// Takes note of an ID that the host's map gave.
void space_learn(Space* space, uint32_t id, const char* uri, bool on_audio_thread);

// Asks the host. NULL if it knows no such ID; `answered` is false if it could not be asked.
const char* space_unmap(Space* space, uint32_t id, bool* answered);

// A host with one thread may have a map without a lock, so our thread keeps out of the plugin's way. The wait
// is short and may fail: the host could be holding a lock of its own.
bool space_enter_map(void);
void space_leave_map(bool entered);

void spaces_after_fork(void);

// The data of a feature, or NULL.
void* find_feature(const LV2_Feature* const* features, const char* uri);

#endif
