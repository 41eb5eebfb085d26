// The path features of the state extension. As in a real session, an abstract path is a relative one that
// means nothing without absolute_path().
#pragma once

#include <lv2/state/state.h>
#include <stdbool.h>

typedef struct PathPair PathPair;

typedef struct {
    LV2_State_Map_Path map;
    LV2_State_Make_Path make;
    char* folder;    // for the files that this instance makes
    PathPair* pairs; // those that only this instance knows, latest first
    bool moved;      // absolute_path() gives links in another folder, as if the session had been copied
} Paths;

extern LV2_State_Free_Path paths_free;

// The folder holds one for each instance.
void paths_set_session(const char* folder);

void paths_init(Paths* paths, uint32_t instance);

// Makes the two paths stand for each other.
void paths_pair(Paths* paths, const char* abstract, const char* absolute);
