// One plugin instance with its ports, worker and state.
#pragma once

#include "catalog.h"
#include "offer.h"
#include "port.h"
#include "state.h"
#include "worker.h"

typedef struct {
    Found found;
    LilvInstance* lilv; // NULL if instantiate failed, and after cleanup
    void* library;      // keeps the code loaded after cleanup, for blobs that others still hold
    Features features;
    Worker worker;
    State state;
    Port* ports;
    uint32_t port_count;
    bool active;
} Instance;

Instance* instance_new(Found found, double sample_rate, Settings settings);

// Gives a port a new buffer of this size.
void instance_connect(Instance* instance, uint32_t index, uint32_t size);

void instance_set_active(Instance* instance, bool active);
void instance_run(Instance* instance, uint32_t frames);

// These do nothing for a plugin without state. Save fills instance->state, and restore reads it.
void instance_restore_default(Instance* instance);
void instance_save(Instance* instance);
void instance_restore(Instance* instance);

void instance_cleanup(Instance* instance);

// Follows cleanup, and lets go of the plugin's library.
void instance_free(Instance* instance);
