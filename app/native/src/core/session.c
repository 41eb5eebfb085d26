#include "session.h"

#include "payloads.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    MAPPED_SIZE = SHARED_HEADER_SIZE + 2 * URI_RING_SIZE + 2 * TRAFFIC_RING_SIZE,
    RESUME_LIMIT = TRAFFIC_RING_SIZE / 4 * 3, // a gap lasts until there is real room again
    READY_FOR_WRAPPING = 1 << 20,
    MAX_TURNS = 1000, // bounds the time that a writer can lose to others
};

Session* current_session;

// The first `touched` bytes are made ready, so that the audio thread meets no page fault there. The runner
// has no deadline, and would rather start quickly.
static bool map_part(const Session* session, uint8_t* address, size_t size, off_t offset, size_t touched) {
    if (mmap(address, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, session->memory.number, offset) ==
        MAP_FAILED) {
        return false;
    }
    touched = session->options & SESSION_NEVER_DROP ? 0 : touched;
#ifdef MADV_POPULATE_WRITE
    madvise(address, touched, MADV_POPULATE_WRITE);
#endif
    for (size_t at = 0; at < touched; at += (size_t)getpagesize()) {
        ((volatile uint8_t*)address)[at] = 0;
    }
    return true;
}

// Only an entry that wraps around uses the second mapping, and each page that is touched there counts twice
// towards the host's resident memory.
static bool map_ring(const Session* session, uint8_t* address, size_t size, off_t offset, bool real_time) {
    return map_part(session, address, size, offset, real_time ? size : 0) &&
           map_part(session, address + size, size, offset, real_time ? READY_FOR_WRAPPING : 0);
}

