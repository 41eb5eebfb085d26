// A port's buffer. What goes into it is decided in Java.
#pragma once

#include "describe.h"
#include "wire.h"

#include <stdbool.h>

typedef struct {
    PortType type;
    uint8_t* buffer;  // an event port's starts with its LV2_Event_Buffer
    uint32_t size;    // with guard bytes behind it
    Bytes blank;      // copied in before each run() that has no content: nothing to say, or a preset
    Bytes content;    // for the next run(); on a value port, for every run()
    Bytes references; // the runner's own, to the blobs in the content
} Port;

// Gives the port a zeroed buffer in place of the one it had.
void port_allocate(Port* port, uint32_t size);

// Takes over the content.
void port_fill(Port* port, Bytes content);

// Makes a blob and puts a Reference to it at an offset in the content.
void port_add_blob(Port* port, uint32_t offset, uint32_t type, uint32_t size, Bytes start);

void port_before_run(Port* port);
void port_after_run(Port* port);

// How many bytes of a message port's buffer are in use, whatever the plugin claims.
uint32_t port_used(const Port* port);

void port_free(Port* port);
