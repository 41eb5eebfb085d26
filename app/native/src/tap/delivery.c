#include "delivery.h"

#include "core/payloads.h"

#include <stdlib.h>

enum {
    CYCLE_SIZE = sizeof(int64_t),
    HOST_ROOM = 1 << 20, // for the host's events, if nothing says that they can be more
};

struct Delivery {
    uint32_t port;
    uint32_t sequence_type;
    int64_t cycle;
    size_t host_room;
    const uint8_t* next;
    const uint8_t* end;
    uint8_t* ours;
    uint8_t* all;
    alignas(8) uint8_t memory[];
};

static int64_t read_i64(const uint8_t* bytes) {
    int64_t value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

static uint64_t event_length(const uint8_t* event) {
    return sizeof(LV2_Atom_Event) + pad8(read_u32(event + 8));
}

static bool well_formed(const uint8_t* events, size_t size) {
    uint64_t at = 0;
    while (at + CYCLE_SIZE + sizeof(LV2_Atom_Event) <= size) {
        at += CYCLE_SIZE + event_length(events + at + CYCLE_SIZE);
    }
    return size > 0 && at == size;
}

DeliveryStatus delivery_post(TapInstance* instance, uint32_t port, uint32_t port_size, uint32_t sequence_type,
                             const uint8_t* events, size_t size) {
    if (delivery_poll(instance, false) != DELIVERY_DONE || port >= instance->connection_count ||
        !well_formed(events, size)) {
        return DELIVERY_REFUSED;
    }
    size_t host_room = port_size > HOST_ROOM ? port_size : HOST_ROOM;
    host_room = pad8(instance->sequence_size > host_room ? instance->sequence_size : host_room);
    const size_t sequence = sizeof(LV2_Atom_Sequence) + size;
    const size_t total = size + 2 * sequence + host_room;
    Delivery* delivery = malloc(sizeof *delivery + total);
    if (!delivery) {
        return DELIVERY_REFUSED;
    }
    *delivery = (Delivery){.port = port, .sequence_type = sequence_type, .host_room = host_room};
    explicit_bzero(delivery->memory, total); // so that the audio thread meets no page fault
    delivery->next = memcpy(delivery->memory, events, size);
    delivery->end = delivery->ours = delivery->memory + size;
    delivery->all = delivery->ours + sequence;
    STORE(instance->delivery, delivery);
    instance_attend(instance, ATTEND_DELIVERY, true);
    return DELIVERY_PENDING;
}

// The audio thread takes the delivery out of the instance while it uses it, so this never frees one in use.
DeliveryStatus delivery_poll(TapInstance* instance, bool cancel) {
    if (!(LOAD(instance->attention) & ATTEND_DELIVERY)) {
        delivery_free(instance);
        return DELIVERY_DONE;
    }
    Delivery* delivery = cancel ? __atomic_exchange_n(&instance->delivery, NULL, __ATOMIC_ACQ_REL) : NULL;
    if (!delivery) {
        return DELIVERY_PENDING;
    }
    instance_attend(instance, ATTEND_DELIVERY, false);
    free(delivery);
    return DELIVERY_REFUSED;
}

void delivery_free(TapInstance* instance) {
    free(__atomic_exchange_n(&instance->delivery, NULL, __ATOMIC_ACQ_REL));
}

static uint32_t close_sequence(uint8_t* sequence, const uint8_t* end, uint32_t type, uint32_t unit) {
    const LV2_Atom_Sequence header = {{(uint32_t)(end - sequence - sizeof(LV2_Atom)), type}, {unit, 0}};
    memcpy(sequence, &header, sizeof header);
    return (uint32_t)(end - sequence);
}

// Makes a Sequence of the events that are due, with their times inside the block. Returns its end.
static uint8_t* take_due(Delivery* delivery, uint32_t frames) {
    uint8_t* end = delivery->ours + sizeof(LV2_Atom_Sequence);
    while (delivery->next < delivery->end && read_i64(delivery->next) <= delivery->cycle) {
        const uint8_t* event = delivery->next + CYCLE_SIZE;
        const int64_t frame =
            read_i64(event) < 0 ? 0 : (int64_t)smaller(read_i64(event), frames ? frames - 1 : 0);
        memcpy(end, event, event_length(event));
        memcpy(end, &frame, sizeof frame);
        end += event_length(event);
        delivery->next = event + event_length(event);
    }
    delivery->cycle++;
    return end;
}

// At equal times the host's events come first.
static void merge(Delivery* delivery, const uint8_t* hosts, const uint8_t* ours_end) {
    const uint8_t* hosts_end = hosts + sizeof(LV2_Atom) + read_u32(hosts);
    const uint8_t* theirs = hosts + sizeof(LV2_Atom_Sequence);
    const uint8_t* ours = delivery->ours + sizeof(LV2_Atom_Sequence);
    uint8_t* end = delivery->all + sizeof(LV2_Atom_Sequence);
    for (;;) {
        const ptrdiff_t left = hosts_end - theirs - (ptrdiff_t)sizeof(LV2_Atom_Event);
        const bool have_theirs = left >= 0 && read_u32(theirs + 8) <= (uint64_t)left;
        if (!have_theirs && ours == ours_end) {
            break;
        }
        const uint8_t** source =
            have_theirs && (ours == ours_end || read_i64(theirs) <= read_i64(ours)) ? &theirs : &ours;
        const uint64_t length = event_length(*source);
        memset(end, 0, length);
        memcpy(end, *source, sizeof(LV2_Atom_Event) + read_u32(*source + 8));
        end += length;
        *source += length;
    }
    const uint32_t unit = read_u32(hosts) >= sizeof(LV2_Atom_Sequence_Body) ? read_u32(hosts + 8) : 0;
    close_sequence(delivery->all, end, delivery->sequence_type, unit);
}

static void put_back(TapInstance* instance, Delivery* delivery) {
    const bool finished = delivery->next == delivery->end;
    STORE(instance->delivery, delivery);
    if (finished) {
        instance_attend(instance, ATTEND_DELIVERY, false);
    }
}

bool delivery_merge(TapInstance* instance, Merged* merged) {
    Delivery* delivery = __atomic_exchange_n(&instance->delivery, NULL, __ATOMIC_ACQ_REL);
    if (!delivery) {
        return false;
    }
    static const LV2_Atom unconnected;
    const uint8_t* hosts = instance->connections[delivery->port];
    hosts = hosts ? hosts : (const uint8_t*)&unconnected;
    const uint8_t* end = read_u32(hosts) <= delivery->host_room ? take_due(delivery, instance->frames) : NULL;
    if (!end || end == delivery->ours + sizeof(LV2_Atom_Sequence)) {
        put_back(instance, delivery);
        return false;
    }
    merge(delivery, hosts, end);
    *merged = (Merged){delivery, delivery->port, delivery->all, delivery->ours,
                       close_sequence(delivery->ours, end, delivery->sequence_type, 0)};
    return true;
}

void delivery_done(TapInstance* instance, const Merged* merged) {
    put_back(instance, merged->delivery);
}
