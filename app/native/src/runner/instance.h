// One plugin instance with its ports, worker and state.
#pragma once

#include "catalog.h"
#include "offer.h"
#include "port.h"
#include "worker.h"

typedef struct {
    Found found;
    LilvInstance* lilv; // NULL if instantiate failed, and after cleanup
    void* library;      // keeps the code loaded after cleanup, for blobs that others still hold
    State options;
    const LV2_Feature** features;
    const LV2_Feature** state_features;
    Paths paths;
    Worker worker;
    Audio audio;
    Port* ports;
    uint32_t port_count;
    bool active;
    bool concurrent; // jobs and save() run beside the next run()
    Helper saver;
    State* saving; // where a save() that has not returned yet stores
    uint32_t save_flags;
} Instance;

// Its number, from 1, names the folder for its files.
Instance* instance_new(uint32_t number);

// Loads the plugin's library. Returns NULL, or why that cannot be done.
const char* instance_load(Instance* instance);

// False if instantiate() refuses.
bool instance_make(Instance* instance);

// Gives a port a new buffer of this size. With size 0 it gets NULL, or the buffer that it shares.
void instance_connect(Instance* instance, uint32_t index, uint32_t size);

void instance_set_active(Instance* instance, bool active);
void instance_run(Instance* instance, uint32_t frames);

// Delivers the worker's responses that are due, between two cycles.
void instance_respond(Instance* instance);

// The calls of extensions do nothing for a plugin that lacks them. Those that take a State free it.
void instance_save(Instance* instance, State* into, uint32_t flags);
void instance_restore(Instance* instance, State state);
void instance_set_options(Instance* instance, State options);
void instance_select_program(Instance* instance, uint32_t bank, uint32_t program);

// Restores a preset, and tells of its controls; or the default state, if the URI is "".
void instance_restore_named(Instance* instance, const char* uri, void (*control)(const char*, float));

// Makes a save() now that was waiting for the next run().
void instance_finish_save(Instance* instance);

void instance_cleanup(Instance* instance);

// Follows cleanup, and lets go of the plugin's library.
void instance_unload(Instance* instance);
