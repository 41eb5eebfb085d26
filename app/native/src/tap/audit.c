#include "audit.h"

enum {
    MAX_LATE_WRITES = 16,
    // A host may set a control from another thread while run() goes on, but not in so many cycles in a row.
    CONTROL_CHANGES = 16,
};

static uint64_t checksum(const uint8_t* samples, uint32_t frames) {
    uint64_t sum = frames % 2 ? read_u32(samples + (frames - 1) * sizeof(float)) : 0;
    uint64_t sum_of_sums = 0;
    for (size_t pair = 0; pair < frames / 2; pair++) {
        uint64_t bits;
        memcpy(&bits, samples + pair * sizeof bits, sizeof bits);
        sum += bits ^ bits >> 29; // or changes of sign would cancel out
        sum_of_sums += sum;
    }
    return sum ^ sum_of_sums * 0x9E3779B97F4A7C15u;
}

// Whether the host has put an output in the same memory.
static bool is_in_place(const TapInstance* instance, const uint8_t* input, size_t size) {
    const Ports* ports = instance->ports;
    for (uint32_t i = 0; i < ports->total; i++) {
        const uintptr_t output = ports->is_output[i] ? (uintptr_t)connection(instance, i) : 0;
        if (output - (uintptr_t)input < size) {
            return true;
        }
    }
    return false;
}

static void note(const Cycle* cycle, IncidentType type, uint32_t port, int32_t offset) {
    emit_incident(cycle->instance, TAP_CALL_RUN, (Incident){type, .port = port, .value = offset}, "");
}

void audit_begin(const Cycle* cycle, Ports* ports) {
    for (SignalPort* port = ports->signals; port < ports->signals + ports->signal_count; port++) {
        // A host that knows no CV ports may give one a single float.
        port->audited = port->is_cv && !host_is_runner() ? NULL : connection(cycle->instance, port->index);
        port->checksum = port->audited ? checksum(port->audited, cycle->header.frames) : 0;
    }
}

void audit_end(const Cycle* cycle, Ports* ports) {
    const uint32_t frames = cycle->header.frames;
    for (const SignalPort* port = ports->signals; port < ports->signals + ports->signal_count; port++) {
        if (port->audited && checksum(port->audited, frames) != port->checksum &&
            !is_in_place(cycle->instance, port->audited, frames * sizeof(float))) {
            note(cycle, INCIDENT_INPUT_MODIFIED, port->index, -1);
        }
    }
    for (ControlPort* port = ports->controls; port < ports->controls + ports->control_count; port++) {
        const uint8_t* value = connection(cycle->instance, port->index);
        if (!value || !port->known || read_u32(value) == port->bits) {
            port->changes = 0;
        } else if (host_is_runner() || ++port->changes == CONTROL_CHANGES) {
            port->changes = 0;
            if (!is_in_place(cycle->instance, value, sizeof(float))) {
                note(cycle, INCIDENT_INPUT_MODIFIED, port->index, -1);
            }
        }
    }
}

void audit_changed_input(const Cycle* cycle, const MessagePort* port) {
    const RingEntry* entry = (const RingEntry*)(port->copy - sizeof(BufferFields)) - 1;
    const uint64_t age = LOAD(cycle->session->shared->traffic.head) - (LOAD(entry->stamp) ^ RING_STAMP);
    const bool copy_is_whole = age < TRAFFIC_RING_SIZE && entry->time == cycle->header.time;
    if (copy_is_whole && !is_in_place(cycle->instance, port->buffer, port->copied)) {
        uint32_t offset = 0;
        while (offset + 1 < port->copied && port->copy[offset] == port->buffer[offset]) {
            offset++;
        }
        note(cycle, INCIDENT_INPUT_MODIFIED, port->index, (int32_t)offset);
    }
}

// A host that clears or fills its buffers leaves nothing that reads as an event. Where it shares a buffer
// among plugins, the capture shows that, unless one of them is not recorded.
void audit_changed_output(const Cycle* cycle, MessagePort* port) {
    const uint32_t offset = (uint32_t)(port->end - port->buffer);
    const uint32_t size = read_u32(port->end + offsetof(LV2_Atom_Event, body.size));
    const uint32_t type = read_u32(port->end + offsetof(LV2_Atom_Event, body.type));
    if (type != 0 && size < port->capacity - offset && !LOAD(cycle->session->omits_instances) &&
        port->late_writes < MAX_LATE_WRITES) {
        port->late_writes++;
        note(cycle, INCIDENT_OUTPUT_WRITTEN, port->index, (int32_t)offset);
    }
}
