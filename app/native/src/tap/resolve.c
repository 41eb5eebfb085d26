#include "resolve.h"

#include "core/payloads.h"
#include "core/walk.h"
#include "registry.h"
#include "shield.h"

#define EVENT_CONTEXT "http://lv2plug.in/ns/ext/event"

enum {
    BATCH_SIZE = 1 << 18,
    MAX_IDS = 1 << 20,
    PATIENCE_MS = 2000,
    MAX_WANTED = 1 << 17,
};

typedef struct {
    Session* session;
    Space* space;
    uint32_t last_id; // traffic repeats itself
    Shape last_shape;
} Resolver;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static Shape define(const Resolver* resolver, uint32_t id, TapUriSource source, const char* uri) {
    session_define_uri(resolver->session, resolver->space->key, id, source, "", uri);
    ids_put(&resolver->space->known, id, shape_of(uri));
    return shape_of(uri);
}

// `known` has the shape of each ID that has a name, and SHAPE_UNKNOWN for one that the host has denied.
static Shape look_up(const Resolver* resolver, uint32_t id, bool guess) {
    Space* space = resolver->space;
    const Shape known = (Shape)ids_get(&space->known, id);
    if (known > SHAPE_UNKNOWN) {
        return known;
    }
    if (space->known.count >= MAX_IDS || ids_get(&space->wanted, id)) {
        return SHAPE_UNKNOWN;
    }
    if (host_is_runner() && space->unmap.unmap) {
        const char* uri = space->unmap.unmap(space->unmap.handle, id);
        if (uri && strcmp(uri, LV2_ATOM__Sequence) == 0) {
            STORE(space->sequence_type, id);
        }
        return uri ? define(resolver, id, TAP_URI_HOST, uri) : SHAPE_UNKNOWN;
    }
    const Name* name = space_name(space, id);
    if (name) {
        return define(resolver, id, name->source, name->uri);
    }
    if (!guess && space->wanted.count < MAX_WANTED) {
        ids_put(&space->wanted, id, true);
        STORE(space->has_wanted, true);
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

// An ID that a plugin mapped is in the traffic already. What its unmap() gave is not relied on.
static void note_mapping(Resolver* resolver, const RingEntry* entry) {
    const UriFields* fields = (const UriFields*)(entry + 1);
    if (fields->context_size == 0 && fields->source != TAP_URI_HOST && fields->source != TAP_URI_UNKNOWN) {
        const char* uri = (const char*)(fields + 1) + sizeof(uint32_t); // the writer ends it with a NUL
        ids_put(&resolver->space->known, fields->id, shape_of(uri));
        space_remember(resolver->space, fields->id, uri, fields->source);
        resolver->last_id = 0;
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
        note_mapping(resolver, entry);
        break;
    case TAP_KIND_CONNECT:
        if (!host_is_runner()) {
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
        ids_clear(&space->wanted);
        space->known_serial = resolver->session->serial;
        space->enumerated = 0;
    }
}

// In the runner IDs count up, so all of them can be had: also those in draft atoms and blobs.
static void enumerate(Resolver* resolver) {
    Space* space = resolver->space;
    while (space && host_is_runner() && space->unmap.unmap &&
           look_up(resolver, space->enumerated + 1, true) != SHAPE_UNKNOWN) {
        const uint32_t id = ++space->enumerated;
        const char* uri =
            space_traits & TAP_SPACE_DISTINCT_CONTEXTS ? space->unmap.unmap(space->unmap.handle, id) : NULL;
        if (uri && atomscope_event_id(id)) {
            session_define_uri(resolver->session, space->key, atomscope_event_id(id), TAP_URI_HOST,
                               EVENT_CONTEXT, uri);
        }
    }
}

static bool resolve_batch(Session* session) {
    Shared* shared = session->shared;
    Resolver resolver = {.session = session};
    const uint64_t start = shared->resolved;
    uint64_t position = start;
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
    const bool more = resolve_batch(session);
    pthread_mutex_unlock(&lock);
    return more;
}

void resolve_all(Session* session) {
    if (!lock_within(&lock, PATIENCE_MS)) {
        return;
    }
    const uint64_t end = LOAD(session->shared->traffic.head);
    for (int naps = 0; session->shared->resolved < end && naps < PATIENCE_MS / 10;) {
        if (!resolve_batch(session) && session->shared->resolved < end) {
            nap(1); // another thread is in mid-write
            naps++;
        }
    }
    pthread_mutex_unlock(&lock);
}

// The recorder empties the ring within milliseconds, unless it has gone.
static bool await_room(const Session* session) {
    const RingCursors* cursors = &session->shared->uris;
    for (int naps = 0; cursors->head - LOAD(cursors->tail) >= URI_RING_SIZE / 2; naps++) {
        if (naps == PATIENCE_MS / 10) {
            return false;
        }
        nap(1);
    }
    return true;
}

// One host's unmap() crashes, and another's is off by one. So it must first undo what map() is known to give.
static void ask_unmap(void* data) {
    Resolver* resolver = data;
    Space* space = resolver->space;
    if (space->unmap_health == UNMAP_UNTRIED) {
        const char* uri =
            space->unmap.unmap(space->unmap.handle, resolver->last_id = LOAD(space->sequence_type));
        space->unmap_health = uri && strcmp(uri, LV2_ATOM__Sequence) == 0 ? UNMAP_SOUND : UNMAP_BROKEN;
    }
    for (uint32_t i = 0; space->unmap_health == UNMAP_SOUND && i < space->wanted.capacity; i++) {
        const uint32_t id = resolver->last_id = space->wanted.slots[i].id;
        const Shape known = id ? (Shape)ids_get(&space->known, id) : SHAPE_PLAIN;
        if (known > SHAPE_UNKNOWN) {
            continue;
        }
        if (!await_room(resolver->session)) {
            return;
        }
        const char* uri = space->unmap.unmap(space->unmap.handle, id);
        if (uri) {
            define(resolver, id, TAP_URI_HOST, uri);
        } else if (!known) {
            session_define_uri(resolver->session, space->key, id, TAP_URI_UNKNOWN, "", "");
            ids_put(&space->known, id, SHAPE_UNKNOWN);
        }
    }
}

// Defines those whose names have been learnt meanwhile, and returns whether that leaves any.
static bool define_remembered(const Resolver* resolver) {
    Space* space = resolver->space;
    bool left = false;
    for (uint32_t i = 0; i < space->wanted.capacity; i++) {
        const uint32_t id = space->wanted.slots[i].id;
        const Name* name = id ? space_name(space, id) : NULL;
        if (name && ids_get(&space->known, id) <= SHAPE_UNKNOWN) {
            define(resolver, id, name->source, name->uri);
        }
        left |= id && !name;
    }
    return left;
}

void resolve_wanted(Space* space) {
    Resolver resolver = {.session = LOAD(current_session), .space = space};
    if (!LOAD(space->has_wanted) || !resolver.session || !lock_within(&lock, PATIENCE_MS)) {
        return;
    }
    const HeapScope outer = heap_pause();
    const char* failure = NULL;
    if (space->known_serial == resolver.session->serial && define_remembered(&resolver) &&
        space->unmap.unmap && space->unmap_health != UNMAP_BROKEN && LOAD(space->sequence_type)) {
        failure = !shield_call(ask_unmap, &resolver)    ? "crashed or threw"
                  : space->unmap_health == UNMAP_BROKEN ? "did not give the URI that map() had given it for"
                                                        : NULL;
    }
    space->unmap_health = failure ? UNMAP_BROKEN : space->unmap_health;
    ids_clear(&space->wanted);
    STORE(space->has_wanted, false);
    pthread_mutex_unlock(&lock);
    if (failure) {
        emit_incident(NULL, TAP_CALL_NONE,
                      (Incident){INCIDENT_UNMAP_FAILED, .value = (int32_t)resolver.last_id}, failure);
    }
    heap_leave(outer);
}

void resolve_in_call(Space* space) {
    Session* session = LOAD(current_session);
    if (session) {
        const HeapScope outer = heap_pause();
        resolve_all(session);
        heap_leave(outer);
        resolve_wanted(space);
    }
}

bool resolve_forget(Space* space) {
    if (!lock_within(&lock, PATIENCE_MS)) {
        return false;
    }
    ids_clear(&space->known);
    ids_clear(&space->wanted);
    pthread_mutex_unlock(&lock);
    return true;
}

void resolve_after_fork(void) {
    pthread_mutex_init(&lock, NULL);
}
