// Gives a block pages of its own, so that it ends at a closed page and is closed itself once it is freed.
// Addresses are never used twice. This makes system calls, so it is for the runner alone.
#ifndef ATOMSCOPE_GUARD_H
#define ATOMSCOPE_GUARD_H

#include "blocks.h"

#define GUARD_NO_PORT UINT32_MAX

// What is remembered of a guarded block, also after its free.
typedef struct {
    uintptr_t address;
    Origin made;
    Origin freed;  // its owner is NULL if the host freed it
    uint32_t port; // whose buffer it is, or GUARD_NO_PORT
    uint32_t reference;
    bool is_freed;
    bool slack_reported;
} Guarded;

extern uintptr_t guard_arena __attribute__((visibility("hidden")));
extern size_t guard_arena_size __attribute__((visibility("hidden")));

static inline bool guard_holds(const void* address) {
    return (uintptr_t)address - guard_arena < guard_arena_size;
}

// May be called again. False if there is no address space.
bool guard_start(void);

// Zeroed memory, or NULL if the budget has no room for a block like this. `alignment` is a power of two.
void* guard_allocate(const Origin* origin, size_t alignment, uint32_t port);

// Closes a block's pages, which gives their memory and their mappings back.
void guard_close(Guarded* block, const Origin* freed, uint32_t reference);

// The block that is nearest to an address in the arena, or NULL. Safe in a signal handler.
Guarded* guard_nearest(uintptr_t address);

// Finds a byte around a live block that no longer holds the pattern. Its offset may be negative.
bool guard_find_damage(const Guarded* block, int64_t* offset);

void guard_visit(void (*visit)(const void* context, Guarded* block), const void* context);

// Says that a block from this stack was in a message, which puts later ones first in the budget.
void guard_prefer(uint32_t stack);

// Fills the bytes from `from` to `to` of a block, or the first few megabytes of them, with a pattern that
// reads as NaN and as a wild pointer. Returns `block`, which may be NULL.
void* guard_fill(void* block, size_t from, size_t to);

#endif
