// One instance in the counting host, with its buffers.
#ifndef SLOT_H
#define SLOT_H

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <stdatomic.h>

enum { FRAMES = 256, BUFFER_SIZE = 1 << 16, MAX_JOBS = 8 };

typedef struct {
    uint8_t bytes[MAX_JOBS][2];
    uint32_t count;
} Messages;

typedef struct {
    const LV2_Descriptor* descriptor;
    const LV2_Worker_Interface* worker;
    LV2_Handle handle;
    LV2_Worker_Schedule schedule;
    LV2_Atom_Sequence* in; // each ends where a page that cannot be read begins
    LV2_Atom_Sequence* out;
    float level;
    float audio[FRAMES];
    Messages jobs;
    Messages responses;
    uint64_t hash; // of all its output
} Slot;

extern LV2_URID_Map uri_map;
extern atomic_ulong events_in, events_out, cycles;

LV2_URID id(const char* uri);

void slot_open(Slot* slot, const LV2_Descriptor* descriptor, const char* bundle);
void slot_close(Slot* slot);

// These fill the input of the next cycle.
void slot_add(Slot* slot, int64_t frame, const LV2_Atom* atom);
void slot_add_midi(Slot* slot, int64_t frame, uint8_t status, uint8_t first, uint8_t second);
void slot_add_notes(Slot* slot, long count);

// Runs a cycle, works off its jobs last to first, and counts the output.
void slot_cycle(Slot* slot);

#endif
