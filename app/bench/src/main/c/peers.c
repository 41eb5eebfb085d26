// The peers of the benchmarks. Reads one Sequence and its URIs, and prints how many events a second it gets
// through.
//   peers sratom|walk SEQUENCE_FILE URI...    (the URIs have the IDs 1, 2, ...)
#include <lv2/atom/util.h>
#include <sratom/sratom.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define MAX_URIS 256
#define SECONDS 1.5

static const char* uris[MAX_URIS];
static uint32_t uri_count;

static LV2_URID map(LV2_URID_Map_Handle handle, const char* uri) {
    (void)handle;
    for (uint32_t id = 1; id <= uri_count; id++) {
        if (!strcmp(uris[id], uri)) {
            return id;
        }
    }
    uris[++uri_count] = strdup(uri);
    return uri_count;
}

static const char* unmap(LV2_URID_Unmap_Handle handle, LV2_URID id) {
    (void)handle;
    return id <= uri_count ? uris[id] : NULL;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/// Prints each event as jalv -d does, but into memory.
static long print_all(Sratom* sratom, const LV2_Atom_Sequence* sequence) {
    long events = 0;
    LV2_ATOM_SEQUENCE_FOREACH(sequence, event) {
        free(sratom_to_turtle(sratom, &(LV2_URID_Unmap){NULL, unmap}, "file:///", NULL, NULL,
                              event->body.type, event->body.size, LV2_ATOM_BODY_CONST(&event->body)));
        events++;
    }
    return events;
}

/// Visits every event and property, and checks nothing.
static long walk_all(LV2_URID object_type, const LV2_Atom_Sequence* sequence) {
    static volatile uint32_t sink;
    long events = 0;
    uint32_t sum = 0;
    LV2_ATOM_SEQUENCE_FOREACH(sequence, event) {
        if (event->body.type == object_type) {
            LV2_ATOM_OBJECT_FOREACH((const LV2_Atom_Object*)&event->body, property) {
                sum += property->key;
            }
        }
        events++;
    }
    sink += sum;
    return events;
}

int main(int argc, char** argv) {
    static _Alignas(8) uint8_t bytes[8 << 20];
    FILE* file = argc > 2 && argc < MAX_URIS / 2 ? fopen(argv[2], "rb") : NULL;
    if (!file || fread(bytes, 1, sizeof bytes, file) < sizeof(LV2_Atom_Sequence)) {
        fputs("usage: peers sratom|walk SEQUENCE_FILE URI...\n", stderr);
        return 2;
    }
    for (int i = 3; i < argc; i++) {
        map(NULL, argv[i]);
    }
    static LV2_URID_Map mapper = {NULL, map};
    Sratom* sratom = sratom_new(&mapper);
    const LV2_URID object_type = map(NULL, LV2_ATOM__Object);
    const LV2_Atom_Sequence* sequence = (const LV2_Atom_Sequence*)bytes;
    long events = 0;
    const double start = now();
    while (now() - start < SECONDS) {
        events += strcmp(argv[1], "walk") ? print_all(sratom, sequence) : walk_all(object_type, sequence);
    }
    printf("%.0f\n", (double)events / (now() - start));
    return 0;
}
