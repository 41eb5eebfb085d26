// The way in: answers a host's dlsym() for an LV2 entry point with a wrapper.
#include "core/next.h"
#include "heap/heap.h"
#include "idle.h"
#include "tap/keeper.h"
#include "tap/stubs.h"
#include "tap/wrap.h"

#include <dlfcn.h>
#include <stdlib.h>

const bool tap_is_probe = false;

// The probe looks for this, and then leaves the recording to us.
TAP_EXPORT const bool atomscope_tap_is_preloaded = true;

static const void* plugin_descriptor(void* real, const uintptr_t* arguments) {
    heap_loading_begins();
    const LV2_Descriptor* descriptor = ((LV2_Descriptor_Function)real)((uint32_t)arguments[0]);
    heap_loading_ends();
    return wrap_plugin(descriptor);
}

static const void* ui_descriptor(void* real, const uintptr_t* arguments) {
    return wrap_ui(((LV2UI_DescriptorFunction)real)((uint32_t)arguments[0]));
}

typedef struct {
    LV2_Lib_Descriptor ours;
    const LV2_Lib_Descriptor* real;
} Library;

static const LV2_Descriptor* get_plugin(LV2_Lib_Handle handle, uint32_t index) {
    const LV2_Lib_Descriptor* real = ((Library*)handle)->real;
    heap_loading_begins();
    const LV2_Descriptor* descriptor = real->get_plugin(real->handle, index);
    heap_loading_ends();
    return wrap_plugin(descriptor);
}

static void cleanup_library(LV2_Lib_Handle handle) {
    const LV2_Lib_Descriptor* real = ((Library*)handle)->real;
    free(handle);
    if (real->cleanup) {
        real->cleanup(real->handle);
    }
}

static const void* library_descriptor(void* function, const uintptr_t* arguments) {
    heap_loading_begins();
    const LV2_Lib_Descriptor* real = ((LV2_Lib_Descriptor_Function)function)(
        (const char*)arguments[0], (const LV2_Feature* const*)arguments[1]);
    heap_loading_ends();
    Library* library = real && real->get_plugin ? malloc(sizeof *library) : NULL;
    if (!library) {
        return real;
    }
    *library = (Library){{library, sizeof library->ours, cleanup_library, get_plugin}, real};
    return &library->ours;
}

static StubHandler handler_for(const char* name) {
    if (strncmp(name, "lv2", 3) != 0) {
        return NULL;
    }
    if (strcmp(name, "lv2_descriptor") == 0) {
        return plugin_descriptor;
    }
    if (strcmp(name, "lv2_lib_descriptor") == 0) {
        return library_descriptor;
    }
    return strcmp(name, "lv2ui_descriptor") == 0 ? ui_descriptor : NULL;
}

static __attribute__((noinline)) void* wrap_symbol(void* library, const char* name, StubHandler handler) {
    void* real = real_dlsym()(library, name);
    if (real) {
        idle_saw_plugin();
    }
    void* stub = real ? stub_for(handler, real) : NULL;
    return stub ? stub : real;
}

// Must end in a tail call: the loader tells from the return address where RTLD_NEXT and RTLD_DEFAULT start.
TAP_EXPORT OPTIMISED void* dlsym(void* library, const char* name) {
    const StubHandler handler = library == RTLD_NEXT || library == RTLD_DEFAULT ? NULL : handler_for(name);
    return handler ? wrap_symbol(library, name, handler) : real_dlsym()(library, name);
}
