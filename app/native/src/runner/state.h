// The state extension: a list of properties that save fills and restore reads, and the path features.
#pragma once

#include "wire.h"

#include <lv2/state/state.h>

typedef struct {
    uint32_t key;
    uint32_t type;
    uint32_t flags;
    Bytes value;
} Property;

typedef struct {
    Property* properties;
    uint32_t count;
} State;

// Paths are kept as they are. Files that a plugin makes go to the folder given here.
void state_set_folder(const char* folder);
extern LV2_State_Map_Path state_map_path;
extern LV2_State_Make_Path state_make_path;
extern LV2_State_Free_Path state_free_path;

// Takes over the property's value.
void state_add(State* state, Property property);
void state_clear(State* state);

// The callbacks for save and restore. Their handle is a State.
LV2_State_Status state_store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                             uint32_t type, uint32_t flags);
const void* state_retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                           uint32_t* flags);
