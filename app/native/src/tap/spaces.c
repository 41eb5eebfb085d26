#include "spaces.h"

#include "registry.h"
#include "resolve.h"

#include <lv2/atom/atom.h>
#include <stdlib.h>

uint32_t space_traits;

static Space* spaces; // under the registry's lock
static pthread_mutex_t map_lock = PTHREAD_MUTEX_INITIALIZER;

TAP_EXPORT void atomscope_tap_space(uint32_t traits) {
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
    const LV2_URID_Unmap* unmap = find_feature(features, LV2_URID__unmap);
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
    resolve_all(LOAD(current_session));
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
    if (last) {
        resolve_forget(space);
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

void space_learn(Space* space, uint32_t id, const char* uri, bool on_audio_thread) {
    if (strcmp(uri, LV2_ATOM__Sequence) == 0) {
        STORE(space->sequence_type, id);
    }
    if (!space->unmap.unmap && !on_audio_thread) {
        registry_lock();
        if (space->users && !ids_get(&space->remembered, id)) {
            ids_put(&space->remembered, id, (uintptr_t)strdup(uri));
        }
        registry_unlock();
    }
}

const char* space_unmap(Space* space, uint32_t id, bool* answered) {
    const char* uri = NULL;
    if (space->unmap.unmap) {
        const bool entered = space_enter_map();
        *answered = LOAD(space->users) > 0;
        uri = *answered ? space->unmap.unmap(space->unmap.handle, id) : NULL;
        space_leave_map(entered);
    } else {
        registry_lock();
        uri = (const char*)ids_get(&space->remembered, id);
        registry_unlock();
        *answered = uri != NULL;
    }
    return uri;
}

bool space_enter_map(void) {
    return lock_within(&map_lock, 100);
}

void space_leave_map(bool entered) {
    if (entered) {
        pthread_mutex_unlock(&map_lock);
    }
}

void spaces_after_fork(void) {
    pthread_mutex_init(&map_lock, NULL);
}
