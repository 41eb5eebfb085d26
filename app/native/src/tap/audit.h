// Looks for writes that a plugin must not make: to its inputs, and to its outputs between two calls.
// All of it is for the audio thread.
#ifndef ATOMSCOPE_AUDIT_H
#define ATOMSCOPE_AUDIT_H

#include "ports.h"

// Checksums of audio cost more than all the rest, so a host with a deadline gets them in few cycles.
ALWAYS_INLINE bool audit_is_due(const Cycle* cycle) {
    enum { FIRST_CYCLES = 512, INTERVAL = 32 };
    const uint64_t number = (uint64_t)cycle->header.cycle;
    // The remainder moves on, so that what a plugin does in every other cycle is seen too.
    return number < FIRST_CYCLES || (number + number / INTERVAL) % INTERVAL == 0 ||
           (cycle->session->options & SESSION_NEVER_DROP);
}

// These two bracket a run() whose audio, CV and control inputs are audited.
void audit_begin(const Cycle* cycle, Ports* ports);
void audit_end(const Cycle* cycle, Ports* ports);

void audit_changed_input(const Cycle* cycle, const MessagePort* port);
void audit_changed_output(const Cycle* cycle, MessagePort* port);

// After run().
ALWAYS_INLINE void audit_input(const Cycle* cycle, const MessagePort* port) {
    if (port->copied && port->layout <= LAYOUT_ATOM && memcmp(port->copy, port->buffer, port->copied) != 0) {
        audit_changed_input(cycle, port);
    }
}

// After each call that may write to the output. A host resets the header before the next cycle, but an event
// that was added meanwhile stays where it is.
ALWAYS_INLINE void audit_mark_end(MessagePort* port) {
    const uint64_t used = pad8(port->copied);
    const bool fits = used + sizeof port->at_end + sizeof(LV2_Atom) <= port->capacity;
    port->end =
        port->layout == LAYOUT_SEQUENCE && used >= EMPTY_SEQUENCE_SIZE && fits ? port->buffer + used : NULL;
    if (port->end) {
        memcpy(port->at_end, port->end, sizeof port->at_end);
    }
}

// Before run(), with the port as the last cycle left it.
ALWAYS_INLINE void audit_output(const Cycle* cycle, MessagePort* port, const uint8_t* buffer) {
    // A host that has made the buffer smaller says so in the header.
    if (port->end && buffer == port->buffer &&
        (size_t)(port->end - buffer) + sizeof port->at_end <= read_u32(buffer) &&
        memcmp(port->end, port->at_end, sizeof port->at_end) != 0) {
        audit_changed_output(cycle, port);
    }
    port->end = NULL;
}

#endif
