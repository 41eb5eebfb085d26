/* Atoms and blob support as in the LV2 draft of July 2011.

   The draft shares its namespace with today's atom extension, but not its layouts. The names here start with
   Draft, so a file may include both. Atoms are aligned to 4 bytes only: copy 64-bit bodies with memcpy. */
#ifndef LV2_DRAFT_ATOM_H
#define LV2_DRAFT_ATOM_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Append a name to get a type's URI: DRAFT_ATOM_PREFIX "Int32". */
#define DRAFT_ATOM_PREFIX "http://lv2plug.in/ns/ext/atom#"
#define DRAFT_BLOB_SUPPORT_URI DRAFT_ATOM_PREFIX "blobSupport"
/* The draft spells the feature this way once. Hosts should offer both. */
#define DRAFT_BLOB_SUPPORT_OTHER_URI DRAFT_ATOM_PREFIX "BlobSupport"

/* Where an LV2_Event holds an atom header: its type and size fields double as one. */
#define DRAFT_EVENT_ATOM_OFFSET 8

/* A header, with `size` bytes of body after it. Type 0 is Null when empty, and otherwise a Reference. */
typedef struct {
    uint16_t type; /* mapped in the event context */
    uint16_t size;
} DraftAtom;

/* The start of a Literal's body; UTF-8 text and a NUL follow. */
typedef struct {
    uint32_t datatype; /* 0 for none */
    uint32_t lang;     /* 0 for none */
} DraftLiteral;

/* The start of a Vector's body; bare bodies follow, with no gaps. */
typedef struct {
    uint16_t elem_count;
    uint16_t elem_type;
} DraftVector;

/* A Property's body, and each member of an object; the value's body follows. */
typedef struct {
    uint32_t key;
    DraftAtom value;
} DraftProperty;

/* The start of a Resource's or a Blank's body; properties follow, each padded to 4 bytes. */
typedef struct {
    uint32_t context; /* 0 for the default graph */
    uint32_t id;      /* a Resource's URI, or a Blank's local number */
} DraftObject;

/* A blob's handle, which only the host can look into. */
typedef void* DraftBlob;

/* Frees what a blob's payload owns. The blob's own memory is the host's, and must be left alone. */
typedef void (*DraftBlobDestroy)(DraftBlob* blob);

/* A plugin owns each Reference that it is handed in run() or makes here. It must reset it, leave it in an
   output, or copy it and settle the copy. It never copies or reads a Reference's bytes itself. */
typedef struct {
    void* data;
    /* Bytes needed to store a Reference. Allow 4 more, since a host may leave the header out of the count. */
    uint16_t ref_size;
    /* The blob behind a live Reference. */
    DraftBlob (*ref_get)(void* data, DraftAtom* ref);
    /* Writes another Reference to the same blob at `dst`, which must not hold a live one. */
    void (*ref_copy)(void* data, DraftAtom* dst, DraftAtom* src);
    /* Releases a Reference, which is dead afterwards. */
    void (*ref_reset)(void* data, DraftAtom* ref);
    /* Allocates a blob and writes its only Reference at `ref`, which must not hold a live one. */
    void (*blob_new)(void* data, DraftAtom* ref, DraftBlobDestroy destroy, uint32_t type, size_t size);
    /* The blob's type, mapped in the general context. */
    uint32_t (*blob_type)(DraftBlob blob);
    /* The payload, for code that knows the type. */
    void* (*blob_data)(DraftBlob blob);
} DraftBlobSupport;

static inline uint32_t draft_pad(uint32_t size) {
    return (size + 3U) & ~3U;
}

static inline void* draft_atom_body(DraftAtom* atom) {
    return atom + 1;
}

static inline bool draft_atom_is_reference(const DraftAtom* atom) {
    return atom->type == 0 && atom->size > 0;
}

/* What a plugin writes to an output when it has nothing to say. */
static inline void draft_atom_set_null(DraftAtom* atom) {
    atom->type = 0;
    atom->size = 0;
}

static_assert(sizeof(DraftAtom) == 4 && offsetof(DraftAtom, size) == 2, "type, then size");
static_assert(sizeof(DraftLiteral) == 8 && offsetof(DraftLiteral, lang) == 4, "datatype, then lang");
static_assert(sizeof(DraftVector) == 4 && offsetof(DraftVector, elem_type) == 2, "count, then type");
static_assert(sizeof(DraftProperty) == 8 && offsetof(DraftProperty, value) == 4, "key, then value");
static_assert(sizeof(DraftObject) == 8 && offsetof(DraftObject, id) == 4, "context, then id");
static_assert(sizeof(DraftBlobSupport) == 8 * sizeof(void*), "eight pointer-sized fields");
static_assert(offsetof(DraftBlobSupport, ref_size) == 1 * sizeof(void*), "ref_size");
static_assert(offsetof(DraftBlobSupport, ref_get) == 2 * sizeof(void*), "ref_get");
static_assert(offsetof(DraftBlobSupport, ref_copy) == 3 * sizeof(void*), "ref_copy");
static_assert(offsetof(DraftBlobSupport, ref_reset) == 4 * sizeof(void*), "ref_reset");
static_assert(offsetof(DraftBlobSupport, blob_new) == 5 * sizeof(void*), "blob_new");
static_assert(offsetof(DraftBlobSupport, blob_type) == 6 * sizeof(void*), "blob_type");
static_assert(offsetof(DraftBlobSupport, blob_data) == 7 * sizeof(void*), "blob_data");

#endif
