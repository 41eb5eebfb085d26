#include "port.h"

#include "tap_link.h"

#include <lv2/atom/atom.h>
#include <lv2/event/event.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

// Holds the guard bytes, and keeps a plugin that overruns its buffer away from other memory.
enum { SLACK = 64 * 1024 };

static bool carries_messages(const Port* port) {
    return port->type >= PORT_ATOM;
}

static void free_buffer(Port* port) {
    if (port->buffer && carries_messages(port)) {
        munmap(port->buffer, (size_t)port->size + SLACK);
    } else {
        free(port->buffer);
    }
    port->buffer = NULL;
}

void port_allocate(Port* port, uint32_t size) {
    free_buffer(port);
    port->size = size;
    if (!carries_messages(port)) {
        // Aligned for any vector instruction, as the buffers of other hosts are.
        size_t padded = ((size_t)size / 64 + 2) * 64;
        port->buffer = aligned_alloc(64, padded);
        if (port->buffer) {
            memset(port->buffer, 0, padded);
        }
    } else {
        void* memory =
            mmap(NULL, (size_t)size + SLACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        port->buffer = memory == MAP_FAILED ? NULL : memory;
    }
    if (!port->buffer) {
        die("out of memory for a port of %u bytes", size);
    }
}

void port_fill(Port* port, Bytes content) {
    for (uint32_t at = 0; at < port->references.size; at += BLOB_REFERENCE_SIZE) {
        tap.blob_release(port->references.data + at);
    }
    port->references.size = 0;
    free(port->content.data);
    port->content = content;
}

void port_add_blob(Port* port, uint32_t offset, uint32_t type, uint32_t size, Bytes start) {
    if ((uint64_t)offset + BLOB_REFERENCE_SIZE > port->content.size) {
        die("no room for a Reference at byte %u", offset);
    }
    Bytes* own = &port->references;
    own->data = reallocate(own->data, own->size + BLOB_REFERENCE_SIZE);
    tap.blob_new(own->data + own->size, type, size, start.data, start.size);
    memcpy(port->content.data + offset, own->data + own->size, BLOB_REFERENCE_SIZE);
    own->size += BLOB_REFERENCE_SIZE;
}

void port_before_run(Port* port) {
    if (!carries_messages(port)) {
        return;
    }
    const Bytes* next = port->content.data ? &port->content : &port->blank;
    memcpy(port->buffer, next->data, next->size);
    if (port->type == PORT_EVENT) {
        LV2_Event_Buffer* events = (LV2_Event_Buffer*)port->buffer;
        events->data = (uint8_t*)(events + 1);
        events->capacity = port->size - sizeof *events;
    }
}

void port_after_run(Port* port) {
    if (port->content.data && port->type != PORT_VALUE) {
        port_fill(port, (Bytes){0});
    }
}

uint32_t port_used(const Port* port) {
    uint64_t used;
    if (port->type == PORT_ATOM) {
        used = sizeof(LV2_Atom) + (uint64_t)((const LV2_Atom*)port->buffer)->size;
    } else if (port->type == PORT_EVENT) {
        used = sizeof(LV2_Event_Buffer) + (uint64_t)((const LV2_Event_Buffer*)port->buffer)->size;
    } else {
        const uint16_t* type_and_size = (const uint16_t*)port->buffer;
        used = 2 * sizeof *type_and_size + type_and_size[1];
    }
    return used < port->size ? (uint32_t)used : port->size;
}

void port_free(Port* port) {
    port_fill(port, (Bytes){0});
    free_buffer(port);
    free(port->references.data);
    free(port->blank.data);
    *port = (Port){0};
}
