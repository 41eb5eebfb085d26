#include "copy.h"

bool cycle_note(Cycle* cycle, TapKind kind, uint8_t flags, Part fields) {
    const bool written = cycle_write(cycle, kind, flags, &fields, 1);
    if (!written) {
        session_count_loss(cycle->session, flags & TAP_QUIET ? 0 : 1);
    }
    return written;
}

void write_events(Cycle* cycle, MessagePort* port, uint16_t traits) {
    EventBuffer header;
    memcpy(&header, port->buffer, sizeof header);
    const uint32_t allowed = port->before.data ? (uint32_t)smaller(header.size, port->before.capacity) : 0;
    const uint32_t size = (uint32_t)smaller(allowed, MAX_COPY);
    BufferFields fields = buffer_fields(port, port->before.capacity, sizeof header + size);
    fields.traits = traits | (size < allowed ? BUFFER_CUT : 0);
    fields.from = port->copied;
    port->copied = fields.size;
    if (!traits && header.size == 0 && header.event_count == 0 && header.header_size >= sizeof header) {
        return;
    }
    const Part parts[] = {PART(fields), PART(header), {port->before.data, size}};
    if (!cycle_write(cycle, TAP_KIND_BUFFER, 0, parts, COUNT(parts))) {
        session_count_loss(cycle->session, count_records(&fields, port->before.data, size));
    }
}

void check_event_header(Cycle* cycle, const MessagePort* port, bool after_run) {
    struct PACKED {
        uint32_t port, before_size;
        EventBuffer before;
        uint32_t after_size;
        EventBuffer after;
    } fields = {port->index, sizeof(EventBuffer), port->before, sizeof(EventBuffer), {0}};
    memcpy(&fields.after, port->buffer, sizeof(EventBuffer));
    const bool input = port->direction == DIRECTION_IN;
    const bool refilled =
        fields.after.size != fields.before.size || fields.after.event_count != fields.before.event_count;
    if ((input && fields.after.stamp_type != fields.before.stamp_type) ||
        (after_run && (fields.after.capacity != fields.before.capacity || (input && refilled)))) {
        if (!after_run) { // the rest is the host's to change
            fields.before = fields.after;
            fields.before.stamp_type = port->before.stamp_type;
        }
        const uint8_t call = cycle->header.call;
        cycle->header.call = after_run ? call : TAP_CALL_NONE;
        cycle_note(cycle, TAP_KIND_EVENT_BUFFER_CHANGED, 0, PART(fields));
        cycle->header.call = call;
    }
}

void begin_events(Cycle* cycle, MessagePort* port, bool recorded) {
    const Ports* ports = cycle->instance->ports;
    if (recorded && port->announced && ports->connect_calls == cycle->instance->connect_calls) {
        check_event_header(cycle, port, false);
    }
    memcpy(&port->before, port->buffer, sizeof port->before);
    port->capacity = port->before.capacity;
}
