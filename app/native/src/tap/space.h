// A space is one of the host's numberings of URIs.
#ifndef ATOMSCOPE_SPACE_H
#define ATOMSCOPE_SPACE_H

#include "ids.h"
#include "session.h"

#include <lv2/core/lv2.h>
#include <lv2/urid/urid.h>

// Never freed: a plugin may use its map after cleanup().
typedef struct Space {
    struct Space* next;
    uint32_t key; // from 1; the recorder turns it into the capture's number
    uint32_t users;
    LV2_URID_Map map;
    LV2_URID_Unmap unmap;
    uint32_t sequence_type; // these two let the audio thread know an empty buffer; 0 until seen
    IdTable remembered;     // what plugins mapped, where the host has no unmap
    IdTable known;          // what the recording with the serial below has been told
    uint32_t known_serial;
    uint32_t enumerated;
} Space;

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
