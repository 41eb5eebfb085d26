// Lets the runner put its own facts among an instance's entries.
#include "core/entries.h"
#include "registry.h"
#include "tap.h"

TAP_EXPORT void atomscope_tap_entry(void* handle, uint16_t kind, uint8_t flags, uint8_t call,
                                    const void* payload, size_t size) {
    TapInstance* instance = registry_find(handle);
    if (instance) {
        const TapContext outer = tap_enter(instance, call);
        emit(origin_of(instance), kind, flags, &(Part){payload, size}, 1);
        tap_leave(outer);
    }
}
