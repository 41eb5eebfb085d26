/* What the example plugins share: finding features, connecting ports and counting time. */
#ifndef ATOMSCOPE_EXAMPLE_H
#define ATOMSCOPE_EXAMPLE_H

#include <lv2-draft/atom.h>
#include <lv2-draft/uri-map.h>
#include <lv2/core/lv2.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>

#include <lv2/event/event.h>

/* The event extension is deprecated, and part of our subject. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#define EXAMPLE_PREFIX "urn:atomscope:example:"

/* Room for one Reference, and whether it holds a live one. */
typedef struct {
    DraftAtom atom;
    uint8_t body[60];
    bool live;
} Slot;

typedef struct Example Example;

/* One instance. A feature that the example's Turtle does not require may be NULL. */
typedef struct {
    const Example* example;
    bool faulty; /* false in the fixed twin of an example that makes a mistake */
    void* in;    /* port 0 */
    void* out;   /* port 1 */
    double rate;
    uint64_t cycle; /* run() calls before this one */
    uint64_t frame; /* frames before this run() */
    uint32_t block; /* frames in this run() */
    const DraftUriMap* uri_map;
    const DraftBlobSupport* blobs;
    const LV2_Event_Feature* events;
    LV2_URID_Map* urid_map;
    const LV2_Worker_Schedule* worker;
    _Alignas(max_align_t) uint8_t state[]; /* the example's own, zeroed at first */
} Plugin;

/* One plugin. All functions but run are optional. */
struct Example {
    const char* uri;
    const char* fixed_uri; /* of its twin, if it makes a mistake on purpose */
    size_t state_size;
    void (*start)(Plugin* plugin);
    void (*run)(Plugin* plugin);
    void (*work)(Plugin* plugin, const void* data, LV2_Worker_Respond_Function respond,
                 LV2_Worker_Respond_Handle handle);
    void (*work_response)(Plugin* plugin, const void* data);
    void (*cleanup)(Plugin* plugin);
};

/* The URIs of an example that makes a mistake, and of its twin. */
#define EXAMPLE_TWINS(name) .uri = EXAMPLE_PREFIX name, .fixed_uri = EXAMPLE_PREFIX name "-fixed"

/* The bundle's plugins, up to a NULL. Each group ends with an example that has no URI. */
extern const Example* const example_groups[];

static inline void* example_state(Plugin* plugin) {
    return plugin->state;
}

/* The mistakes are made three times, in the first three cycles. */
static inline bool example_acts(const Plugin* plugin) {
    return plugin->cycle < 3;
}

/* The frame of this run() at which a timer with that period fires, or -1. It first fires at frame 0. */
int64_t example_timer(const Plugin* plugin, double seconds);

/* The general ID of a URI, by the draft's uri-map. */
uint32_t example_id(const Plugin* plugin, const char* uri);

#endif
