/* References on their way into and out of run(). */
#include "reference.h"

#include <string.h>

/* A blob's bytes are recorded up to here when it first reaches an instance, so that it can be replayed. */
#define DELIVERY_BYTES ((size_t)1 << 20)

typedef struct {
    BlobClient* client;
    uint32_t port;
    bool events;
} Port;

typedef void (*AtomVisitor)(const Port* port, char* atom, size_t size);

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Visits an atom, as far as it lies within `room`. */
static void visit_atom(const Port* port, char* atom, size_t room, AtomVisitor visit) {
    DraftAtom header;
    if (room >= BLOB_REFERENCE_SIZE) {
        memcpy(&header, atom, sizeof(header));
        visit(port, atom, smaller(room, sizeof(header) + header.size));
    }
}

static void visit_port(const Port* port, void* buffer, size_t capacity, AtomVisitor visit) {
    if (!port->events) {
        visit_atom(port, buffer, capacity, visit);
        return;
    }
    const LV2_Event_Buffer* events = buffer;
    const size_t end = events->data ? smaller(events->size, smaller(events->capacity, capacity)) : 0;
    for (size_t offset = 0; offset + sizeof(LV2_Event) <= end;) {
        LV2_Event event;
        memcpy(&event, events->data + offset, sizeof(event));
        const size_t atom = offset + DRAFT_EVENT_ATOM_OFFSET;
        visit_atom(port, (char*)events->data + atom, end - atom, visit);
        offset += (sizeof(event) + event.size + 7U) & ~(size_t)7U;
    }
}

static void deliver(const Port* port, char* atom, size_t size) {
    if (size < BLOB_REFERENCE_SIZE) {
        return;
    }
    const Sighting found = reference_peek(atom);
    if (found.traits & FACT_NO_TOKEN) {
        return;
    }
    BlobClient* client = port->client;
    Blob* blob = reference_hold_blob(&found);
    const uint32_t marks = FACT_DELIVERED_REFERENCE | (port->events ? FACT_EVENT : 0);
    reference_vacate(atom);
    Reference* reference = reference_new(client, blob, atom, marks);
    if (!reference) {
        return;
    }
    client->has_held = true;
    reference->port = port->port;
    reference_pin(reference);
    reference->next = client->delivered;
    client->delivered = reference;

    const Sighting sighting = reference_own_sighting(reference);
    Fact fact = reference_fact(FACT_DELIVERED, &sighting);
    fact.source = found.token;
    const bool is_new_here = atomic_exchange(&blob->recipient, client) != client;
    fact_report(client, &fact, blob, is_new_here ? DELIVERY_BYTES : 0);
}

static void take_reference(const Port* port, const char* atom) {
    /* The event extension moves references by copying their bytes. */
    const Sighting sighting = reference_sight(atom, port->events);
    Fact fact = reference_fact(FACT_SENT, &sighting);
    fact.port = port->port;
    fact_report(port->client, &fact, reference_lend(port->client, &sighting), FACT_PREVIEW);
    if (sighting.reference) {
        reference_release(sighting.reference);
    }
}

static void take_if_held(const Port* port, char* atom, size_t size) {
    const Sighting found = reference_peek(size >= BLOB_REFERENCE_SIZE ? atom : NULL);
    if (found.reference && !(found.traits & FACT_RELEASED) && found.reference->holder == port->client) {
        take_reference(port, atom);
    }
}

static void take_if_late(const Port* port, char* atom, size_t size) {
    /* An event may be in the output already, and held besides. */
    if (size >= BLOB_REFERENCE_SIZE && !(reference_peek(atom).traits & FACT_EVENT)) {
        take_if_held(port, atom, size);
    }
}

static void take(const Port* port, char* atom, size_t size) {
    if (size >= BLOB_REFERENCE_SIZE && !(reference_peek(atom).traits & FACT_NO_TOKEN)) {
        take_reference(port, atom);
        return;
    }
    /* A reference inside another atom is a mistake with a rule of its own, and must not also be a leak. */
    for (size_t offset = sizeof(DraftAtom); offset + BLOB_REFERENCE_SIZE <= size; offset += 4) {
        take_if_held(port, atom + offset, size - offset);
    }
}

void blob_run_begins(BlobClient* client) {
    if (client) {
        client->output_count = 0;
        reference_end_loans(client);
    }
}

void blob_deliver(BlobClient* client, uint32_t port, BlobPortLayout layout, void* buffer) {
    if (client && buffer && reference_at(0)) {
        visit_port(&(Port){client, port, layout == BLOB_PORT_EVENTS}, buffer, SIZE_MAX, deliver);
    }
}

void blob_take(BlobClient* client, uint32_t port, BlobPortLayout layout, void* buffer, uint32_t capacity) {
    if (!client || !buffer) {
        return;
    }
    if (client->output_count < CLIENT_OUTPUTS) {
        client->outputs[client->output_count++] = (Output){port, layout, buffer, capacity};
    }
    if (client->has_held) {
        visit_port(&(Port){client, port, layout == BLOB_PORT_EVENTS}, buffer, capacity, take);
    }
}

void ports_take_late(BlobClient* client) {
    for (unsigned i = 0; client->has_held && i < client->output_count; i++) {
        const Output* output = &client->outputs[i];
        const Port port = {client, output->port, output->layout == BLOB_PORT_EVENTS};
        visit_port(&port, output->buffer, output->capacity, take_if_late);
    }
    client->output_count = 0;
}

/* The host takes its slot back. An event may have been stored, so it is left alone unless it was copied. */
static void take_back(Reference* reference) {
    const bool settled = reference_settled_by_copy(reference);
    if (reference->count == 0 || reference->marks & REFERENCE_HOMELESS ||
        (reference->marks & FACT_EVENT && !settled)) {
        return;
    }
    const Sighting sighting = reference_own_sighting(reference);
    reference->marks |= REFERENCE_HOMELESS;
    reference_report(reference->holder, FACT_RUN_RETURNED, &sighting, 0);
    if (settled) {
        reference_release(reference);
    }
}

void blob_run_ends(BlobClient* client) {
    while (client && client->delivered) {
        Reference* reference = client->delivered;
        client->delivered = reference->next;
        take_back(reference);
        reference_unpin(reference);
    }
}
