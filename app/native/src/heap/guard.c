#include "guard.h"

#include "depot.h"
#include "owner.h"

#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define LARGEST_ARENA ((size_t)1 << 40)
#define SMALLEST_ARENA ((size_t)1 << 28)
#define LARGEST_BLOCK ((size_t)1 << 30)
#define BLOCK_LIMIT (1 << 18)
#define FILL_LIMIT ((size_t)8 << 20)
#define FRONT_SLACK 64

// Closed pages on each side of a block. An index that is far off should not land in a neighbour.
#define GAP_PAGES 4

// A live block takes two of the 65,530 mappings that the kernel allows by default. A closed one takes none.
#define LIVE_LIMIT 24000
#define LARGE_BLOCK 4096

// A guarded block costs microseconds, so a call site that makes very many gets guards for its first only.
typedef struct {
    uint32_t live;
    uint32_t total;
    uint32_t site_blocks;
    size_t site_bytes;
} Budget;

static const Budget ordinary = {LIVE_LIMIT / 2, BLOCK_LIMIT / 8, 1024, (size_t)4 << 20};
static const Budget preferred = {LIVE_LIMIT, BLOCK_LIMIT - 8192, 16384, (size_t)256 << 20};
static const Budget for_ports = {LIVE_LIMIT + 4096, BLOCK_LIMIT, UINT32_MAX, SIZE_MAX};

// A quiet NaN as a float and as a double, and no valid address.
static const uint8_t pattern[] = {0xA5, 0xA5, 0xFA, 0x7F};

typedef struct {
    size_t bytes;
    uint32_t blocks;
    atomic_bool makes_references;
} Site;

typedef struct {
    Guarded blocks[BLOCK_LIMIT]; // by address
    uintptr_t ends[BLOCK_LIMIT]; // of each block's share of the arena, with its gaps
    Site sites[DEPOT_STACK_LIMIT];
} Tables;

uintptr_t guard_arena;
size_t guard_arena_size;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Tables* tables;
static atomic_uint count;
static atomic_uint live;
static size_t page;

static void* reserve(void* address, size_t size, int protection) {
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (address ? MAP_FIXED : 0);
    void* memory = mmap(address, size, protection, flags, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

static void start(void) {
    page = (size_t)getpagesize();
    tables = reserve(NULL, sizeof *tables, PROT_READ | PROT_WRITE);
    for (size_t size = LARGEST_ARENA; tables && !guard_arena && size >= SMALLEST_ARENA; size /= 4) {
        guard_arena = (uintptr_t)reserve(NULL, size, PROT_NONE);
        guard_arena_size = guard_arena ? size : 0;
    }
}

bool guard_start(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
    return guard_arena != 0;
}

static uintptr_t round_up(uintptr_t value, size_t step) {
    return (value + step - 1) & ~(step - 1);
}

static void fill(uintptr_t from, uintptr_t to) {
    uint32_t word = 0;
    memcpy(&word, pattern, sizeof word);
    for (; from < to && from % sizeof word; ++from) {
        *(uint8_t*)from = pattern[from % sizeof word];
    }
    for (; from + sizeof word <= to; from += sizeof word) {
        *(uint32_t*)from = word;
    }
    for (; from < to; ++from) {
        *(uint8_t*)from = pattern[from % sizeof word];
    }
}

void* guard_fill(void* block, size_t from, size_t to) {
    if (block && from < to) {
        fill((uintptr_t)block + from, (uintptr_t)block + (to - from < FILL_LIMIT ? to : from + FILL_LIMIT));
    }
    return block;
}

static uintptr_t first_page(const Guarded* block) {
    return block->address & ~(page - 1);
}

static uintptr_t end_page(const Guarded* block) {
    return round_up(block->address + block->made.size, page);
}

static uintptr_t front_slack(const Guarded* block) {
    return block->address - first_page(block) < FRONT_SLACK ? first_page(block)
                                                            : block->address - FRONT_SLACK;
}

static bool within_budget(const Origin* origin, uint32_t port) {
    const Site* site = &tables->sites[origin->stack];
    const bool first = site->makes_references || origin->call == TAP_CALL_WORK || origin->size >= LARGE_BLOCK;
    const Budget* budget = port != GUARD_NO_PORT ? &for_ports : first ? &preferred : &ordinary;
    return origin->size <= LARGEST_BLOCK && live < budget->live && count < budget->total &&
           site->blocks < budget->site_blocks && site->bytes < budget->site_bytes;
}

static Guarded* place(const Origin* origin, size_t alignment, uint32_t port) {
    const uintptr_t from = count ? tables->ends[count - 1] : guard_arena;
    const size_t padded = round_up(origin->size, alignment);
    const uintptr_t end = round_up(from + GAP_PAGES * page + padded, alignment > page ? alignment : page);
    Guarded* block = &tables->blocks[count];
    *block = (Guarded){.address = end - padded, .made = *origin, .port = port};
    if (end + GAP_PAGES * page > guard_arena + guard_arena_size ||
        mprotect((void*)first_page(block), end_page(block) - first_page(block), PROT_READ | PROT_WRITE)) {
        return NULL;
    }
    fill(front_slack(block), block->address);
    fill(block->address + origin->size, end_page(block));
    tables->ends[count] = end + GAP_PAGES * page;
    if (port == GUARD_NO_PORT) {
        tables->sites[origin->stack].blocks += 1;
        tables->sites[origin->stack].bytes += origin->size;
    }
    ++live;
    ++count;
    return block;
}

void* guard_allocate(const Origin* origin, size_t alignment, uint32_t port) {
    pthread_mutex_lock(&lock);
    const bool fits = alignment <= LARGEST_BLOCK && within_budget(origin, port);
    const Guarded* block = fits ? place(origin, alignment, port) : NULL;
    pthread_mutex_unlock(&lock);
    return block ? (void*)block->address : NULL;
}

void guard_close(Guarded* block, const Origin* freed, uint32_t reference) {
    block->freed = *freed;
    block->reference = reference;
    block->is_freed = true;
    reserve((void*)first_page(block), end_page(block) - first_page(block), PROT_NONE);
    --live;
}

Guarded* guard_nearest(uintptr_t address) {
    const uint32_t known = guard_holds((void*)address) ? count : 0;
    uint32_t low = 0;
    for (uint32_t high = known; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (tables->ends[middle] <= address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return !known ? NULL : &tables->blocks[low < known ? low : known - 1];
}

static bool find_change(uintptr_t from, uintptr_t to, uintptr_t* found) {
    for (*found = from; *found < to; ++*found) {
        if (*(const uint8_t*)*found != pattern[*found % sizeof pattern]) {
            return true;
        }
    }
    return false;
}

bool guard_find_damage(const Guarded* block, int64_t* offset) {
    uintptr_t found = 0;
    const bool damaged = find_change(block->address + block->made.size, end_page(block), &found) ||
                         find_change(front_slack(block), block->address, &found);
    *offset = (int64_t)(found - block->address);
    return damaged;
}

void guard_visit(void (*visit)(const void* context, Guarded* block), const void* context) {
    for (uint32_t i = 0; i < count; ++i) {
        visit(context, &tables->blocks[i]);
    }
}

void guard_prefer(uint32_t stack) {
    if (tables) {
        tables->sites[stack].makes_references = true;
    }
}
