// How much of a port's buffer may be read. Neither the host's nor the plugin's sizes are believed.
#ifndef ATOMSCOPE_BUFFERS_H
#define ATOMSCOPE_BUFFERS_H

#include "ports.h"

// For an atom input that claims `claimed` bytes, header included, which is more than a quick look can vouch
// for. Sets `capacity` if the claim is known to be too large.
uint32_t measure_large_input(const TapInstance* instance, const MessagePort* port, uint64_t claimed,
                             uint32_t* capacity);

// The records that a buffer entry would have given.
uint64_t count_records(const BufferFields* fields, const uint8_t* bytes, size_t size);

bool guard_is_intact(const uint8_t* guard, size_t size);

// Whether a Sequence has no events. False while we do not know the ID of atom:Sequence. Its unit says
// nothing then, and Ardour leaves it unset.
static inline bool is_empty_sequence(const Space* space, const uint8_t* buffer) {
    const uint32_t type = read_u32(buffer + 4);
    return read_u32(buffer) == sizeof(LV2_Atom_Sequence_Body) && type && type == LOAD(space->sequence_type);
}

#endif
