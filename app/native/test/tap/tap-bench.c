// tap-bench BUNDLE
//
// Times run() of eg-fifths with 16 events in and 32 out, through the tap and past it, in turns. Start it with
// `atomscope record` or `atomscope launch`. Prints the two medians in nanoseconds: past the tap, then through
// it.
#include "slot.h"

#include <dlfcn.h>
#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

// All batches together fit in the ring, so that nothing is dropped however slow the recorder is.
enum { BATCHES = 41, BATCH_CYCLES = 1000, REST_MICROSECONDS = 10000, EVENTS = 16, PORT_SIZE = 4096 };

static _Alignas(64) uint8_t input[PORT_SIZE];
static _Alignas(64) uint8_t output[PORT_SIZE];

typedef struct {
    const LV2_Descriptor* descriptor;
    LV2_Handle handle;
    double times[BATCHES];
} Contestant;

static void enter(Contestant* contestant, void* library, const char* bundle) {
    const LV2_Descriptor* descriptor = contestant->descriptor =
        ((LV2_Descriptor_Function)dlsym(library, "lv2_descriptor"))(0);
    const LV2_Feature* features[] = {&(LV2_Feature){LV2_URID__map, &uri_map}, NULL};
    contestant->handle = descriptor->instantiate(descriptor, 48000, bundle, features);
    descriptor->connect_port(contestant->handle, 0, input);
    descriptor->connect_port(contestant->handle, 1, output);
}

static double time_batch(const Contestant* contestant, LV2_URID chunk) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int i = 0; i < BATCH_CYCLES; i++) {
        *(LV2_Atom*)output = (LV2_Atom){PORT_SIZE - sizeof(LV2_Atom), chunk};
        contestant->descriptor->run(contestant->handle, FRAMES);
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    return ((double)(end.tv_sec - start.tv_sec) * 1e9 + (double)(end.tv_nsec - start.tv_nsec)) / BATCH_CYCLES;
}

static int compare(const void* a, const void* b) {
    return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

static double finish(Contestant* contestant) {
    contestant->descriptor->cleanup(contestant->handle);
    qsort(contestant->times, BATCHES, sizeof(double), compare);
    return contestant->times[BATCHES / 2];
}

int main(int count, char** arguments) {
    char path[4096];
    snprintf(path, sizeof path, "%s/fifths.so", count > 1 ? arguments[1] : ".");
    void* library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    if (!library) {
        fprintf(stderr, "%s\n", dlerror());
        return 2;
    }
    static Contestant bare, tapped;
    enter(&bare, RTLD_DEFAULT, arguments[1]); // the tap leaves such look-ups alone
    enter(&tapped, library, arguments[1]);
    LV2_Atom_Sequence* sequence = (LV2_Atom_Sequence*)input;
    sequence->atom = (LV2_Atom){sizeof sequence->body, id(LV2_ATOM__Sequence)};
    for (uint8_t i = 0; i < EVENTS; i++) {
        const struct {
            LV2_Atom_Event event;
            uint8_t body[3];
        } note = {{{i}, {3, id(LV2_MIDI__MidiEvent)}}, {i % 2 ? 0x80 : 0x90, 60 + i / 2, 100}};
        lv2_atom_sequence_append_event(sequence, PORT_SIZE - sizeof(LV2_Atom), &note.event);
    }
    const LV2_URID chunk = id(LV2_ATOM__Chunk);
    for (int i = 0; i < BATCHES; i++) {
        time_batch(&bare, chunk); // wakes the processor
        bare.times[i] = time_batch(&bare, chunk);
        tapped.times[i] = time_batch(&tapped, chunk);
        usleep(REST_MICROSECONDS);
    }
    const double past = finish(&bare);
    printf("%.1f %.1f\n", past, finish(&tapped));
    return 0;
}
