// Wraps the descriptors that a library gives the host. Where that fails, the host gets the library's own.
#ifndef ATOMSCOPE_WRAP_H
#define ATOMSCOPE_WRAP_H

#include <lv2/core/lv2.h>
#include <lv2/ui/ui.h>
#include <stddef.h>

const LV2_Descriptor* wrap_plugin(const LV2_Descriptor* real);
const LV2UI_Descriptor* wrap_ui(const LV2UI_Descriptor* real);

typedef union {
    const char* uri; // both begin with it
    LV2_Descriptor plugin;
    LV2UI_Descriptor ui;
} Descriptor;

// Never freed, since a host does not say when it is done with a descriptor.
typedef struct Wrapper {
    Descriptor ours;
    Descriptor theirs; // a copy: the library may be unloaded, and another loaded at the same address
    const void* real;
    struct Wrapper* next;
} Wrapper;

// Finds or adds the wrapper of `real`, with `size` bytes of `ours` for the host. NULL when out of memory.
const Wrapper* wrapper_for(Wrapper** list, const void* real, const void* ours, size_t size);

// The wrapper of a descriptor that the host got from us, or copied.
const Wrapper* wrapper_of(Wrapper* const* list, const void* ours);

#endif
