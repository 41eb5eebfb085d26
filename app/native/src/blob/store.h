/* Blobs: their memory, the holds on them, and the thread that destroys them. */
#ifndef ATOMSCOPE_BLOB_STORE_H
#define ATOMSCOPE_BLOB_STORE_H

#include "blob.h"
#include "heap/heap.h"
#include "table.h"

#include <lv2-draft/atom.h>

typedef struct Blob {
    TableItem item;
    /* The handle is this word's address, and so is its value: `destroy` may use its argument either way. */
    _Atomic(void*) handle;
    _Atomic uint64_t number;
    _Atomic int64_t holds; /* -1 once destroyed */
    _Atomic uint32_t type;
    _Atomic size_t size;
    _Atomic(void*) data;
    _Atomic(DraftBlobDestroy) destroy;
    _Atomic(BlobClient*) maker;     /* NULL for the host */
    _Atomic(BlobClient*) recipient; /* of the latest delivery */
    atomic_bool queued;
    struct Blob* next_queued;
} Blob;

/* Maps the pool and starts the thread. Call once, and not on the audio thread. */
void store_prepare(void);

/* A zeroed blob with one hold. Sets `outside` if its memory had to come from the system. */
Blob* store_new(BlobClient* maker, DraftBlobDestroy destroy, uint32_t type, size_t size, bool* outside);

/* Stands in for a blob that is gone: number 0, type 0, and plenty of zeroes that may be written to. */
Blob* store_void(void);

/* Adds a hold, if `blob` is still the one with that number and not destroyed; else gives store_void(). */
Blob* store_hold(Blob* blob, uint64_t number);

/* Ends a hold. After the last, the blob is destroyed on the store's thread. */
void store_drop(Blob* blob);

/* The blob behind a plugin's handle, or store_void(). */
Blob* store_of_handle(DraftBlob handle);

/* Waits for the destroy functions that are due. */
void store_drain(void);

/* From now on blobs are destroyed only within store_drain(), which makes runs repeatable. */
void store_stop_polling(void);

/* Keeps the library loaded in which the destroy functions of a maker's living blobs lie. */
void store_pin_code(const BlobClient* maker);

extern const HeapBlobs store_for_heap;

#endif
