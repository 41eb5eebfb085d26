#include "reference.h"

#include "heap/stack.h"

#include <string.h>

#define TOKEN_SIZE (BLOB_REFERENCE_SIZE - sizeof(DraftAtom))
#define TOKEN_INDEX(token) ((uint32_t)((token) & ((1U << TABLE_INDEX_BITS) - 1)))
#define TOKEN_SERIAL(token) ((token) >> TABLE_INDEX_BITS)

#define HOME_BUCKET_BITS 14
#define HOME_WAYS 8

static Table references = {.item_size = sizeof(Reference)};
static _Atomic uint64_t tokens_made;

/* References by their home, each as its index plus one. Nothing is removed: entries go stale and are reused.
   A reference that finds its bucket full is merely judged at cleanup, and not when it is overwritten. */
static _Atomic uint32_t homes[1 << HOME_BUCKET_BITS][HOME_WAYS];

static _Atomic uint32_t* bucket_of(const void* home) {
    return homes[((uint64_t)(uintptr_t)home * 0x9E3779B97F4A7C15U) >> (64 - HOME_BUCKET_BITS)];
}

static Reference* resident(uint32_t entry) {
    Reference* reference = entry ? table_at(&references, entry - 1) : NULL;
    const bool at_home = reference && reference->count > 0 && reference->holder &&
                         !(reference->marks & (REFERENCE_HOMELESS | FACT_EVENT));
    return at_home ? reference : NULL;
}

static void register_home(const Reference* reference) {
    _Atomic uint32_t* bucket = bucket_of(reference->home);
    for (unsigned way = 0; way < HOME_WAYS; way++) {
        uint32_t entry = bucket[way];
        const Reference* other = resident(entry);
        const bool stale = !other || other == reference || bucket_of(other->home) != bucket;
        if (stale && atomic_compare_exchange_strong(&bucket[way], &entry, reference->item.index + 1)) {
            return;
        }
    }
}

/* Does not read at that address, which may be uninitialised. */
static Reference* reference_at_home(const void* address) {
    _Atomic uint32_t* bucket = bucket_of(address);
    for (unsigned way = 0; way < HOME_WAYS; way++) {
        Reference* reference = resident(bucket[way]);
        if (reference && reference->home == address) {
            return reference;
        }
    }
    return NULL;
}

void reference_prepare(void) {
    table_grow(&references);
    for (size_t i = 0; i < sizeof(homes) / sizeof(*homes); i++) {
        homes[i][0] = 0; /* faults the pages in */
    }
}

Reference* reference_at(uint32_t index) {
    return table_at(&references, index);
}

void reference_pin(Reference* reference) {
    table_pin(&references, &reference->item);
}

void reference_unpin(Reference* reference) {
    table_unpin(&references, &reference->item);
}

Reference* reference_new(BlobClient* holder, Blob* blob, void* home, uint32_t marks) {
    bool grew = false;
    Reference* reference = table_claim(&references, &grew);
    const DraftAtom header = {0, reference ? TOKEN_SIZE : 0};
    memcpy(home, &header, sizeof(header));
    if (!reference) {
        store_drop(blob);
        return NULL;
    }
    const uint64_t token = ++tokens_made << TABLE_INDEX_BITS | reference->item.index;
    memcpy((char*)home + sizeof(header), &token, sizeof(token));
    reference->token = token;
    reference->blob = blob;
    reference->blob_number = blob->number;
    reference->holder = holder;
    reference->home = home;
    reference->copies = 0;
    reference->last_stack = 0;
    reference->marks = marks | (grew ? FACT_OUTSIDE_POOL : 0);
    reference->port = FACT_NO_PORT;
    reference->made_in = tap_context.serial;
    reference->count = 1;
    if (holder && !(marks & FACT_EVENT)) {
        register_home(reference);
    }
    return reference;
}

static uint32_t traits_of(const Reference* reference) {
    return (reference->marks & FACT_TRAITS) | (reference->count == 0 ? FACT_RELEASED : 0);
}

Sighting reference_own_sighting(Reference* reference) {
    return (Sighting){reference->home, reference, reference->token, traits_of(reference)};
}

Sighting reference_peek(const void* address) {
    Sighting sighting = {.address = address, .traits = FACT_NO_TOKEN};
    DraftAtom header = {0, 0};
    if (address) {
        memcpy(&header, address, sizeof(header));
    }
    if (header.type != 0 || header.size < TOKEN_SIZE) {
        return sighting;
    }
    uint64_t token;
    memcpy(&token, (const char*)address + sizeof(header), sizeof(token));
    Reference* reference = table_at(&references, TOKEN_INDEX(token));
    if (!reference || TOKEN_SERIAL(token) == 0 || TOKEN_SERIAL(token) > tokens_made) {
        return sighting;
    }
    sighting.token = token;
    sighting.reference = reference->token == token ? reference : NULL;
    sighting.traits = sighting.reference ? traits_of(reference) : FACT_RELEASED;
    return sighting;
}

