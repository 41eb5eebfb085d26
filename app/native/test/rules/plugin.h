// Each case is two plugins: PREFIX + its name breaks a rule, and the same + "-ok" nearly does.
// A case's name is the rule's id, with a variant after a dot where a rule has several.
#pragma once

#include <lv2/atom/forge.h>
#include <lv2/core/lv2.h>
#include <lv2/midi/midi.h>
#include <lv2/worker/worker.h>
#include <stdbool.h>
#include <string.h>

#define PREFIX "urn:atomscope:test:rule:"
#define BLOCK 256
#define BURST 42

enum { PORT_IN, PORT_OUT, PORT_AUX, PORT_GAIN, PORTS };

typedef struct {
    const char* uri;
    bool faulty;
    unsigned cycle;
    void* ports[PORTS];
    LV2_URID_Map* map;
    LV2_Worker_Schedule* schedule;
    LV2_Atom_Forge forge;
} Plugin;

typedef struct {
    const char* name;
    /// Writes one atom at the forge. Null for a case that plugin.c, ui.c or host.c acts out.
    void (*write)(Plugin* plugin);
} Case;

extern const Case cases[];

static inline bool is_faulty(const char* uri) {
    return strcmp(uri + strlen(uri) - 3, "-ok") != 0;
}

/// Whether the plugin is either twin of this case.
static inline bool is_case(const char* uri, const char* name) {
    const char* own = uri + strlen(PREFIX);
    return strncmp(own, name, strlen(name)) == 0 &&
           (!own[strlen(name)] || !strcmp(own + strlen(name), "-ok"));
}

static inline LV2_URID urid(const Plugin* plugin, const char* uri) {
    return plugin->map->map(plugin->map->handle, uri);
}

static inline void forge_raw(Plugin* plugin, LV2_URID type, const void* body, uint32_t size) {
    lv2_atom_forge_atom(&plugin->forge, size, type);
    lv2_atom_forge_write(&plugin->forge, body, size);
}
