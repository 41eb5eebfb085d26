#include "buffers.h"

enum { EVENT_PREFIX = sizeof(LV2_Atom_Event), SMALLEST_PAGE = 4096 };

// Nothing says how large the buffer is. Real events vouch for the memory that they lie in, so follow them.
static uint64_t follow_events(const uint8_t* buffer, uint64_t claimed) {
    const uint64_t limit = smaller(claimed, MAX_COPY);
    uint64_t at = EMPTY_SEQUENCE_SIZE;
    while (at + EVENT_PREFIX <= limit) {
        const uint32_t size = read_u32(buffer + at + 8);
        const uint64_t end = at + EVENT_PREFIX + size;
        if (end > claimed || (size > SMALLEST_PAGE && claimed > 4 * (uint64_t)MAX_COPY)) {
            return at + EVENT_PREFIX;
        }
        if (size == 0 && read_u32(buffer + at + 12) == 0) {
            return at; // cleared memory
        }
        at = pad8(end);
    }
    return limit;
}

uint32_t measure_large_input(const TapInstance* instance, const MessagePort* port, uint64_t claimed,
                             uint32_t* capacity) {
    uint64_t size = claimed;
    if (port->real_size) {
        size = smaller(claimed, port->real_size);
    } else if (instance->sequence_size) {
        const uint32_t bound =
            instance->sequence_size > port->minimum_size ? instance->sequence_size : port->minimum_size;
        // Hosts differ in whether they count the Sequence's own headers.
        if (claimed > (uint64_t)bound + EMPTY_SEQUENCE_SIZE) {
            size = *capacity = bound;
        }
    } else if (claimed > port->minimum_size && port->layout == LAYOUT_SEQUENCE) {
        size = follow_events(port->buffer, claimed);
    } else if (claimed > port->minimum_size && claimed > MAX_COPY) {
        size = sizeof(LV2_Atom);
    }
    return (uint32_t)smaller(size, MAX_COPY);
}

uint64_t count_records(const BufferFields* fields, const uint8_t* bytes, size_t size) {
    uint64_t count = 0;
    if (fields->layout == LAYOUT_SEQUENCE) {
        for (uint64_t at = EMPTY_SEQUENCE_SIZE; at + EVENT_PREFIX <= size;
             at += EVENT_PREFIX + pad8(read_u32(bytes + at + 8))) {
            count += at >= fields->from;
        }
    } else if (fields->layout == LAYOUT_EVENTS) {
        for (size_t at = 0; at + EVENT_HEADER_SIZE <= size; at += event_step(bytes + at)) {
            count += at + sizeof(EventBuffer) >= fields->from;
        }
    }
    return count ? count : 1;
}

bool guard_is_intact(const uint8_t* guard, size_t size) {
    return guard[0] == TAP_GUARD_BYTE && memcmp(guard, guard + 1, size - 1) == 0;
}