Sighting reference_sight(const void* address, bool may_move) {
    Sighting sighting = reference_peek(address);
    Reference* reference = sighting.reference;
    if (reference && reference->home != address && !(sighting.traits & FACT_EVENT) &&
        !(may_move && !(sighting.traits & FACT_RELEASED))) {
        sighting.traits |= FACT_MOVED;
        reference->marks |= FACT_STRAYED;
    }
    return sighting;
}

Blob* reference_hold_blob(const Sighting* sighting) {
    const Reference* reference = sighting->reference;
    return reference ? store_hold(reference->blob, reference->blob_number) : store_void();
}

void reference_retain(Reference* reference) {
    if (reference->count++ == 0) {
        reference_pin(reference);
        reference->marks |= FACT_TAINTED;
        reference->blob = store_hold(reference->blob, reference->blob_number);
    }
}

bool reference_release(Reference* reference) {
    uint32_t count = reference->count;
    do {
        if (count == 0) {
            return false;
        }
    } while (!atomic_compare_exchange_weak(&reference->count, &count, count - 1));
    if (count == 1) {
        store_drop(reference->blob);
        reference_unpin(reference);
    }
    return true;
}

Blob* reference_lend(BlobClient* client, const Sighting* sighting) {
    Blob* blob = reference_hold_blob(sighting);
    bool grew;
    Reference* loan = blob == store_void() ? NULL : table_claim(&references, &grew);
    if (!loan) {
        store_drop(blob);
        return store_void();
    }
    loan->token = 0;
    loan->holder = NULL;
    loan->blob = blob;
    loan->origin = sighting->reference;
    reference_pin(loan->origin);
    Reference* top = client->loans;
    do {
        loan->next = top;
    } while (!atomic_compare_exchange_weak(&client->loans, &top, loan));
    return blob;
}

void reference_end_loans(BlobClient* client) {
    if (!client->loans) {
        return;
    }
    for (Reference *loan = atomic_exchange(&client->loans, NULL), *next; loan; loan = next) {
        next = loan->next;
        store_drop(loan->blob);
        reference_unpin(loan->origin);
        reference_unpin(loan);
    }
}

bool reference_settled_by_copy(const Reference* reference) {
    if (reference->marks & FACT_DELIVERED_REFERENCE) {
        return reference->copies > 0 && reference->count == 1;
    }
    return reference->copies == 1 && !(reference->marks & (FACT_USED_LATER | FACT_EVENT));
}

Fact reference_fact(FactAction action, const Sighting* sighting) {
    const Reference* reference = sighting->reference;
    return (Fact){.action = action,
                  .traits = (uint16_t)sighting->traits,
                  .port = reference ? reference->port : FACT_NO_PORT,
                  .count = reference ? reference->count : 0,
                  .copies = reference ? reference->copies : 0,
                  .token = sighting->token,
                  .address = (uintptr_t)sighting->address,
                  .blob = reference ? reference->blob_number : 0};
}

void reference_report(const BlobClient* client, FactAction action, const Sighting* sighting, size_t preview) {
    Fact fact = reference_fact(action, sighting);
    if (sighting->reference && (action == FACT_RUN_RETURNED || action == FACT_LEFT)) {
        fact.stack = sighting->reference->last_stack;
    }
    const bool live = !(sighting->traits & (FACT_RELEASED | FACT_NO_TOKEN));
    fact_report(client, &fact, live ? sighting->reference->blob : NULL, preview);
}

static bool is_local_variable(const void* address) {
    return (uintptr_t)address > (uintptr_t)__builtin_frame_address(0) &&
           (uintptr_t)address < (uintptr_t)tap_context.frame;
}

void reference_vacate(const void* address) {
    Reference* reference = reference_at_home(address);
    if (!reference) {
        return;
    }
    /* A local variable of an earlier call is gone, whatever is left of its bytes. */
    const bool intact = (reference->made_in == tap_context.serial || !is_local_variable(address)) &&
                        reference_peek(address).reference == reference;
    const Sighting sighting = reference_own_sighting(reference);
    reference->marks |= REFERENCE_HOMELESS | (intact ? REFERENCE_REPLACED : 0);
    reference_report(reference->holder, intact ? FACT_OVERWRITTEN : FACT_LOST, &sighting, FACT_PREVIEW);
    if (reference_settled_by_copy(reference)) {
        reference_release(reference);
    }
}
