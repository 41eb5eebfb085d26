#include "entries.h"

uint32_t tap_recording(void) {
    const Session* session = LOAD(current_session);
    return session ? session->serial : 0;
}

uint32_t tap_process(void) {
    const Session* session = LOAD(current_session);
    return session ? session->process : 0;
}

uint32_t tap_number(const TapInstance* instance) {
    const Session* session = instance ? LOAD(instance->session) : NULL;
    return session && session == LOAD(current_session) ? LOAD(instance->number) : 0;
}

int64_t tap_cycle(const TapInstance* instance) {
    return instance ? LOAD(instance->cycle) : -1;
}

static bool write_or_count(Session* session, const RingEntry* header, const Part* parts, size_t count) {
    if (session_write(session, header, parts, count)) {
        return true;
    }
    session_count_loss(session, header->flags & TAP_QUIET ? 0 : 1);
    return false;
}

bool tap_write(TapHeader header, const void* head, size_t head_size, const void* tail, size_t tail_size) {
    Session* session = LOAD(current_session);
    if (!session) {
        return false;
    }
    const RingEntry entry = {.kind = header.kind,
                             .call = header.call,
                             .flags = header.flags,
                             .instance = header.instance,
                             .thread = thread_id(),
                             .time = now(),
                             .cycle = header.cycle,
                             .frames = FRAMES_UNKNOWN};
    return write_or_count(session, &entry, (Part[]){{head, head_size}, {tail, tail_size}}, 2);
}

void tap_wait_for_room(void) {
    enum { PATIENCE_MS = 2000 };
    static uint64_t stuck_at = UINT64_MAX;
    const Session* session = LOAD(current_session);
    uint64_t before = UINT64_MAX;
    for (int naps = 0; session && LOAD(session->open); ++naps) {
        const uint64_t tail = LOAD(session->shared->traffic.tail);
        if (LOAD(session->shared->traffic.head) - tail < TRAFFIC_RING_SIZE / 2 || tail == LOAD(stuck_at)) {
            return;
        }
        naps = tail == before ? naps : 0;
        before = tail;
        if (naps == PATIENCE_MS) {
            STORE(stuck_at, tail);
        }
        nap(1);
    }
}

Session* origin_session(Origin origin) {
    Session* session = LOAD(current_session);
    return !origin.instance || LOAD(origin.instance->session) == session ? session : NULL;
}

RingEntry origin_header(Origin origin, TapKind kind, uint8_t flags) {
    RingEntry header = {.kind = kind,
                        .call = current_call(),
                        .flags = flags,
                        .thread = thread_id(),
                        .time = now(),
                        .cycle = tap_cycle(origin.instance),
                        .frames = FRAMES_UNKNOWN,
                        .space = origin.space->key};
    if (origin.instance) {
        header.instance = LOAD(origin.instance->number);
        header.frames = LOAD(origin.instance->frames);
    }
    return header;
}

bool emit(Origin origin, TapKind kind, uint8_t flags, const Part* parts, size_t count) {
    Session* session = origin_session(origin);
    if (!session) {
        return false;
    }
    const RingEntry header = origin_header(origin, kind, flags);
    return write_or_count(session, &header, parts, count);
}

void emit_call(Origin origin, bool returns, int32_t status, const char* detail) {
    const CallFields fields = {returns, status, (uint32_t)strlen(detail)};
    emit(origin, TAP_KIND_CALL, TAP_ESSENTIAL, (Part[]){PART(fields), {detail, fields.size}}, 2);
}

void emit_incident(TapInstance* instance, TapCall call, Incident incident, const char* text) {
    static Space no_space;
    const Origin origin = {instance, &no_space};
    Session* session = origin_session(origin);
    if (session) {
        const bool repeats = incident.type >= INCIDENT_OVERLAP && incident.type <= INCIDENT_WRONG_CONTEXT;
        RingEntry header = origin_header(origin, TAP_KIND_INCIDENT, repeats ? 0 : TAP_ESSENTIAL);
        header.call = call;
        const uint32_t size = (uint32_t)strlen(text);
        const Part parts[] = {PART(session->process), PART(incident), PART(size), {text, size}};
        write_or_count(session, &header, parts, COUNT(parts));
    }
}

void write_uri(Session* session, const RingEntry* header, TapUriSource source, const char* context,
               uint32_t id, const char* uri) {
    const UriFields fields = {header->space, id, source, (uint32_t)strnlen(context, UINT16_MAX)};
    const uint32_t size = (uint32_t)strnlen(uri, UINT16_MAX);
    const Part parts[] = {PART(fields), {context, fields.context_size}, PART(size), {uri, size}, {"", 1}};
    write_or_count(session, header, parts, COUNT(parts));
}

void emit_uri(Origin origin, TapUriSource source, const char* context, uint32_t id, const char* uri) {
    Session* session = origin_session(origin);
    if (session) {
        const bool on_audio_thread = lane_of(current_call()) == LANE_AUDIO; // it might map in every cycle
        const uint8_t flags = (source > TAP_URI_UI ? TAP_QUIET : 0) | (on_audio_thread ? 0 : TAP_ESSENTIAL);
        const RingEntry header = origin_header(origin, TAP_KIND_URI, flags);
        write_uri(session, &header, source, context, id, uri);
    }
}

void tap_write_uri(TapInstance* instance, TapUriSource source, const char* context, uint32_t id,
                   const char* uri) {
    emit_uri(origin_of(instance), source, context ? context : "", id, uri);
}
