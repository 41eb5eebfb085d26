// A space is one of the host's numberings of URIs.
#ifndef ATOMSCOPE_SPACE_H
#define ATOMSCOPE_SPACE_H

#include "ids.h"

#include <lv2/urid/urid.h>

// Never freed: a plugin may use its map after cleanup().
typedef struct Space {
    struct Space* next;
    uint32_t key; // from 1; the recorder turns it into the capture's number
    uint32_t users;
    LV2_URID_Map map;
    LV2_URID_Unmap unmap;
    uint32_t sequence_type; // these two let the audio thread know an empty buffer; 0 until seen
    IdTable names;          // under the registry's lock: a Name for each ID that the host's map() gave
    bool has_vocabulary;

    // The rest is the resolver's.
    IdTable known; // what the recording with the serial below has been told
    uint32_t known_serial;
    IdTable wanted; // IDs in the traffic that have no name yet
    bool has_wanted;
    enum { UNMAP_UNTRIED, UNMAP_SOUND, UNMAP_BROKEN } unmap_health;
    uint32_t enumerated;
} Space;

#endif
