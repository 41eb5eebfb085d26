/* References. Each has a token of its own, which is what a plugin sees behind the atom header, and a home:
   the address at which we wrote that token. */
#ifndef ATOMSCOPE_BLOB_REFERENCE_H
#define ATOMSCOPE_BLOB_REFERENCE_H

#include "fact.h"
#include "store.h"

/* Marks of a reference that facts do not carry. Its lower bits are FactTraits. */
enum {
    REFERENCE_HOMELESS = 1 << 16, /* something else has been at its home since */
    REFERENCE_REPLACED = 1 << 17, /* overwritten: cleanup releases it */
    REFERENCE_READ = 1 << 18,     /* a ref_get is on record */
};

typedef struct Reference {
    TableItem item;
    _Atomic uint64_t token;
    _Atomic(Blob*) blob;
    _Atomic uint64_t blob_number;
    _Atomic(BlobClient*) holder; /* NULL for the host */
    _Atomic(const void*) home;
    _Atomic uint32_t count; /* 0 once released; only lv2_event_ref takes it above 1 */
    _Atomic uint32_t copies;
    _Atomic uint32_t marks;
    _Atomic uint32_t port;
    _Atomic uint32_t last_stack;         /* of the last call that was given it, or 0 */
    _Atomic uint64_t made_in, copied_in; /* calls into the plugin */
    struct Reference* next;              /* in one of a client's lists */
    struct Reference* origin;            /* of a loan */
} Reference;

/* What was found at an address that should hold a reference. */
typedef struct {
    const void* address;
    Reference* reference; /* NULL if it is no token, or that of a reference long gone */
    uint64_t token;
    uint32_t traits;
} Sighting;

/* Not for the audio thread. */
void reference_prepare(void);

/* Makes a reference that takes over one hold on `blob`, and writes it at `home`. When out of memory it writes
   Null there and returns NULL. */
Reference* reference_new(BlobClient* holder, Blob* blob, void* home, uint32_t marks);

/* Reads the token at `address`, and changes nothing. */
Sighting reference_peek(const void* address);

/* As reference_peek(), for a use by a plugin: notes a token that has strayed from its home. */
Sighting reference_sight(const void* address, bool may_move);

/* A new hold on the blob that a sighting stands for, or store_void() if that is gone. */
Blob* reference_hold_blob(const Sighting* sighting);

/* Adds one to the count. A released reference comes back to life, and is marked as retained in error. */
void reference_retain(Reference* reference);

/* Takes one from the count. False if that was 0 already. */
bool reference_release(Reference* reference);

/* Keeps a sighting's blob alive, and its token known, until the client's next run(). Returns the blob. */
Blob* reference_lend(BlobClient* client, const Sighting* sighting);
void reference_end_loans(BlobClient* client);

/* Keeps a reference's memory from being reused while it is on a list. */
void reference_pin(Reference* reference);
void reference_unpin(Reference* reference);

/* Reports the reference, if any, that is about to be written over. Unless a copy has settled it, it stays
   alive, since a copy made by hand may still turn up. */
void reference_vacate(const void* address);

/* For walking over all; NULL at the end. */
Reference* reference_at(uint32_t index);

/* Whether copying has settled a reference, in one of the ways that the draft allows. */
bool reference_settled_by_copy(const Reference* reference);

/* A sighting of a reference at its home. */
Sighting reference_own_sighting(Reference* reference);

/* The fact that `action` happened to a sighting. */
Fact reference_fact(FactAction action, const Sighting* sighting);

/* Reports that fact, with the first `preview` bytes of the blob. */
void reference_report(const BlobClient* client, FactAction action, const Sighting* sighting, size_t preview);

#endif
