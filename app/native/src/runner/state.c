#include "state.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char* scratch_folder = ".";

void state_set_folder(const char* folder) {
    scratch_folder = folder;
}

static char* same_path(LV2_State_Map_Path_Handle handle, const char* path) {
    (void)handle;
    return strdup(path ? path : "");
}

static char* make_path(LV2_State_Make_Path_Handle handle, const char* path) {
    (void)handle;
    char* result;
    if (asprintf(&result, "%s/%s", scratch_folder, path ? path : "") < 0) {
        return NULL;
    }
    for (char* slash = result + strlen(scratch_folder); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(result, S_IRWXU);
        *slash = '/';
    }
    return result;
}

static void free_path(LV2_State_Free_Path_Handle handle, char* path) {
    (void)handle;
    free(path);
}

LV2_State_Map_Path state_map_path = {&scratch_folder, same_path, same_path};
LV2_State_Make_Path state_make_path = {&scratch_folder, make_path};
LV2_State_Free_Path state_free_path = {&scratch_folder, free_path};

static Property* find(const State* state, uint32_t key) {
    for (uint32_t i = 0; i < state->count; i++) {
        if (state->properties[i].key == key) {
            return &state->properties[i];
        }
    }
    return NULL;
}

void state_add(State* state, Property property) {
    Property* slot = find(state, property.key);
    if (slot) {
        free(slot->value.data);
    } else {
        state->properties = reallocate(state->properties, (state->count + 1) * sizeof property);
        slot = &state->properties[state->count++];
    }
    *slot = property;
}

void state_clear(State* state) {
    for (uint32_t i = 0; i < state->count; i++) {
        free(state->properties[i].value.data);
    }
    free(state->properties);
    *state = (State){0};
}

LV2_State_Status state_store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                             uint32_t type, uint32_t flags) {
    if (!key || (size && !value) || size > INT32_MAX) {
        return LV2_STATE_ERR_UNKNOWN;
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
