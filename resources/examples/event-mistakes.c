/* Two filters that mishandle the type-0 events sent to them, and a fixed twin of each. */
#include "example.h"

#include <string.h>

static uint32_t step_of(const LV2_Event* event) {
    return ((uint32_t)sizeof(LV2_Event) + event->size + 7U) & ~7U;
}

static void for_each_event(Plugin* plugin, void (*handle)(Plugin* plugin, LV2_Event* event)) {
    const LV2_Event_Buffer* in = plugin->in;
    LV2_Event_Buffer* out = plugin->out;
    out->stamp_type = out->event_count = out->size = 0;
    for (uint32_t offset = 0; offset < in->size;) {
        LV2_Event* event = (LV2_Event*)(in->data + offset);
        offset += step_of(event);
        handle(plugin, event);
    }
}

static void unref(Plugin* plugin, LV2_Event* event) {
    plugin->events->lv2_event_unref(plugin->events->callback_data, event);
}

/* Copying a type-0 event to an output passes on one reference. When there is no room, it is dropped. */
static void pass_on(Plugin* plugin, LV2_Event* event) {
    LV2_Event_Buffer* out = plugin->out;
    if (step_of(event) <= out->capacity - out->size) {
        memcpy(out->data + out->size, event, step_of(event));
        out->size += step_of(event);
        out->event_count++;
    } else if (event->type == 0) {
        unref(plugin, event);
    }
}

/* reference-leaked: a dropped event needs lv2_event_unref. */
static void drop_references(Plugin* plugin, LV2_Event* event) {
    if (event->type != 0) {
        pass_on(plugin, event);
    } else if (!plugin->faulty) {
        unref(plugin, event);
    }
}

static void run_dropping(Plugin* plugin) {
    for_each_event(plugin, drop_references);
}

/* reference-over-released: each destination beyond the first needs lv2_event_ref. */
static void pass_on_twice(Plugin* plugin, LV2_Event* event) {
    if (event->type == 0 && !plugin->faulty) {
        plugin->events->lv2_event_ref(plugin->events->callback_data, event);
    }
    pass_on(plugin, event);
    pass_on(plugin, event);
}

static void run_doubling(Plugin* plugin) {
    for_each_event(plugin, pass_on_twice);
}

const Example event_mistakes[] = {
    {EXAMPLE_TWINS("event-dropper"), .run = run_dropping},
    {EXAMPLE_TWINS("event-doubler"), .run = run_doubling},
    {0},
};
