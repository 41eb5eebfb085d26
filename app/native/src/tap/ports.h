// Copies what passes through an instance's ports. All of it is for the audio thread.
#ifndef ATOMSCOPE_PORTS_H
#define ATOMSCOPE_PORTS_H

#include "core/payloads.h"
#include "registry.h"

enum { EMPTY_SEQUENCE_SIZE = sizeof(LV2_Atom_Sequence) };

typedef struct {
    uint32_t index;
    uint8_t direction;
    uint8_t layout;
    bool announced; // this recording has a connect entry for it
    uint32_t minimum_size;
    uint32_t real_size; // these two are known in the runner only
    uint32_t guard_size;
    ConnectFields last_connect;

    // This cycle.
    uint8_t* buffer;
    uint32_t capacity;   // of an output, header included
    uint32_t copied;     // how much of an output the capture has
    uint64_t preset;     // an output's header before run()
    uint64_t last_seen;  // and when we last looked
    EventBuffer before;  // an event port's header before run()
    const uint8_t* copy; // of an input, in the ring; it is `copied` bytes long

    const uint8_t* end; // where an output's next event would have gone when the last call returned, or NULL
    uint64_t at_end[2]; // what lay there
    uint32_t late_writes;
} MessagePort;

typedef struct {
    uint32_t index;
    uint32_t bits; // of the last value recorded
    bool known;
    uint8_t changes; // in how many audited cycles in a row it has changed during run()
} ControlPort;

// An audio or CV input.
typedef struct {
    uint32_t index;
    bool is_cv;
    const uint8_t* audited; // its buffer, if this cycle has taken a checksum
    uint64_t checksum;
} SignalPort;

struct Ports {
    uint32_t total;         // of all types
    uint32_t serial;        // of the recording that `announced` and `known` refer to
    uint32_t connect_calls; // the instance's count at the last run()
    uint32_t message_count;
    uint32_t control_count;
    uint32_t signal_count;
    uint32_t null_count;
    bool has_draft;
    ControlPort* controls;
    SignalPort* signals;
    uint32_t* nulls; // the unconnected ports, as the recording knows them
    bool* is_output; // by index
    MessagePort messages[];
};

// One run(), work_response() or end_run() that is being recorded.
typedef struct {
    TapInstance* instance;
    Session* session;
    RingEntry header; // for all its entries, so that the clock is read once
    bool wrote;
} Cycle;

ALWAYS_INLINE void* connection(const TapInstance* instance, uint32_t index) {
    return LIKELY(index < instance->connection_count) ? instance->connections[index] : NULL;
}

// run() as the host sees it.
void ports_run(LV2_Handle handle, uint32_t frames);

// These bracket work_response() and end_run(), in which a plugin may add to its outputs.
void ports_before_addition(TapInstance* instance);
void ports_after_addition(TapInstance* instance);

void ports_resized(TapInstance* instance, uint32_t index, size_t size);

// NULL if that is no message port.
MessagePort* ports_find(Ports* ports, uint32_t index);

#endif
