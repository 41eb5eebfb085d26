#include "ports.h"

#include "audit.h"
#include "copy.h"
#include "delivery.h"
#include "keeper.h"
#include "mapping.h"

static uint8_t* guard_of(const MessagePort* port) {
    return port->layout == LAYOUT_EVENTS ? port->before.data + port->before.capacity
                                         : port->buffer + port->real_size;
}

ALWAYS_INLINE void note_connection(Cycle* cycle, MessagePort* port) {
    const uint64_t preset =
        port->direction == DIRECTION_OUT && port->layout != LAYOUT_EVENTS ? port->preset : 0;
    const ConnectFields fields = {port->index, (uintptr_t)port->buffer, port->real_size, header_type(preset),
                                  (uint32_t)preset};
    const ConnectFields* last = &port->last_connect;
    if (LIKELY(port->announced && fields.address == last->address && fields.real_size == last->real_size &&
               fields.preset_type == last->preset_type && fields.preset_size == last->preset_size)) {
        return;
    }
    port->last_connect = fields;
    port->announced |= cycle_note(cycle, TAP_KIND_CONNECT, port->announced ? TAP_QUIET : TAP_ESSENTIAL,
                                  PART(port->last_connect));
}

ALWAYS_INLINE void note_controls(Cycle* cycle, Ports* ports) {
    for (ControlPort* port = ports->controls; port < ports->controls + ports->control_count; port++) {
        const void* value = connection(cycle->instance, port->index);
        if (value && (read_u32(value) != port->bits || !port->known)) {
            port->bits = read_u32(value);
            const uint32_t fields[] = {port->index, port->bits};
            port->known = cycle_note(cycle, TAP_KIND_CONTROL, port->known ? 0 : TAP_QUIET, PART(fields));
        }
    }
}

static void note_unconnected(Cycle* cycle, Ports* ports) {
    STORE(cycle->instance->nulls_changed, false);
    uint32_t count = 0;
    bool same = true;
    for (uint32_t i = 0; i < ports->total; i++) {
        if (!connection(cycle->instance, i)) {
            same &= ports->nulls[count] == i;
            ports->nulls[count++] = i;
        }
    }
    if (!same || count != ports->null_count) {
        const Part parts[] = {PART(count), {ports->nulls, count * sizeof *ports->nulls}};
        const bool written = cycle_write(cycle, TAP_KIND_UNCONNECTED, TAP_QUIET, parts, COUNT(parts));
        ports->null_count = written ? count : UINT32_MAX;
        if (!written) {
            STORE(cycle->instance->nulls_changed, true);
        }
    }
}

static void copy_audio(Cycle* cycle, const Ports* ports) {
    const uint32_t size = (uint32_t)smaller((uint64_t)cycle->header.frames * sizeof(float), MAX_COPY);
    for (const SignalPort* port = ports->signals; size && port < ports->signals + ports->signal_count;
         port++) {
        const uint8_t* samples = connection(cycle->instance, port->index);
        if (samples && (samples[0] || memcmp(samples, samples + 1, size - 1) != 0) &&
            !cycle_write(cycle, TAP_KIND_AUDIO, TAP_QUIET,
                         (Part[]){PART(port->index), PART(size), {samples, size}}, 3)) {
            session_count_loss(cycle->session, 0);
        }
    }
}

static void forget_last_recording(TapInstance* instance, Ports* ports, uint32_t serial) {
    ports->serial = serial;
    ports->null_count = 0;
    STORE(instance->nulls_changed, true);
    for (uint32_t i = 0; i < ports->message_count; i++) {
        ports->messages[i].announced = false;
        ports->messages[i].end = NULL;
        ports->messages[i].late_writes = 0;
    }
    for (uint32_t i = 0; i < ports->control_count; i++) {
        ports->controls[i].known = false;
    }
}

static BlobPortLayout blob_layout(const MessagePort* port) {
    return port->layout == LAYOUT_EVENTS ? BLOB_PORT_EVENTS : BLOB_PORT_ATOM;
}

// `blobs` is NULL without draft ports; `recorded` is a constant, and false only to serve them while asleep.
ALWAYS_INLINE void before_run(Cycle* cycle, Ports* ports, BlobClient* blobs, bool recorded) {
    for (MessagePort* port = ports->messages; port < ports->messages + ports->message_count; port++) {
        uint8_t* buffer = connection(cycle->instance, port->index);
        if (recorded) {
            audit_output(cycle, port, buffer);
        }
        if (!(port->buffer = buffer)) {
            continue;
        }
        port->copied = 0;
        if (port->layout == LAYOUT_EVENTS) {
            begin_events(cycle, port, recorded);
        } else if (port->direction == DIRECTION_OUT) {
            port->preset = read_header(port);
            prepare_output(port);
        }
        if (recorded) {
            note_connection(cycle, port);
        }
        if (port->direction == DIRECTION_OUT) {
            if (port->guard_size) {
                memset(guard_of(port), TAP_GUARD_BYTE, port->guard_size);
            }
            continue;
        }
        if (blobs && port->layout >= LAYOUT_DRAFT) {
            blob_deliver(blobs, port->index, blob_layout(port), port->buffer);
        }
        if (recorded && port->layout == LAYOUT_EVENTS) {
            write_events(cycle, port, 0);
        } else if (recorded) {
            copy_input(cycle, port);
        }
    }
    ports->connect_calls = cycle->instance->connect_calls;
}

