// Finds plugins: on LV2_PATH first, then among the examples that lie beside the runner.
#pragma once

#include <lilv/lilv.h>
#include <stdio.h>

typedef struct {
    LilvWorld* world;
    const LilvPlugin* plugin; // NULL when there is none
} Found;

Found catalog_find(const char* uri);

// Finds the plugin of this very bundle, even where another with its URI is installed.
Found catalog_find_in_bundle(const char* bundle, const char* uri);

// Writes, for each plugin: str URI, name, category and author, and u32 count of message ports.
void catalog_list(FILE* out);
