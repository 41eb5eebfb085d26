#include "spaces.h"

#include "registry.h"
#include "resolve.h"

#include <lv2/atom/atom.h>
#include <stdlib.h>

enum { MAX_NAMES = 1 << 17 };

uint32_t space_traits;

static Space* spaces; // under the registry's lock

static const LV2_URID_Unmap* runners_unmap;

TAP_EXPORT void atomscope_tap_space(uint32_t traits, const LV2_URID_Unmap* unmap) {
    runners_unmap = unmap;
    space_traits = traits;
}

void* find_feature(const LV2_Feature* const* features, const char* uri) {
    for (; features && *features; features++) {
        if ((*features)->URI && strcmp((*features)->URI, uri) == 0) {
            return (*features)->data;
        }
    }
    return NULL;
}

Space* space_acquire(const LV2_Feature* const* features) {
    static uint32_t last_key;
    const LV2_URID_Map* offered = find_feature(features, LV2_URID__map);
    const LV2_URID_Unmap* unmap = runners_unmap ? runners_unmap : find_feature(features, LV2_URID__unmap);
    const LV2_URID_Map map = offered ? *offered : (LV2_URID_Map){0};
    registry_lock();
    Space* space = spaces;
    while (space && (space->map.handle != map.handle || space->map.map != map.map)) {
        space = space->next;
    }
    if (!space && (space = calloc(1, sizeof *space))) {
        *space = (Space){.next = spaces, .key = ++last_key, .map = map};
        space->unmap = unmap ? *unmap : (LV2_URID_Unmap){0};
        spaces = space;
    }
    if (space) {
        STORE(space->users, space->users + 1);
    }
    registry_unlock();
    return space;
}

void space_release(Space* space) {
    resolve_in_call(space);
    registry_lock();
    const bool last = space->users == 1;
    STORE(space->users, space->users - 1);
    for (Space** link = &spaces; last && *link; link = &(*link)->next) {
        if (*link == space) {
            *link = space->next;
            break;
        }
    }
    registry_unlock();
    if (last && resolve_forget(space)) {
        registry_lock();
        for (uint32_t i = 0; i < space->names.capacity; i++) {
            free((void*)space->names.slots[i].value);
        }
        ids_clear(&space->names);
        registry_unlock();
    }
}

Space* space_find(uint32_t key) {
    registry_lock();
    Space* space = spaces;
    while (space && space->key != key) {
        space = space->next;
    }
    registry_unlock();
    return space;
}

void space_remember(Space* space, uint32_t id, const char* uri, TapUriSource source) {
    if (strcmp(uri, LV2_ATOM__Sequence) == 0) {
        STORE(space->sequence_type, id);
    }
    registry_lock();
    const bool news = id && space->users && space->names.count < MAX_NAMES && !ids_get(&space->names, id);
    Name* name = news ? malloc(sizeof *name + strlen(uri) + 1) : NULL;
    if (name) {
        name->source = source;
        strcpy(name->uri, uri);
        ids_put(&space->names, id, (uintptr_t)name);
    }
    registry_unlock();
}

const Name* space_name(Space* space, uint32_t id) {
    registry_lock();
    const Name* name = (const Name*)ids_get(&space->names, id);
    registry_unlock();
    return name;
}

uint32_t space_id(Space* space, const char* uri) {
    uint32_t id = 0;
    registry_lock();
    for (uint32_t i = 0; !id && i < space->names.capacity; i++) {
        const IdSlot* slot = &space->names.slots[i];
        id = slot->id && strcmp(((const Name*)slot->value)->uri, uri) == 0 ? slot->id : 0;
    }
    registry_unlock();
    return id;
}
