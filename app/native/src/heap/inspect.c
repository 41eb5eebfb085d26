// Finds the addresses of tracked blocks in messages.
#include "depot.h"
#include "facts.h"
#include "guard.h"
#include "owner.h"
#include "stack.h"

#include <string.h>

#define PREVIEW_SIZE 64
#define SMALLEST_PAGE 4096
#define PACKED_LIMIT 1024 // a worker message up to this size may be a packed struct
#define RECENT_COUNT 8

typedef struct {
    HeapOwner* carrier;
    HeapVia via;
    uint64_t which;
    uintptr_t recent[RECENT_COUNT]; // an address counts once in a message
    unsigned found;
} Message;

static uint32_t reference_of(Block* block) {
    static _Atomic uint32_t last;
    uint32_t reference = atomic_load(&block->reference);
    if (!reference) {
        guard_prefer(block->origin.stack);
        const uint32_t fresh = atomic_fetch_add(&last, 1) + 1;
        reference = atomic_compare_exchange_strong(&block->reference, &reference, fresh) ? fresh : reference;
    }
    return reference;
}

// Stays within the page of the block's start, which the allocator has touched.
static uint32_t preview_size(uintptr_t address, size_t size) {
    const size_t in_page = -address % SMALLEST_PAGE;
    size = size < in_page ? size : in_page;
    return (uint32_t)(size < PREVIEW_SIZE ? size : PREVIEW_SIZE);
}

// Where the plugin sent the message. A function that ends by sending has left only the host's frames.
static uint32_t sender_stack(HeapVia via) {
    const bool sent = via == HEAP_VIA_SCHEDULE_WORK || via == HEAP_VIA_RESPOND || via == HEAP_VIA_UI_WRITE;
    const uint32_t stack = sent ? stack_capture() : 0;
    return depot_enters_host(stack) ? 0 : stack;
}

static bool seen_before(Message* message, uintptr_t address) {
    for (unsigned i = 0; i < RECENT_COUNT; ++i) {
        if (message->recent[i] == address) {
            return true;
        }
    }
    message->recent[message->found++ % RECENT_COUNT] = address;
    return false;
}

static void inspect_word(Message* message, uintptr_t address) {
    Block* block = blocks_find(address);
    if (!block || block->origin.maker == MADE_BY_LOADER || seen_before(message, address)) {
        return;
    }
    const bool freed = atomic_load(&block->flags) & BLOCK_FREED;
    if (freed && block->origin.owner != message->carrier && !block->reference) {
        return;
    }
    if (!freed) {
        reference_of(block);
    }
    Fact fact = facts_about(freed ? FACT_DANGLING : FACT_CARRIED, address, block);
    fact.stack = sender_stack(message->via);
    fact.via = message->via;
    fact.which = message->which;
    fact.preview_size = freed ? 0 : preview_size(address, block->origin.size);
    facts_write(message->carrier, heap_scope.owner ? heap_scope.call : tap_context.call, &fact,
                (const void*)address);
}

__attribute__((noinline)) static void inspect_words(Message message, const char* bytes, size_t size,
                                                    size_t step) {
    for (size_t at = 0; at + sizeof(uintptr_t) <= size; at += step) {
        uintptr_t word = 0;
        memcpy(&word, bytes + at, sizeof word);
        if (word && word % sizeof(uintptr_t) == 0 && blocks_may_hold(word)) {
            inspect_word(&message, word);
        }
    }
}

typedef uint32_t Lanes __attribute__((vector_size(32)));

// Every port buffer comes through here, and hardly any holds an address. This looks at eight 32-bit words at
// a time for one that could be the upper half of one. It needs `size` to be that of one vector at least.
__attribute__((always_inline)) static inline bool any_in_range(const char* bytes, size_t size,
                                                               uint32_t lowest, uint32_t span) {
    Lanes hits = {0};
    Lanes words;
    const size_t last = (size - sizeof words) & ~(size_t)3;
    for (size_t at = 0; at < last; at += sizeof words) {
        memcpy(&words, bytes + at, sizeof words);
        hits |= words - lowest <= span;
    }
    memcpy(&words, bytes + last, sizeof words);
    hits |= words - lowest <= span;
    uint64_t parts[4];
    memcpy(parts, &hits, sizeof parts);
    return parts[0] | parts[1] | parts[2] | parts[3];
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static bool any_in_range_avx2(const char* bytes, size_t size, uint32_t lowest,
                                                              uint32_t span) {
    return any_in_range(bytes, size, lowest, span);
}
#endif

static bool may_hold_address(const char* bytes, size_t size) {
    const int32_t lowest = atomic_load_explicit(&blocks_lowest, memory_order_relaxed);
    const int32_t highest = atomic_load_explicit(&blocks_highest, memory_order_relaxed);
    if (highest < lowest || size < sizeof(Lanes)) {
        return highest >= lowest;
    }
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        return any_in_range_avx2(bytes, size, (uint32_t)lowest, (uint32_t)(highest - lowest));
    }
#endif
    return any_in_range(bytes, size, (uint32_t)lowest, (uint32_t)(highest - lowest));
}

void heap_inspect(HeapOwner* carrier, HeapVia via, uint64_t which, const void* bytes, size_t size) {
    if (!carrier || !carrier->tracks || !bytes) {
        return;
    }
    const bool packed = via <= HEAP_VIA_WORK_RESPONSE && size <= PACKED_LIMIT;
    if (packed || may_hold_address(bytes, size)) {
        inspect_words((Message){.carrier = carrier, .via = via, .which = which}, bytes, size, packed ? 1 : 4);
    }
}
