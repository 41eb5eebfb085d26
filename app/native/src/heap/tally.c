#include "tally.h"

#include "blocking.h"
#include "depot.h"
#include "facts.h"

#include <stdlib.h>
#include <string.h>

#define SITE_LIMIT 1024
#define PROBE_LIMIT 16

typedef struct {
    uint32_t key;
    uint32_t announced_in; // the recording that has a record of it
    uint32_t count;
    uint64_t bytes;
} Site;

// An instance's audio calls never overlap, so this needs no atomics.
struct Tally {
    uint32_t due_count;
    uint16_t due[SITE_LIMIT];
    Site sites[SITE_LIMIT];
};

Tally* tally_new(void) {
    Tally* tally = malloc(sizeof *tally);
    if (tally) {
        explicit_bzero(tally, sizeof *tally); // unlike calloc, this pages it in
    }
    return tally;
}

static uint32_t key_of(uint32_t stack, uint32_t what) {
    return (what + 1) * DEPOT_STACK_LIMIT + stack;
}

static bool report(uint32_t key, uint32_t count, uint64_t bytes, bool repeated) {
    const uint32_t what = key / DEPOT_STACK_LIMIT - 1;
    if (what >= TALLY_BLOCKING) {
        return blocking_report(what, key % DEPOT_STACK_LIMIT, count, repeated);
    }
    Fact fact = {.kind = FACT_AUDIO_USE,
                 .stack = key % DEPOT_STACK_LIMIT,
                 .traits = (what == TALLY_FREE ? FACT_FREES : 0) | (repeated ? FACT_REPEATED : 0),
                 .owner = tap_number(heap_scope.owner->instance),
                 .count = count,
                 .bytes = bytes};
    return facts_write(heap_scope.owner, heap_scope.call, &fact, NULL);
}

static Site* site_of(Tally* tally, uint32_t key) {
    for (uint32_t probe = 0; probe < PROBE_LIMIT; ++probe) {
        Site* site = &tally->sites[(heap_mix(0, key) + probe) % SITE_LIMIT];
        if (!site->key || site->key == key) {
            site->key = key;
            return site;
        }
    }
    return NULL;
}

void tally_add(uint32_t stack, size_t size, uint32_t what) {
    const uint32_t recording = tap_recording();
    if (!recording) {
        return;
    }
    Tally* tally = heap_scope.owner->tally;
    const uint32_t key = key_of(stack, what);
    Site* site = site_of(tally, key);
    if (!site) {
        report(key, 1, size, true);
    } else if (site->announced_in != recording) {
        // At once, in case this call never returns.
        site->announced_in = report(key, 1, size, false) ? recording : 0;
    } else {
        if (!site->count++) {
            tally->due[tally->due_count++] = (uint16_t)(site - tally->sites);
        }
        site->bytes += size;
        heap_scope.tallied = true;
    }
}

void heap_flush_tally(void) {
    Tally* tally = heap_scope.owner->tally;
    for (uint32_t i = 0; i < tally->due_count; ++i) {
        Site* site = &tally->sites[tally->due[i]];
        report(site->key, site->count, site->bytes, true);
        site->count = 0;
        site->bytes = 0;
    }
    tally->due_count = 0;
}
