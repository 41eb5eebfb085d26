// The runner's one numbering of URIs. IDs count from 1, and any thread may ask.
#pragma once

#include <lv2/urid/urid.h>

extern LV2_URID_Map urid_map;
extern LV2_URID_Unmap urid_unmap;

LV2_URID urid_of(const char* uri);

// Returns NULL for an ID that was never issued.
const char* uri_of(LV2_URID id);
