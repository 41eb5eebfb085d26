#include "scrub.h"

#include "allocator.h"
#include "owner.h"

#include <string.h>

// Reading a large block would page all of it in.
#define SCRUB_LIMIT (1024 * 1024)
#define AUDIO_SCRUB_LIMIT 4096

#define WORD sizeof(uintptr_t)

TAP_THREAD_LOCAL unsigned scrub_loading;

static _Atomic(UsableSize) usable_size;

void scrub_start(void) {
    static atomic_bool started;
    // No lock: the caller may hold the loader's, which the look-up needs.
    if (!started) {
        allocator_find_sanitizer();
        usable_size = allocator_find_usable_size();
        started = true;
    }
}

void heap_loading_begins(void) {
    scrub_start();
    ++scrub_loading;
}

void heap_loading_ends(void) {
    --scrub_loading;
}

size_t scrub_extent(void* block) {
    const UsableSize size_of = usable_size;
    const bool scanned = scrub_loading || (heap_scope.owner && heap_scope.owner->tracks);
    return block && scanned && size_of ? size_of(block) : 0;
}

void* scrub(void* block, size_t offset) {
    const size_t limit = offset + (scope_is_audio(&heap_scope) ? AUDIO_SCRUB_LIMIT : SCRUB_LIMIT);
    const size_t extent = scrub_extent(block);
    const size_t end = extent < limit ? extent : limit;
    for (size_t at = (offset + WORD - 1) & ~(WORD - 1); at + WORD <= end; at += WORD) {
        uintptr_t word = 0;
        memcpy(&word, (char*)block + at, WORD);
        if (could_be_address(word)) {
            memset((char*)block + at, 0, WORD);
        }
    }
    return block;
}
