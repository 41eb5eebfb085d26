/* The uri-map and uri-unmap features, as plugins of the July 2011 draft use them. */
#ifndef LV2_DRAFT_URI_MAP_H
#define LV2_DRAFT_URI_MAP_H

#include <assert.h>
#include <stddef.h>
#include <stdint.h>

#define DRAFT_URI_MAP_URI "http://lv2plug.in/ns/ext/uri-map"
#define DRAFT_URI_UNMAP_URI "http://lv2plug.in/ns/ext/uri-unmap"

/* The context of event types, atom types and a Vector's element type. Its IDs fit in 16 bits. */
#define DRAFT_EVENT_CONTEXT "http://lv2plug.in/ns/ext/event"
/* Another name for the event context. */
#define DRAFT_ATOM_CONTEXT "http://lv2plug.in/ns/ext/atom"

typedef struct {
    void* callback_data;
    /* The ID of `uri` in the context `map`, or in the general one for NULL; 0 on failure. One URI may have
       different IDs in different contexts. May be slow, so call it in instantiate(). */
    uint32_t (*uri_to_id)(void* callback_data, const char* map, const char* uri);
} DraftUriMap;

typedef struct {
    void* callback_data;
    /* The URI behind `id` in the context `map`, or NULL. The string belongs to the host. */
    const char* (*id_to_uri)(void* callback_data, const char* map, uint32_t id);
} DraftUriUnmap;

static_assert(sizeof(DraftUriMap) == 2 * sizeof(void*), "uri-map is two pointers");
static_assert(offsetof(DraftUriMap, uri_to_id) == sizeof(void*), "the function follows its data");
static_assert(sizeof(DraftUriUnmap) == 2 * sizeof(void*), "uri-unmap is two pointers");
static_assert(offsetof(DraftUriUnmap, id_to_uri) == sizeof(void*), "the function follows its data");

#endif
