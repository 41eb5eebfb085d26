// A port's buffer. What goes into it is decided in Java.
#pragma once

#include "audio.h"
#include "describe.h"
#include "wire.h"

#include <stdbool.h>

typedef struct Port {
    PortType type;
    bool output;
    bool guarded; // its memory ends where no access is possible
    bool seen_not_finite;
    uint32_t channel;          // counts the audio inputs
    const struct Port* shares; // the input whose memory an audio output uses, or NULL
    uint8_t* memory;
    uint8_t* buffer;  // what the plugin is connected to; an event port's starts with its LV2_Event_Buffer
    uint32_t size;    // of the memory; a message port has guard bytes after it
    float level;      // of a control or CV input
    Bytes blank;      // copied in before each run() that has no content: nothing to say, or a preset
    Bytes content;    // for the next run(); on a value port, for every run()
    Bytes references; // the runner's own, to the blobs in the content
} Port;

// Gives the port zeroed memory in place of what it had; none for size 0.
void port_allocate(Port* port, LV2_Handle plugin, uint32_t index, uint32_t size);

// Where to connect it for a cycle of this length. Guarded samples end at their guard.
uint8_t* port_place(const Port* port, uint32_t frames);

void port_set_level(Port* port, float level);

// Takes over the content.
void port_fill(Port* port, Bytes content);

// Makes a blob and puts a Reference to it at an offset in the content.
void port_add_blob(Port* port, uint32_t offset, uint32_t type, uint32_t size, Bytes start);

// Copies the content or the blank into a message port.
void port_reset(Port* port);

void port_before_run(Port* port, const Audio* audio, uint32_t frames);
void port_after_run(Port* port);

// The first frame of an audio, CV or control port that is NaN or infinite, or -1.
int64_t port_not_finite(const Port* port, uint32_t frames);

// How many bytes of a message port's buffer are in use, whatever the plugin claims.
uint32_t port_used(const Port* port);

void port_free(Port* port);
