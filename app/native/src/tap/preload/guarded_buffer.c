#include "heap/heap.h"
#include "tap/registry.h"
#include "tap/tap.h"

TAP_EXPORT void* atomscope_guarded_buffer(void* handle, uint32_t port, size_t size) {
    const TapInstance* instance = registry_find(handle);
    return instance ? heap_guarded_buffer(LOAD(instance->heap), port, size) : NULL;
}
