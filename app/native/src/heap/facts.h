// The payload of a heap entry, as docs/capture-format.md describes it, and the way into the tap's rings.
#ifndef ATOMSCOPE_FACTS_H
#define ATOMSCOPE_FACTS_H

#include "blocks.h"

typedef enum {
    FACT_CARRIED,
    FACT_RELEASED,
    FACT_RESIZED,
    FACT_FREED_AGAIN,
    FACT_DANGLING,
    FACT_UNREACHABLE,
    FACT_KEPT,
    FACT_RECLAIMED,
    FACT_AUDIO_USE,
} FactKind;

enum {
    FACT_UNSURE = 1,
    FACT_AFTER_UNLOAD = 2,
    FACT_MADE_BY_UI = 4,
    FACT_FREES = 8,
    FACT_REPEATED = 16, // the entry is quiet
    FACT_CACHED = 32,   // another library held it until that was unloaded
};

// Why a scan is unsure. The bits stand in a fact's `which`.
enum {
    DOUBT_THREAD = 1,
    DOUBT_SCAN_CUT_SHORT = 2,
    DOUBT_TABLE_FULL = 4,
    DOUBT_OWN_NEW = 8,
    DOUBT_GLOBALS_TOO_LARGE = 16,
};

// Stacks are given as captured; writing publishes them.
typedef struct {
    uint32_t stack;
    uint32_t made_stack;
    uint32_t freed_stack;
    uint8_t kind;
    uint8_t via;
    uint8_t made_call;
    uint8_t traits;
    uint32_t owner;
    uint32_t reference;
    uint64_t address;
    uint64_t bytes;
    uint32_t count;
    uint32_t blocks;
    uint64_t which;
    int64_t made_cycle;
    uint32_t made_job;
    uint32_t preview_size;
} Fact;

Fact facts_about(FactKind kind, uintptr_t address, const Block* block);

// False when the tap is asleep, or dropped the entry.
bool facts_write(const HeapOwner* subject, uint8_t call, Fact* fact, const void* preview);

#endif