static bool map_memory(Session* session) {
    uint8_t* base = mmap(NULL, MAPPED_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (base == MAP_FAILED) {
        return false;
    }
    session->shared = (Shared*)base;
    session->uris = base + SHARED_HEADER_SIZE;
    session->traffic = session->uris + 2 * URI_RING_SIZE;
    if (map_part(session, base, SHARED_HEADER_SIZE, 0, sizeof(Shared)) &&
        map_ring(session, session->uris, URI_RING_SIZE, SHARED_HEADER_SIZE, false) &&
        map_ring(session, session->traffic, TRAFFIC_RING_SIZE, SHARED_HEADER_SIZE + URI_RING_SIZE, true)) {
        return true;
    }
    munmap(base, MAPPED_SIZE);
    return false;
}

// The memory has no name, so nothing can be left behind. The recorder opens it through /proc.
Session* session_new(uint32_t process, uint32_t options) {
    static uint32_t serial;
    Session* session = malloc(sizeof *session);
    if (!session) {
        return NULL;
    }
    *session = (Session){.limit = TRAFFIC_LIMIT,
                         .serial = ++serial,
                         .process = process,
                         .options = options,
                         .open = true,
                         .memory = descriptor_take(memfd_create("atomscope", MFD_CLOEXEC))};
    if (ftruncate(session->memory.number, SHARED_SIZE) == 0 && map_memory(session)) {
        return session;
    }
    descriptor_close(&session->memory);
    free(session);
    return NULL;
}

void session_release(Session* session) {
    static Session* retired[8];
    munlock(session->shared, MAPPED_SIZE); // some hosts lock all their memory
    madvise(session->shared, SHARED_HEADER_SIZE + URI_RING_SIZE, MADV_REMOVE);
    madvise(session->traffic, TRAFFIC_RING_SIZE, MADV_REMOVE);
    descriptor_close(&session->memory);
    Session** oldest = &retired[session->serial % COUNT(retired)];
    if (*oldest) {
        munmap((*oldest)->shared, MAPPED_SIZE);
    }
    *oldest = session;
}

void session_forget(Session* session) {
    session->open = false;
    munmap(session->shared, MAPPED_SIZE);
    descriptor_close(&session->memory);
}

static Reservation reserve_within(Session* session, uint64_t length, uint64_t limit) {
    RingCursors* cursors = &session->shared->traffic;
    for (int turn = 0; turn < MAX_TURNS; turn++) {
        const uint64_t tail = LOAD(cursors->tail);
        uint64_t head = LOAD(cursors->head);
        if (head + length - tail > limit) {
            break;
        }
        if (__atomic_compare_exchange_n(&cursors->head, &head, head + length, false, __ATOMIC_ACQ_REL,
                                        __ATOMIC_RELAXED)) {
            return (Reservation){session_entry_at(session, head), head};
        }
    }
    return (Reservation){0};
}

static void fill_bare(RingEntry* entry, TapKind kind, size_t size) {
    entry->size = (uint32_t)size;
    entry->kind = kind;
    entry->call = entry->flags = 0;
    entry->instance = entry->thread = entry->space = 0;
    entry->time = now();
    entry->cycle = -1;
    entry->frames = FRAMES_UNKNOWN;
}

// Marks the place of a gap. It holds running totals, so that writers who race here count nothing twice.
static void mark_gap(Session* session) {
    const uint64_t totals[] = {LOAD(session->shared->lost_records), LOAD(session->shared->lost_entries)};
    const Reservation place = reserve_within(session, sizeof(RingEntry) + sizeof totals, TRAFFIC_RING_SIZE);
    if (place.entry) {
        fill_bare(place.entry, TAP_KIND_GAP, sizeof totals);
        memcpy(place.entry + 1, totals, sizeof totals);
        STORE(place.entry->stamp, place.position ^ RING_STAMP);
    }
}

Reservation session_reserve_slowly(Session* session, uint64_t length, bool essential) {
    if (length > RESUME_LIMIT) {
        return (Reservation){0};
    }
    if (LOAD(session->limit) == 0) {
        const uint64_t tail = LOAD(session->shared->traffic.tail);
        if (LOAD(session->shared->traffic.head) + length - tail <= RESUME_LIMIT) {
            __atomic_store_n(&session->limit, TRAFFIC_LIMIT, __ATOMIC_SEQ_CST);
        } else if (!essential) {
            return (Reservation){0};
        }
        mark_gap(session);
    }
    for (;;) {
        const Reservation place =
            reserve_within(session, length, essential ? TRAFFIC_RING_SIZE : TRAFFIC_LIMIT);
        if (place.entry || !(session->options & SESSION_NEVER_DROP) || !LOAD(session->open)) {
            return place;
        }
        nap(1);
    }
}

void session_count_loss(Session* session, uint64_t records) {
    __atomic_fetch_add(&session->shared->lost_records, records, __ATOMIC_SEQ_CST);
    __atomic_fetch_add(&session->shared->lost_entries, 1, __ATOMIC_SEQ_CST);
    STORE(session->limit, 0);
}

bool session_define_uri(Session* session, uint32_t space, uint32_t id, TapUriSource source,
                        const char* context, const char* uri) {
    const UriFields fields = {space, id, source, (uint32_t)strlen(context)};
    const uint32_t uri_size = (uint32_t)strnlen(uri, UINT16_MAX);
    const size_t size = sizeof fields + fields.context_size + sizeof uri_size + uri_size;
    RingCursors* cursors = &session->shared->uris;
    const uint64_t head = cursors->head;
    const uint64_t end = head + sizeof(RingEntry) + pad8(size);
    if (end - LOAD(cursors->tail) > URI_RING_SIZE) {
        return false;
    }
    RingEntry* entry = (RingEntry*)(session->uris + head % URI_RING_SIZE);
    fill_bare(entry, TAP_KIND_URI, size);
    entry->flags = TAP_QUIET;
    uint8_t* payload = mempcpy(mempcpy(entry + 1, &fields, sizeof fields), context, fields.context_size);
    memcpy(mempcpy(payload, &uri_size, sizeof uri_size), uri, uri_size);
    STORE(entry->stamp, head ^ RING_STAMP);
    STORE(cursors->head, end);
    return true;
}