ALWAYS_INLINE void record_output(Cycle* cycle, MessagePort* port) {
    uint16_t traits = 0;
    if (port->guard_size && !guard_is_intact(guard_of(port), port->guard_size)) {
        traits = BUFFER_GUARD_CHANGED;
        memset(guard_of(port), TAP_GUARD_BYTE, port->guard_size);
    }
    port->last_seen = read_header(port);
    if (port->layout == LAYOUT_EVENTS) {
        write_events(cycle, port, traits);
    } else {
        copy_output(cycle, port, traits);
        audit_mark_end(port);
    }
}

ALWAYS_INLINE void after_run(Cycle* cycle, Ports* ports, BlobClient* blobs, bool recorded) {
    for (MessagePort* port = ports->messages; port < ports->messages + ports->message_count; port++) {
        if (!port->buffer) {
            continue;
        }
        if (recorded && port->layout == LAYOUT_EVENTS) {
            check_event_header(cycle, port, true);
        }
        if (recorded && port->direction == DIRECTION_OUT) {
            record_output(cycle, port);
        } else if (recorded) {
            audit_input(cycle, port);
        }
        if (blobs && port->layout >= LAYOUT_DRAFT && port->direction == DIRECTION_OUT) {
            blob_take(blobs, port->index, blob_layout(port), port->buffer, port->capacity);
        }
    }
}

static void end_delivery(TapInstance* instance, const Merged* merged) {
    instance->descriptor->connect_port(instance->handle, merged->port, instance->connections[merged->port]);
    delivery_done(instance, merged);
}

static void abandon_run(const Scope* scope) {
    TapInstance* instance = scope->instance;
    if (scope->data) {
        end_delivery(instance, scope->data);
    }
    if (LOAD(instance->attention) & ATTEND_BLOBS) {
        blob_run_ends(instance->blobs);
    }
}

// Runs the plugin on the host's input and the events that `send` brought.
static __attribute__((noinline)) void run_with_delivery(Cycle* cycle, Scope* scope, Merged* merged) {
    TapInstance* instance = cycle->instance;
    if (!delivery_merge(instance, merged)) {
        instance->run(instance->handle, instance->frames);
        return;
    }
    if (cycle->session) {
        const BufferFields fields = {
            .port = merged->port, .address = (uintptr_t)merged->all, .size = merged->ours_size};
        write_buffer(cycle, TAP_OURS, &fields, merged->ours);
    }
    instance->descriptor->connect_port(instance->handle, merged->port, merged->all);
    scope->data = merged;
    instance->run(instance->handle, instance->frames);
    end_delivery(instance, merged);
}

ALWAYS_INLINE void run_watched(TapInstance* instance, Session* session, uint32_t attention, bool recorded) {
    Ports* ports = LOAD(instance->ports);
    BlobClient* blobs = attention & ATTEND_BLOBS ? instance->blobs : NULL;
    Scope scope;
    scope_enter(&scope, instance, TAP_CALL_RUN, 0);
    scope.abandon = abandon_run;
    scope.data = NULL;
    Cycle cycle = cycle_begin(instance, session, TAP_CALL_RUN);
    if (recorded) {
        if (ports->serial != session->serial) {
            forget_last_recording(instance, ports, session->serial);
        }
        if (blobs) { // their entries do not tell of the cycle
            cycle_write(&cycle, TAP_KIND_CYCLES, TAP_QUIET, NULL, 0);
        }
        if (!LIKELY(LOAD(instance->may_run))) {
            STORE(instance->may_run, true);
            emit_incident(instance, TAP_CALL_RUN,
                          (Incident){.type = INCIDENT_OUT_OF_ORDER, LOAD(instance->stage)}, "");
        }
        if (!LIKELY(!LOAD(instance->nulls_changed))) {
            note_unconnected(&cycle, ports);
        }
        note_controls(&cycle, ports);
        if (session->options & SESSION_AUDIO) {
            copy_audio(&cycle, ports);
        }
    }
    if (blobs) {
        blob_run_begins(blobs);
    }
    if (recorded || blobs) {
        before_run(&cycle, ports, blobs, recorded);
    }
    if (recorded && !cycle.wrote) { // if this is lost, the next entry makes up for it
        cycle_write(&cycle, TAP_KIND_CYCLES, TAP_QUIET, NULL, 0);
    }
    if (!LIKELY(!(attention & ATTEND_MAP))) {
        mapping_serve(instance->space);
    }
    const bool audited = recorded && audit_is_due(&cycle);
    if (audited) {
        audit_begin(&cycle, ports);
    }
    if (attention & ATTEND_DELIVERY) {
        Merged merged; // in this frame, which is still there when an exception has left the call
        run_with_delivery(&cycle, &scope, &merged);
    } else {
        instance->run(instance->handle, instance->frames);
    }
    // A plugin that forks returns twice, and the child has no part in this recording.
    if (recorded ? LOAD(session->open) : blobs != NULL) {
        after_run(&cycle, ports, blobs, recorded);
        if (audited) {
            audit_end(&cycle, ports);
        }
    }
    if (blobs) {
        blob_run_ends(blobs);
    }
    scope_leave(&scope);
}

