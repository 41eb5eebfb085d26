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

// Reads only this bundle, unless it is "".
Found catalog_find_quickly(const char* bundle, const char* uri);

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

// Writes str bundle, u32 whether that holds all of the plugin's Turtle, a list of the options that it
// requires, and its description.
void catalog_inspect(FILE* out, Found found);

// Writes str URI and label for each preset.
void catalog_list_presets(FILE* out, Found found);

// NULL if the plugin has no such preset.
LilvState* catalog_load_preset(Found found, LV2_URID_Map* map, const char* uri);
