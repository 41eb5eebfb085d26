// Writes the entries of a cycle. The atom ports' part is inline, since it is most of what the tap costs.
#ifndef ATOMSCOPE_COPY_H
#define ATOMSCOPE_COPY_H

#include "buffers.h"

enum { DRAFT_HEADER_SIZE = 4 };

ALWAYS_INLINE Cycle cycle_begin(TapInstance* instance, Session* session, uint8_t call) {
    return (Cycle){instance,
                   session,
                   {.call = call,
                    .instance = LOAD(instance->number),
                    .thread = thread_id(),
                    .time = now(),
                    .cycle = instance->cycle,
                    .frames = instance->frames,
                    .space = instance->space->key},
                   false};
}

// As session_write().
ALWAYS_INLINE const uint8_t* cycle_write(Cycle* cycle, TapKind kind, uint8_t flags, const Part* parts,
                                         size_t count) {
    cycle->header.kind = kind;
    cycle->header.flags = flags;
    const uint8_t* end = session_write(cycle->session, &cycle->header, parts, count);
    cycle->wrote |= end != NULL;
    return end;
}

// For entries that are rare, and have fixed fields alone. Counts a loss.
bool cycle_note(Cycle* cycle, TapKind kind, uint8_t flags, Part fields);

ALWAYS_INLINE BufferFields buffer_fields(const MessagePort* port, uint32_t capacity, uint32_t size) {
    return (BufferFields){.port = port->index,
                          .direction = port->direction,
                          .layout = port->layout,
                          .address = (uintptr_t)port->buffer,
                          .capacity = capacity,
                          .size = size};
}

// Returns the copy in the ring, or NULL.
ALWAYS_INLINE const uint8_t* write_buffer(Cycle* cycle, uint8_t flags, const BufferFields* fields,
                                          const uint8_t* bytes) {
    const uint8_t* end =
        cycle_write(cycle, TAP_KIND_BUFFER, flags, (Part[]){PART(*fields), {bytes, fields->size}}, 2);
    if (!end) {
        session_count_loss(cycle->session, count_records(fields, bytes, fields->size));
    }
    if (cycle->instance->heap && fields->size > fields->from) {
        heap_inspect(cycle->instance->heap, fields->direction ? HEAP_VIA_PORT_OUT : HEAP_VIA_PORT_IN,
                     fields->port, bytes + fields->from, fields->size - fields->from);
    }
    return end ? end - fields->size : NULL;
}

// ---- Event ports ----

// Notes the header before run(), and with `recorded` checks it against the last cycle's.
void begin_events(Cycle* cycle, MessagePort* port, bool recorded);

// Compares the header with `port->before`. Between runs only an input's stamp type must stay.
void check_event_header(Cycle* cycle, const MessagePort* port, bool after_run);

void write_events(Cycle* cycle, MessagePort* port, uint16_t traits);

// ---- Atom ports of either dialect ----

// The part of a buffer that changes when a plugin adds to it.
ALWAYS_INLINE uint64_t read_header(const MessagePort* port) {
    if (LIKELY(port->layout <= LAYOUT_ATOM)) {
        return (uint64_t)read_u32(port->buffer + 4) << 32 | read_u32(port->buffer);
    }
    if (port->layout == LAYOUT_DRAFT) {
        return (uint64_t)read_u16(port->buffer) << 32 | read_u16(port->buffer + 2);
    }
    return read_u32(port->buffer + offsetof(EventBuffer, size));
}

static inline uint32_t header_type(uint64_t header) {
    return (uint32_t)(header >> 32);
}

static inline uint32_t header_size(const MessagePort* port) {
    return port->layout == LAYOUT_DRAFT ? DRAFT_HEADER_SIZE : sizeof(LV2_Atom);
}

ALWAYS_INLINE bool is_empty(const Cycle* cycle, const MessagePort* port, uint64_t header) {
    return port->layout == LAYOUT_SEQUENCE ? is_empty_sequence(cycle->instance->space, port->buffer)
                                           : header == 0;
}

ALWAYS_INLINE uint32_t measure_input(const TapInstance* instance, const MessagePort* port, uint64_t claimed,
                                     uint32_t* capacity) {
    enum { PAGE = 4096 };
    *capacity = port->real_size;
    const bool in_first_page = (uintptr_t)port->buffer % PAGE + claimed <= PAGE;
    return LIKELY(in_first_page && !port->real_size && !instance->sequence_size)
               ? (uint32_t)claimed
               : measure_large_input(instance, port, claimed, capacity);
}

ALWAYS_INLINE void copy_input(Cycle* cycle, MessagePort* port) {
    const uint64_t header = read_header(port);
    if (is_empty(cycle, port, header)) {
        return;
    }
    const uint64_t claimed = header_size(port) + (uint64_t)(uint32_t)header;
    uint32_t capacity;
    const uint32_t size = measure_input(cycle->instance, port, claimed, &capacity);
    BufferFields fields = buffer_fields(port, capacity, size);
    fields.traits = size == MAX_COPY && claimed > size ? BUFFER_CUT : 0;
    port->copy = write_buffer(cycle, 0, &fields, port->buffer);
    port->copied = port->copy && port->layout <= LAYOUT_ATOM ? size : 0;
}

ALWAYS_INLINE void prepare_output(MessagePort* port) {
    uint64_t capacity = header_size(port) + (uint64_t)(uint32_t)port->preset;
    if (port->layout == LAYOUT_ATOM && port->preset == 0) { // the preset for a type of fixed size
        capacity = port->real_size ? port->real_size : sizeof(LV2_Atom) + sizeof(double);
    }
    port->capacity = (uint32_t)smaller(capacity, port->real_size ? port->real_size : UINT32_MAX);
}

ALWAYS_INLINE void copy_output(Cycle* cycle, MessagePort* port, uint16_t traits) {
    const uint64_t header = read_header(port);
    const uint64_t claimed = header_size(port) + (uint64_t)(uint32_t)header;
    uint64_t size = claimed;
    if (claimed > port->capacity) {
        // Some hosts count the header in the preset size, so its last bytes may not be there.
        size = port->real_size || port->capacity <= EMPTY_SEQUENCE_SIZE ? port->capacity
                                                                        : port->capacity - header_size(port);
    }
    const bool untouched =
        header == port->preset && header != 0 &&
        (port->layout == LAYOUT_DRAFT || header_type(header) != LOAD(cycle->instance->space->sequence_type));
    if (untouched) {
        // The next eight bytes show a Sequence that was written after the preset, and not over it.
        const bool has_room = port->layout == LAYOUT_SEQUENCE && size >= 2 * EMPTY_SEQUENCE_SIZE;
        size = has_room ? EMPTY_SEQUENCE_SIZE : header_size(port);
        traits |= BUFFER_UNWRITTEN;
    }
    BufferFields fields = buffer_fields(port, port->capacity, (uint32_t)smaller(size, MAX_COPY));
    fields.traits = traits | (size > MAX_COPY ? BUFFER_CUT : 0);
    fields.from = port->layout == LAYOUT_SEQUENCE && port->copied <= fields.size ? port->copied : 0;
    port->copied = untouched ? 0 : fields.size;
    if (traits || claimed > port->capacity || !is_empty(cycle, port, header)) {
        write_buffer(cycle, 0, &fields, port->buffer);
    }
}

#endif
