#include "wrap.h"

#include "registry.h"

#include <stdlib.h>

const Wrapper* wrapper_for(Wrapper** list, const void* real, const void* ours, size_t size) {
    const HeapScope outer = heap_pause();
    registry_lock();
    Wrapper* wrapper = *list;
    while (wrapper && (wrapper->real != real || memcmp(&wrapper->theirs, real, size) != 0)) {
        wrapper = wrapper->next;
    }
    if (!wrapper && (wrapper = calloc(1, sizeof *wrapper))) {
        memcpy(&wrapper->ours, ours, size);
        memcpy(&wrapper->theirs, real, size);
        wrapper->real = real;
        wrapper->next = *list;
        STORE(*list, wrapper);
    }
    registry_unlock();
    heap_leave(outer);
    return wrapper;
}

const Wrapper* wrapper_of(Wrapper* const* list, const void* ours) {
    const Wrapper* copied = NULL;
    for (const Wrapper* wrapper = LOAD(*list); wrapper; wrapper = wrapper->next) {
        if (&wrapper->ours == ours) {
            return wrapper;
        }
        if (!copied && ours && wrapper->ours.uri == *(const char* const*)ours) {
            copied = wrapper;
        }
    }
    return copied;
}
