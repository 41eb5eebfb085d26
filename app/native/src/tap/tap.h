// What the tap exports for the runner, which finds it with dlsym().
#ifndef ATOMSCOPE_TAP_H
#define ATOMSCOPE_TAP_H

#include "core/core.h"

#include <lv2/urid/urid.h>

enum {
    TAP_SPACE_DISTINCT_CONTEXTS = 1, // the event context has numbers of its own
    TAP_SPACE_COMPLETE = 2, // IDs count up from 1, so the tap can read them all from a thread of its own
};

// Call before the first instance. The tap uses `unmap` even if a plugin is not offered it.
void atomscope_tap_space(uint32_t traits, const LV2_URID_Unmap* unmap);

#define TAP_GUARD_BYTE 0xA5

// Tells the real size of the buffer that `port` is connected to. The `guard_size` bytes after it are the
// tap's: it fills them before each run() and checks them afterwards.
void atomscope_tap_buffer(void* handle, uint32_t port, uint32_t size, uint32_t guard_size);

// Zeroed memory for a port that ends at a closed page, or NULL if guards are off. Release it with free().
void* atomscope_guarded_buffer(void* handle, uint32_t port, size_t size);

// Writes an entry of an instance, as if from inside `call`.
void atomscope_tap_entry(void* handle, uint16_t kind, uint8_t flags, uint8_t call, const void* payload,
                         size_t size);

// In a sanitizer's report, what begins the line of a stack frame. Its address follows.
#define TAP_FRAME_MARK "@"

// Records a sanitizer's report as part of the present call.
void atomscope_tap_report(const char* text);

// Has `check` called after each cleanup(), while the instance's library is still loaded.
void atomscope_tap_after_cleanup(int (*check)(void));

#endif
