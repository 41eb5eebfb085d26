// A plugin's Turtle as the plugin description of docs/capture-format.md.
#pragma once

#include "catalog.h"

typedef enum {
    PORT_OTHER,
    PORT_AUDIO,
    PORT_CONTROL,
    PORT_CV,
    PORT_ATOM,
    PORT_EVENT,
    PORT_MESSAGE,
    PORT_VALUE
} PortType;

PortType port_type(const LilvPlugin* plugin, const LilvPort* port);

void describe(FILE* out, Found found);
