/* Reference entries, as docs/capture-format.md lays them out. Each fact carries all that its verdict needs,
   so a dropped entry or a late attach cannot make a later one look like a mistake. */
#ifndef ATOMSCOPE_BLOB_FACT_H
#define ATOMSCOPE_BLOB_FACT_H

#include "client.h"

typedef enum {
    FACT_CREATED = 1,
    FACT_COPIED,
    FACT_DELIVERED,
    FACT_REFERENCED,
    FACT_READ,
    FACT_COPIED_FROM,
    FACT_RESET,
    FACT_UNREFERENCED,
    FACT_SENT,
    FACT_RUN_RETURNED,
    FACT_OVERWRITTEN,
    FACT_LOST,
    FACT_LEFT,
    FACT_DESTROYED,
    FACT_FREED,
} FactAction;

typedef enum {
    FACT_DELIVERED_REFERENCE = 1 << 0,
    FACT_EVENT = 1 << 1,
    FACT_RELEASED = 1 << 2,
    FACT_NO_TOKEN = 1 << 3,
    FACT_MOVED = 1 << 4,
    FACT_STRAYED = 1 << 5,
    FACT_TAINTED = 1 << 6,
    FACT_USED_LATER = 1 << 7,
    FACT_OUTSIDE_POOL = 1 << 8,
    FACT_TRAITS = 0xFFFF,
} FactTraits;

#define FACT_NO_PORT UINT32_MAX
#define FACT_PREVIEW 256

typedef struct __attribute__((packed)) {
    uint32_t stack;
    uint16_t action;
    uint16_t traits;
    uint32_t port;
    uint32_t count;
    uint32_t copies;
    uint64_t token;
    uint64_t source;
    uint64_t address;
    uint64_t blob;
    uint32_t type;
    uint64_t size;
    uint32_t preview_size;
} Fact;

struct Blob;

/* Adds the stack and what `blob` (which may be NULL) says of itself, and writes the entry. */
void fact_report(const BlobClient* client, Fact* fact, const struct Blob* blob, size_t preview);

#endif
