// The state extension: a list of properties that save fills and restore reads.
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

// Reads a list of u32 key, type and flags, and bytes value.
State state_read(FILE* in);

// Leaves out the property with the index `without`, if there is one.
State state_copy(const State* state, uint32_t without);
void state_clear(State* state);

// The callbacks for save and restore. Their handle is a State.
LV2_State_Status state_store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                             uint32_t type, uint32_t flags);
const void* state_retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                           uint32_t* flags);
