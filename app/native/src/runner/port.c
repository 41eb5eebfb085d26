#include "port.h"

#include "tap_link.h"

#include <lv2/atom/atom.h>
#include <lv2/event/event.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

// Holds the guard bytes, and keeps a plugin that overruns its buffer away from other memory.
enum { SLACK = 64 * 1024 };

static bool carries_messages(const Port* port) {
    return port->type >= PORT_ATOM;
}

// There when AddressSanitizer is preloaded.
extern void __asan_init(void) __attribute__((weak, visibility("default")));

static void free_buffer(Port* port) {
    if (port->memory && carries_messages(port)) {
        munmap(port->memory, (size_t)port->size + SLACK);
    } else {
        free(port->memory);
    }
    port->buffer = port->memory = NULL;
}

static void* allocate_floats(Port* port, LV2_Handle plugin, uint32_t index) {
    void* memory = __asan_init ? calloc(1, port->size) : tap.guarded_buffer(plugin, index, port->size);
    port->guarded = memory != NULL;
    if (memory) {
        return memory;
    }
    // Aligned for any vector instruction, as the buffers of other hosts are.
    const size_t padded = ((size_t)port->size / 64 + 2) * 64;
    memory = aligned_alloc(64, padded);
    return memory ? memset(memory, 0, padded) : NULL;
}

void port_allocate(Port* port, LV2_Handle plugin, uint32_t index, uint32_t size) {
    free_buffer(port);
    port->size = size;
    if (!size) {
        return;
    }
    if (carries_messages(port)) {
        void* memory =
            mmap(NULL, (size_t)size + SLACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        port->memory = memory == MAP_FAILED ? NULL : memory;
    } else {
        port->memory = allocate_floats(port, plugin, index);
    }
    if (!(port->buffer = port->memory)) {
        die("out of memory for a port of %u bytes", size);
    }
    port_set_level(port, port->level);
}

uint8_t* port_place(const Port* port, uint32_t frames) {
    const Port* owner = port->shares ? port->shares : port;
    if (!owner->memory || !owner->guarded || (port->type != PORT_AUDIO && port->type != PORT_CV)) {
        return owner->memory;
    }
    return owner->memory + owner->size - frames * sizeof(float);
}

void port_set_level(Port* port, float level) {
    port->level = level;
    if (port->type == PORT_CONTROL && port->buffer) {
        *(float*)port->buffer = level;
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

void port_reset(Port* port) {
    if (!carries_messages(port) || !port->buffer) {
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

void port_before_run(Port* port, const Audio* audio, uint32_t frames) {
    port_reset(port);
    if (port->output || !port->buffer || (port->type != PORT_AUDIO && port->type != PORT_CV)) {
        return;
    }
    float* samples = (float*)port->buffer;
    if (port->type == PORT_AUDIO) {
        audio_fill(audio, port->channel, samples, frames);
    }
    for (uint32_t i = 0; port->type == PORT_CV && i < frames; i++) {
        samples[i] = port->level;
    }
    if (port->content.data) {
        const size_t room = frames * sizeof(float);
        memcpy(samples, port->content.data, port->content.size < room ? port->content.size : room);
    }
}

int64_t port_not_finite(const Port* port, uint32_t frames) {
    if (!port->buffer || carries_messages(port) || port->type == PORT_OTHER) {
        return -1;
    }
    const float* samples = (const float*)port->buffer;
    const uint32_t count = port->type == PORT_CONTROL ? 1 : frames;
    for (uint32_t i = 0; i < count; i++) {
        if (!isfinite(samples[i])) {
            return i;
        }
    }
    return -1;
}

void port_after_run(Port* port) {
    if (port->content.data && port->type != PORT_VALUE) {
        port_fill(port, (Bytes){0});
    }
}

uint32_t port_used(const Port* port) {
    uint64_t used;
    if (!port->buffer) {
        return 0;
    } else if (port->type == PORT_ATOM) {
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
