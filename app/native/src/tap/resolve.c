#include "resolve.h"

#include "core/payloads.h"
#include "core/walk.h"
#include "registry.h"

#define EVENT_CONTEXT "http://lv2plug.in/ns/ext/event"

enum {
    BATCH_SIZE = 1 << 18,
    MAX_IDS = 1 << 20,
    PATIENCE_MS = 2000,
    SHAPE_BITS = 8, // a known ID has its shape; an unknown one also has the pass in which we last asked
};

typedef struct {
    Session* session;
    Space* space;
    bool may_ask;
    uint32_t last_id; // traffic repeats itself
    Shape last_shape;
} Resolver;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static uint32_t pass;
static bool host_exits;

static Shape remember(Space* space, uint32_t id, const char* uri) {
    const Shape shape = shape_of(uri);
    ids_put(&space->known, id, shape);
    space_learn(space, id, uri, true);
    return shape;
}

static Shape look_up(Resolver* resolver, uint32_t id, bool guess) {
    Space* space = resolver->space;
    const uintptr_t known = ids_get(&space->known, id);
    const uintptr_t unknown = (uintptr_t)pass << SHAPE_BITS | SHAPE_UNKNOWN;
    if (known && (uint8_t)known != SHAPE_UNKNOWN) {
        return (Shape)known;
    }
    if (known == unknown || !resolver->may_ask || space->known.count >= MAX_IDS) {
        return SHAPE_UNKNOWN;
    }
    bool answered = false;
    const char* uri = space_unmap(space, id, &answered);
    if (uri) {
        session_define_uri(resolver->session, space->key, id, TAP_URI_HOST, "", uri);
        return remember(space, id, uri);
    }
    if (answered && !guess) {
        if (!known) {
            session_define_uri(resolver->session, space->key, id, TAP_URI_UNKNOWN, "", "");
        }
        ids_put(&space->known, id, unknown);
    }
    return SHAPE_UNKNOWN;
}

static Shape visit(void* context, uint32_t id) {
    Resolver* resolver = context;
    if (id == 0) {
        return SHAPE_UNKNOWN;
    }
    if (id != resolver->last_id) {
        resolver->last_id = id;
        resolver->last_shape = look_up(resolver, id, false);
    }
    return resolver->last_shape;
}

// An ID that a plugin mapped is in the traffic already. The host's unmap is heard only if it disagrees.
static void check_mapping(Resolver* resolver, const RingEntry* entry) {
    const UriFields* fields = (const UriFields*)(entry + 1);
    if (fields->context_size != 0 || fields->id == 0 || fields->source == TAP_URI_HOST ||
        fields->source == TAP_URI_UNKNOWN) {
        return;
    }
    const char* uri = (const char*)(fields + 1) + sizeof(uint32_t); // the writer adds a NUL behind it
    Space* space = resolver->space;
    remember(space, fields->id, uri);
    resolver->last_id = 0;
    bool answered = false;
    const char* back =
        resolver->may_ask && space->unmap.unmap ? space_unmap(space, fields->id, &answered) : NULL;
    if (answered && (!back || strcmp(back, uri) != 0)) {
        RingEntry header = *entry;
        header.flags = TAP_QUIET | TAP_ESSENTIAL;
        // With the ring half full, a writer that waits for room would be waiting for itself.
        const RingCursors* cursors = &resolver->session->shared->traffic;
        if (LOAD(cursors->head) - LOAD(cursors->tail) < TRAFFIC_RING_SIZE / 2) {
            write_uri(resolver->session, &header, back ? TAP_URI_HOST : TAP_URI_UNKNOWN, "", fields->id,
                      back ? back : "");
        }
    }
}

// A worker's message need not be an atom: it is taken for one only if its size fits and its type is known.
static void visit_work(Resolver* resolver, const Walker* walker, const uint8_t* bytes, size_t size) {
    if (size < sizeof(LV2_Atom)) {
        return;
    }
    const uint64_t claimed = sizeof(LV2_Atom) + (uint64_t)read_u32(bytes);
    const uint32_t type = read_u32(bytes + 4);
    if (claimed <= size && size <= pad8(claimed) && type != 0 && type <= UINT16_MAX &&
        look_up(resolver, type, true) != SHAPE_UNKNOWN) {
        walk_atom(walker, bytes, size);
    }
}

