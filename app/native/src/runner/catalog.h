// Finds plugins: in the bundle that a line "URI BUNDLE" of ATOMSCOPE_BUNDLES chooses, or else on LV2_PATH,
// and then among the examples that lie beside the runner.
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

// Writes a str for each plugin's URI, which takes only the manifests.
void catalog_list_uris(FILE* out);

// Writes str URI, bundle and library. The library is empty if the plugin names none.
void catalog_locate(FILE* out, const LilvPlugin* plugin);

// Does so for each plugin of a bundle.
void catalog_locate_in_bundle(FILE* out, const char* bundle);
