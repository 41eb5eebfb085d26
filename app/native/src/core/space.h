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
    IdTable remembered;     // what plugins mapped, where the host has no unmap
    IdTable known;          // what the recording with the serial below has been told
    uint32_t known_serial;
    uint32_t enumerated;
} Space;

#endif
