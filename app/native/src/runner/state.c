#include "state.h"

#include "urids.h"

#include <lv2/atom/atom.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static Property* find(const State* state, uint32_t key) {
    for (uint32_t i = 0; i < state->count; i++) {
        if (state->properties[i].key == key) {
            return &state->properties[i];
        }
    }
    return NULL;
}

static void state_add(State* state, Property property) {
    Property* slot = find(state, property.key);
    if (slot) {
        free(slot->value.data);
    } else {
        state->properties = reallocate(state->properties, (state->count + 1) * sizeof property);
        slot = &state->properties[state->count++];
    }
    *slot = property;
}

State state_read(FILE* in) {
    State state = {0};
    for (uint32_t left = get_u32(in); left; left--) {
        Property property;
        property.key = get_u32(in);
        property.type = get_u32(in);
        property.flags = get_u32(in);
        property.value = get_bytes(in);
        state_add(&state, property);
    }
    return state;
}

State state_copy(const State* state, uint32_t without) {
    State copy = {0};
    for (uint32_t i = 0; i < state->count; i++) {
        if (i != without) {
            Property property = state->properties[i];
            property.value = copy_bytes(property.value.data, property.value.size);
            state_add(&copy, property);
        }
    }
    return copy;
}

void state_clear(State* state) {
    for (uint32_t i = 0; i < state->count; i++) {
        free(state->properties[i].value.data);
    }
    free(state->properties);
    *state = (State){0};
}

// A host must not copy a value that is not plain data, unless it understands its type.
static bool can_copy(uint32_t type, uint32_t flags) {
    const char* uri = flags & LV2_STATE_IS_POD ? LV2_ATOM_PREFIX : uri_of(type);
    return uri && !strncmp(uri, LV2_ATOM_PREFIX, strlen(LV2_ATOM_PREFIX));
}

LV2_State_Status state_store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                             uint32_t type, uint32_t flags) {
    if (!key || (size && !value) || size > INT32_MAX) {
        return LV2_STATE_ERR_UNKNOWN;
    }
    if (!can_copy(type, flags)) {
        return LV2_STATE_ERR_BAD_FLAGS;
    }
    state_add(handle, (Property){key, type, flags, copy_bytes(value, (uint32_t)size)});
    return LV2_STATE_SUCCESS;
}

const void* state_retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                           uint32_t* flags) {
    const Property* property = find(handle, key);
    if (!property) {
        return NULL;
    }
    if (size) {
        *size = property->value.size;
    }
    if (type) {
        *type = property->type;
    }
    if (flags) {
        *flags = property->flags;
    }
    return property->value.data;
}
