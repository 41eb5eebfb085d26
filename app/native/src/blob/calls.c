/* What plugins call: blob support and the event feature. Every call is safe with any argument that can be
   read, and a faulty one changes as little as it can. */
#include "reference.h"

#include "heap/stack.h"

#include <string.h>

/* Null owns nothing, so handling it like a reference is no mistake. */
static bool is_null(const DraftAtom* atom) {
    static const DraftAtom null = {0, 0};
    return atom && memcmp(atom, &null, sizeof(null)) == 0;
}

static bool is_live(const Sighting* sighting) {
    return !(sighting->traits & (FACT_RELEASED | FACT_NO_TOKEN));
}

/* Whether this sighting shows something wrong that is not yet on record. */
static bool is_amiss(const Sighting* sighting) {
    return !(sighting->traits & FACT_STRAYED) && (!is_live(sighting) || sighting->traits & FACT_MOVED);
}

/* Notes a use in a later call than the first copy, which rules out a hand-over. True the first time. */
static bool note_later_use(Sighting* sighting) {
    Reference* reference = sighting->reference;
    if (!is_live(sighting) || reference->copies == 0 || reference->copied_in == tap_context.serial) {
        return false;
    }
    sighting->traits |= FACT_USED_LATER;
    return !(atomic_fetch_or(&reference->marks, FACT_USED_LATER) & FACT_USED_LATER);
}

/* A leak is reported with the last call that was given the reference. */
static void note_call(const Sighting* sighting) {
    if (sighting->reference) {
        sighting->reference->last_stack = stack_capture();
    }
}

static void issue(BlobClient* client, FactAction action, Blob* blob, void* home, uint32_t marks,
                  uint64_t source) {
    reference_vacate(home);
    client->has_held = true;
    Reference* reference = reference_new(client, blob, home, marks);
    if (reference) {
        const Sighting sighting = reference_own_sighting(reference);
        Fact fact = reference_fact(action, &sighting);
        fact.source = source;
        fact_report(client, &fact, blob, 0);
    }
}

static void blob_new(void* data, DraftAtom* ref, DraftBlobDestroy destroy, uint32_t type, size_t size) {
    BlobClient* client = client_acting(data);
    if (ref) {
        if (heap_scope.owner) {
            client->heap_owner = heap_scope.owner;
        }
        bool outside = false;
        Blob* blob = store_new(client, destroy, type, size, &outside);
        issue(client, FACT_CREATED, blob, ref, outside ? FACT_OUTSIDE_POOL : 0, 0);
    }
}

/* Only the first ref_get of a reference is reported, and those that matter to a verdict. */
static DraftBlob ref_get(void* data, DraftAtom* ref) {
    BlobClient* client = client_acting(data);
    if (is_null(ref)) {
        return store_void()->handle;
    }
    Sighting sighting = reference_sight(ref, false);
    note_call(&sighting);
    Reference* reference = sighting.reference;
    const bool first = reference && !(atomic_fetch_or(&reference->marks, REFERENCE_READ) & REFERENCE_READ);
    if (note_later_use(&sighting) || first || is_amiss(&sighting)) {
        reference_report(client, FACT_READ, &sighting, 0);
    }
    const Blob* blob = is_live(&sighting) ? reference->blob : reference_lend(client, &sighting);
    return blob->handle;
}

static void ref_copy(void* data, DraftAtom* dst, DraftAtom* src) {
    BlobClient* client = client_acting(data);
    if (!dst) {
        return;
    }
    if (is_null(src)) {
        reference_vacate(dst);
        memset(dst, 0, sizeof(*dst));
        return;
    }
    Sighting sighting = reference_sight(src, false);
    note_call(&sighting);
    if (is_amiss(&sighting)) {
        reference_report(client, FACT_COPIED_FROM, &sighting, 0);
    }
    note_later_use(&sighting);
    const bool live = is_live(&sighting);
    if (live && sighting.reference->copies++ == 0) {
        sighting.reference->copied_in = tap_context.serial;
    }
    issue(client, FACT_COPIED, reference_hold_blob(&sighting), dst, live ? 0 : FACT_TAINTED, sighting.token);
}

static void release(void* data, FactAction action, const void* address) {
    const Sighting sighting = reference_sight(address, action == FACT_UNREFERENCED);
    note_call(&sighting);
    reference_report(client_acting(data), action, &sighting, 0);
    if (sighting.reference) {
        reference_release(sighting.reference);
    }
}

static void ref_reset(void* data, DraftAtom* ref) {
    if (!is_null(ref)) {
        release(data, FACT_RESET, ref);
    }
}

/* The atom in an event, or NULL if the event is plain data, for which ref and unref have nothing to do. */
static const DraftAtom* reference_in(const LV2_Event* event) {
    return event && event->type == 0 && event->size > 0 ? (const DraftAtom*)&event->type : NULL;
}

static uint32_t event_ref(LV2_Event_Callback_Data data, LV2_Event* event) {
    if (reference_in(event)) {
        const Sighting sighting = reference_peek(reference_in(event));
        note_call(&sighting);
        reference_report(client_acting(data), FACT_REFERENCED, &sighting, 0);
        if (sighting.reference) {
            sighting.reference->marks |= FACT_EVENT;
            reference_retain(sighting.reference);
        }
    }
    return 0;
}

static uint32_t event_unref(LV2_Event_Callback_Data data, LV2_Event* event) {
    if (reference_in(event)) {
        release(data, FACT_UNREFERENCED, reference_in(event));
    }
    return 0;
}

static uint32_t blob_type(DraftBlob handle) {
    return store_of_handle(handle)->type;
}

static void* blob_data(DraftBlob handle) {
    return store_of_handle(handle)->data;
}

void calls_offer(BlobClient* client) {
    client->blobs = (DraftBlobSupport){.data = client,
                                       .ref_size = BLOB_REFERENCE_SIZE,
                                       .ref_get = ref_get,
                                       .ref_copy = ref_copy,
                                       .ref_reset = ref_reset,
                                       .blob_new = blob_new,
                                       .blob_type = blob_type,
                                       .blob_data = blob_data};
    client->events = (LV2_Event_Feature){client, event_ref, event_unref};
}