static __attribute__((noinline)) void run_recorded(TapInstance* instance, Session* session,
                                                   uint32_t attention) {
    run_watched(instance, session, attention, true);
}

static __attribute__((noinline)) void run_unrecorded(TapInstance* instance, uint32_t attention) {
    if (attention & ATTEND_FORKED) {
        keeper_introduce(instance);
    }
    Session* session = LOAD(instance->session);
    if (session) {
        run_recorded(instance, session, attention);
    } else {
        run_watched(instance, NULL, attention, false);
    }
}

void ports_run(LV2_Handle handle, uint32_t frames) {
    TapInstance* instance = registry_find(handle);
    if (!LIKELY(instance)) {
        registry_find_for(handle, TAP_CALL_RUN);
        return;
    }
    STORE(instance->frames, frames);
    STORE(instance->cycle, instance->cycle + 1);
    const uint32_t attention = LOAD(instance->attention);
    Session* session = LOAD(instance->session);
    if (!attention) {
        instance->run(instance->handle, frames);
    } else if (session) {
        run_recorded(instance, session, attention);
    } else {
        run_unrecorded(instance, attention);
    }
}

// The ports of an instance whose latest run() is in the present recording, or NULL.
static Ports* recorded_ports(TapInstance* instance) {
    const Session* session = LOAD(instance->session);
    Ports* ports = session ? LOAD(instance->ports) : NULL;
    return ports && ports->serial == session->serial ? ports : NULL;
}

void ports_before_addition(TapInstance* instance) {
    Ports* ports = recorded_ports(instance);
    for (uint32_t i = 0; ports && i < ports->message_count; i++) {
        MessagePort* port = &ports->messages[i];
        // A host that has set up the next cycle already will never read what is added now.
        if (port->direction == DIRECTION_OUT && port->buffer &&
            (port->buffer != connection(instance, port->index) || read_header(port) != port->last_seen)) {
            port->buffer = NULL;
        }
    }
}

void ports_after_addition(TapInstance* instance) {
    Ports* ports = recorded_ports(instance);
    Session* session = LOAD(instance->session);
    for (uint32_t i = 0; ports && session && i < ports->message_count; i++) {
        MessagePort* port = &ports->messages[i];
        if (port->direction == DIRECTION_OUT && port->buffer && read_header(port) != port->last_seen) {
            Cycle cycle = cycle_begin(instance, session, tap_context.call);
            record_output(&cycle, port);
        } else if (port->direction == DIRECTION_OUT && port->buffer) {
            audit_mark_end(port);
        }
    }
}

MessagePort* ports_find(Ports* ports, uint32_t index) {
    for (uint32_t i = 0; ports && i < ports->message_count; i++) {
        if (ports->messages[i].index == index) {
            return &ports->messages[i];
        }
    }
    return NULL;
}

void ports_resized(TapInstance* instance, uint32_t index, size_t size) {
    MessagePort* port = ports_find(LOAD(instance->ports), index);
    if (port && port->layout <= LAYOUT_ATOM) {
        port->buffer = connection(instance, index);
        port->guard_size = port->real_size = 0;
        port->end = NULL;
        port->copied = port->direction == DIRECTION_IN ? 0 : port->copied;
        if (size > port->capacity) {
            port->capacity = (uint32_t)smaller(size, UINT32_MAX);
        }
    }
}

TAP_EXPORT void atomscope_tap_buffer(void* handle, uint32_t index, uint32_t size, uint32_t guard_size) {
    TapInstance* instance = registry_find(handle);
    MessagePort* port = instance ? ports_find(LOAD(instance->ports), index) : NULL;
    if (port) {
        port->real_size = size;
        port->guard_size = guard_size;
    }
}