static void visit_entry(Resolver* resolver, const RingEntry* entry) {
    const Walker walker = {visit, resolver};
    const void* payload = entry + 1;
    switch (entry->kind) {
    case TAP_KIND_URI:
        check_mapping(resolver, entry);
        break;
    case TAP_KIND_CONNECT:
        if (!(space_traits & TAP_SPACE_COMPLETE)) {
            visit(resolver, ((const ConnectFields*)payload)->preset_type);
        }
        break;
    case TAP_KIND_BUFFER: {
        const BufferFields* fields = payload;
        if (fields->layout <= LAYOUT_ATOM) {
            walk_atom(&walker, (const uint8_t*)(fields + 1), fields->size);
        } else if (fields->layout == LAYOUT_EVENTS && !(space_traits & TAP_SPACE_DISTINCT_CONTEXTS)) {
            walk_event_buffer(&walker, (const uint8_t*)(fields + 1), fields->size);
        }
        break;
    }
    case TAP_KIND_UI: {
        const UiFields* fields = payload;
        if (visit(resolver, fields->protocol) == SHAPE_TRANSFER) {
            walk_atom(&walker, (const uint8_t*)(fields + 1), fields->size);
        }
        break;
    }
    case TAP_KIND_WORK: {
        const WorkFields* fields = payload;
        visit_work(resolver, &walker, (const uint8_t*)(fields + 1), fields->size);
        break;
    }
    case TAP_KIND_STATE: {
        const StateFields* fields = payload;
        visit(resolver, fields->key);
        walk_atom(&walker, (const uint8_t*)(fields + 1), fields->size);
        break;
    }
    case TAP_KIND_OPTION: {
        const OptionFields* fields = payload;
        visit(resolver, fields->key);
        walk_atom(&walker, (const uint8_t*)(fields + 1), fields->size);
        break;
    }
    case TAP_KIND_LOG:
        visit(resolver, read_u32(payload));
        break;
    default:
        break;
    }
}

static void select_space(Resolver* resolver, uint32_t key) {
    Space* space = resolver->space = space_find(key);
    resolver->last_id = 0;
    if (!space) {
        return;
    }
    if (space->known_serial != resolver->session->serial) {
        ids_clear(&space->known);
        space->known_serial = resolver->session->serial;
        space->enumerated = 0;
    }
}

// In the runner IDs count up, so all of them can be had: also those in draft atoms and blobs.
static void enumerate(Resolver* resolver) {
    Space* space = resolver->space;
    while (space && (space_traits & TAP_SPACE_COMPLETE) &&
           look_up(resolver, space->enumerated + 1, true) != SHAPE_UNKNOWN) {
        const uint32_t id = ++space->enumerated;
        const char* uri =
            space_traits & TAP_SPACE_DISTINCT_CONTEXTS ? space_unmap(space, id, &(bool){false}) : NULL;
        if (uri && atomscope_event_id(id)) {
            session_define_uri(resolver->session, space->key, atomscope_event_id(id), TAP_URI_HOST,
                               EVENT_CONTEXT, uri);
        }
    }
}

static bool resolve_batch(Session* session, bool may_ask) {
    Shared* shared = session->shared;
    Resolver resolver = {.session = session, .may_ask = may_ask};
    const uint64_t start = shared->resolved;
    uint64_t position = start;
    pass++;
    while (position - start < BATCH_SIZE && position < LOAD(shared->traffic.head) &&
           shared->uris.head - LOAD(shared->uris.tail) < URI_RING_SIZE / 2) {
        const RingEntry* entry = session_entry_at(session, position);
        if (LOAD(entry->stamp) != (position ^ RING_STAMP)) {
            break;
        }
        if (entry->space && (!resolver.space || resolver.space->key != entry->space)) {
            enumerate(&resolver);
            select_space(&resolver, entry->space);
        }
        if (entry->space && resolver.space) {
            visit_entry(&resolver, entry);
        }
        position += sizeof *entry + pad8(entry->size);
    }
    enumerate(&resolver);
    STORE(shared->resolved, position);
    return position - start >= BATCH_SIZE;
}

bool resolve_some(Session* session) {
    if (pthread_mutex_trylock(&lock) != 0) {
        return false;
    }
    const bool more = resolve_batch(session, !LOAD(host_exits));
    pthread_mutex_unlock(&lock);
    return more;
}

void resolve_all(Session* session) {
    if (!session || !lock_within(&lock, PATIENCE_MS)) {
        return;
    }
    const uint64_t end = LOAD(session->shared->traffic.head);
    for (int naps = 0; session->shared->resolved < end && naps < PATIENCE_MS / 10;) {
        if (!resolve_batch(session, true) && session->shared->resolved < end) {
            nap(1); // another thread is in mid-write
            naps++;
        }
    }
    pthread_mutex_unlock(&lock);
}

uint32_t resolve_map(Space* space, const char* uri) {
    uint32_t id = 0;
    if (lock_within(&lock, PATIENCE_MS)) {
        if (space->map.map && LOAD(space->users) && !LOAD(host_exits)) {
            const bool entered = space_enter_map();
            id = space->map.map(space->map.handle, uri);
            space_leave_map(entered);
        }
        pthread_mutex_unlock(&lock);
    }
    return id;
}

void resolve_host_exits(void) {
    STORE(host_exits, true);
}

void resolve_forget(Space* space) {
    if (lock_within(&lock, PATIENCE_MS)) {
        ids_clear(&space->known);
        pthread_mutex_unlock(&lock);
    }
}

void resolve_after_fork(void) {
    pthread_mutex_init(&lock, NULL);
}
