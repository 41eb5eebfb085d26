// A plugin that passes everything through, and brings the tap's core along for a host that was started
// without.
#include "core/walk.h"
#include "tap/tap.h"
#include "tap/wrap.h"

#include <dlfcn.h>
#include <lv2/atom/atom.h>
#include <lv2/core/lv2_util.h>
#include <stdlib.h>

enum { IN, OUT, LEFT_IN, RIGHT_IN, LEFT_OUT, RIGHT_OUT, PORT_COUNT };

typedef struct {
    void* ports[PORT_COUNT];
    LV2_URID sequence_type;
} Probe;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    (void)descriptor, (void)rate, (void)bundle;
    const LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
    Probe* probe = map ? calloc(1, sizeof *probe) : NULL;
    if (probe) {
        probe->sequence_type = map->map(map->handle, LV2_ATOM__Sequence);
    }
    return probe;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
    if (port < PORT_COUNT) {
        ((Probe*)handle)->ports[port] = data;
    }
}

// The size of the Sequence's body, or of as many whole events as there is room for.
static uint32_t fitting_size(const uint8_t* input, uint32_t room) {
    if (read_u32(input) <= room) {
        return read_u32(input);
    }
    const uint8_t* body = input + sizeof(LV2_Atom);
    uint64_t size = sizeof(LV2_Atom_Sequence_Body);
    while (size + sizeof(LV2_Atom_Event) <= room) {
        const uint64_t end = size + sizeof(LV2_Atom_Event) + ((read_u32(body + size + 8) + 7ull) & ~7ull);
        if (end > room) {
            break;
        }
        size = end;
    }
    return (uint32_t)size;
}

static void pass_messages(const Probe* probe) {
    const uint8_t* input = probe->ports[IN];
    uint8_t* output = probe->ports[OUT];
    const LV2_Atom_Sequence empty = {{sizeof empty.body, probe->sequence_type}, {0, 0}};
    if (!output || output == input || read_u32(output) < sizeof empty) {
        return;
    }
    if (!input || read_u32(input) < sizeof empty.body) {
        input = (const uint8_t*)&empty;
    }
    const uint32_t size = fitting_size(input, read_u32(output) - (uint32_t)sizeof(LV2_Atom));
    memcpy(output, input, sizeof(LV2_Atom) + size);
    memcpy(output, &size, sizeof size);
}

static void run(LV2_Handle handle, uint32_t frames) {
    const Probe* probe = handle;
    pass_messages(probe);
    float* const* audio = (float* const*)probe->ports;
    if (!audio[LEFT_IN] || !audio[RIGHT_IN] || !audio[LEFT_OUT] || !audio[RIGHT_OUT]) {
        return;
    }
    for (uint32_t i = 0; i < frames; i++) { // an output may share its buffer with either input
        const float left = audio[LEFT_IN][i];
        const float right = audio[RIGHT_IN][i];
        audio[LEFT_OUT][i] = left;
        audio[RIGHT_OUT][i] = right;
    }
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    static const LV2_Descriptor descriptors[] = {
        {"urn:atomscope:probe", instantiate, connect_port, NULL, run, NULL, free, NULL},
        {"urn:atomscope:probe:stereo", instantiate, connect_port, NULL, run, NULL, free, NULL},
    };
    if (index >= sizeof descriptors / sizeof *descriptors) {
        return NULL;
    }
    const bool host_is_tapped = dlsym(RTLD_DEFAULT, "atomscope_tap_is_preloaded") != NULL;
    return host_is_tapped ? &descriptors[index] : wrap_plugin(&descriptors[index]);
}
