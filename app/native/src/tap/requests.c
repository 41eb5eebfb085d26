#include "requests.h"

#include "delivery.h"
#include "fault.h"
#include "mapping.h"
#include "ports.h"
#include "resolve.h"
#include "settings.h"

#include <stdlib.h>

enum {
    REFUSED_BUSY = -1,
    REFUSED_NO_MEMORY = -2,
    MAX_PORTS = 1 << 20,
    LAST_CYCLE_MS = 30, // for a run() that is under way as a recording stops
};

// The recorder, and its session, which outlasts current_session until the recorder has read it all.
static int recorder = -1;
static Session* session;

static bool answer(int peer, MessageType type, uint32_t value) {
    Message message = message_new(type);
    message_put_u32(&message, value);
    return message_send(&message, peer);
}

static HeapMode heap_mode(uint32_t options) {
    return !(options & SESSION_HEAP) ? HEAP_UNTRACKED : options & SESSION_GUARD ? HEAP_GUARDED : HEAP_TRACKED;
}

static bool start_recording(int peer, Message* request) {
    const uint32_t process = message_u32(request);
    const uint32_t options = message_u32(request) & (heap_available() ? ~0u : ~(uint32_t)SESSION_HEAP);
    int result = REFUSED_BUSY;
    if (!session) {
        session = session_new(process, options);
        result = session ? session->memory.number : REFUSED_NO_MEMORY;
    }
    if (result >= 0) {
        recorder = peer;

        fault_watch_signals();
        registry_lock();
        STORE(current_session, session);
        registry_unlock();
    }
    Message message = message_new(MESSAGE_RECORD);
    message_put_u32(&message, (uint32_t)result);
    message_put_u32(&message, options & SESSION_HEAP);
    message_put_u32(&message, space_traits);
    return message_send(&message, peer);
}

static void stop_recording(void) {
    if (!current_session) {
        return;
    }
    registry_lock();
    STORE(current_session, NULL);
    for (TapInstance* instance = registry_first; instance; instance = instance->next) {
        instance_part(instance);
    }
    registry_unlock();
    nap(LAST_CYCLE_MS);
    STORE(session->open, false);
    resolve_all(session);
}

void requests_peer_left(int peer, bool was_closed) {
    if (peer == recorder) {
        stop_recording();
        if (was_closed) { // the recorder is still there, and reads the rest
            STORE(session->shared->cut, true);
        } else {
            session_release(session);
        }
        session = NULL;
        recorder = -1;
    }
}

void requests_after_fork(void) {
    if (session) {
        session_forget(session);
    }
    current_session = session = NULL;
    recorder = -1;
}

void requests_announce(void) {
    while (current_session) {
        registry_lock();
        TapInstance* instance = registry_first;
        while (instance && (!instance->introduced || instance->asked_serial == session->serial)) {
            instance = instance->next;
        }
        if (!instance) {
            registry_unlock();
            return;
        }
        instance->asked_serial = session->serial;
        Message message = message_new(MESSAGE_INSTANCE);
        message_put_u32(&message, instance->key);
        message_put_u32(&message, instance->space->key);
        message_put_u32(&message, instance->started);
        message_put(&message, &instance->rate, sizeof instance->rate);
        message_put_text(&message, instance->uri);
        message_put_text(&message, instance->bundle);
        message_put_text(&message, instance->feature_uris);
        registry_unlock();
        message_send(&message, recorder);
    }
}

typedef enum { PORT_OTHER, PORT_AUDIO, PORT_CONTROL, PORT_CV, PORT_MESSAGES } PortType;

static void read_port(Message* message, Ports* ports, uint32_t index, uint32_t message_ports) {
    const uint32_t type = message_u32(message);
    const bool output = ports->is_output[index] = message_u32(message);
    if (type >= PORT_MESSAGES && ports->message_count < message_ports) {
        MessagePort* port = &ports->messages[ports->message_count++];
        *port = (MessagePort){.index = index, .direction = output ? DIRECTION_OUT : DIRECTION_IN};
        port->layout = (uint8_t)smaller(message_u32(message), LAYOUT_EVENTS);
        port->minimum_size = message_u32(message);
        ports->has_draft |= port->layout >= LAYOUT_DRAFT;
    } else if (!output && type == PORT_CONTROL) {
        ports->controls[ports->control_count++] = (ControlPort){.index = index};
    } else if (!output && (type == PORT_AUDIO || type == PORT_CV)) {
        ports->signals[ports->signal_count++] = (SignalPort){.index = index, .is_cv = type == PORT_CV};
    }
}

static Ports* read_ports(Message* message) {
    const uint32_t total = message_u32(message);
    const uint32_t messages = message_u32(message);
    const size_t size = sizeof(Ports) + messages * sizeof(MessagePort) +
                        total * (sizeof(SignalPort) + sizeof(ControlPort) + sizeof(uint32_t) + sizeof(bool));
    Ports* ports = total <= MAX_PORTS && messages <= total ? malloc(size) : NULL;
    if (!ports) {
        return NULL;
    }
    explicit_bzero(ports, size); // so that the audio thread meets no page fault
    ports->total = total;
    ports->signals = (SignalPort*)&ports->messages[messages];
    ports->controls = (ControlPort*)&ports->signals[total];
    ports->nulls = (uint32_t*)&ports->controls[total];
    ports->is_output = (bool*)&ports->nulls[total];
    for (uint32_t i = 0; i < total; i++) {
        read_port(message, ports, i, messages);
    }
    return ports;
}

static void take_description(Message* message) {
    const uint32_t key = message_u32(message);
    const uint32_t number = message_u32(message);
    const bool wants_draft = message_u32(message);
    Ports* ports = number ? read_ports(message) : NULL;
    const char* uris = (const char*)message_bytes(message, &(uint32_t){0});
    registry_lock();
    TapInstance* instance = current_session ? registry_by_key(key) : NULL;
    if (instance) {
        instance->answered_serial = session->serial;
        if (!ports || !ports->total) {
            STORE(session->omits_instances, true);
        }
    }
    if (instance && ports && !message->failed) {
        if (!instance->ports) {
            STORE(instance->ports, ports);
            ports = NULL;
        }
        if (!instance->started) {
            instance->wants_draft = wants_draft;
            free(instance->described_uris);
            instance->described_uris = strdup(uris);
        }
        if (!instance->heap) {
            STORE(instance->heap,
                  heap_open(instance, (const void*)instance->descriptor->instantiate,
                            (const void*)instance->space->map.map, heap_mode(session->options)));
        }
        instance_join(instance, session, number);
        if (instance->started) {
            options_record_first(instance);
        }
    }
    registry_unlock();
    free(ports);
}

static bool list_instances(int peer) {
    Message message = message_new(MESSAGE_LIST);
    registry_lock();
    for (const TapInstance* instance = registry_first; instance; instance = instance->next) {
        message_put_u32(&message, instance->key);
        message_put_u32(&message, tap_number(instance));
        message_put_text(&message, instance->uri);
        message_put_text(&message, instance->bundle);
    }
    registry_unlock();
    return message_send(&message, peer);
}

static uint32_t map_uri(Message* request) {
    const uint32_t key = message_u32(request);
    const char* uri = (const char*)message_bytes(request, &(uint32_t){0});
    registry_lock();
    TapInstance* instance = registry_by_key(key);
    registry_unlock();
    const uint32_t id = instance ? mapping_await(instance, uri) : 0;
    if (id) {
        emit_uri(origin_of(instance), TAP_URI_OURS, "", id, uri);
    }
    return id;
}

static DeliveryStatus post_events(Message* request) {
    const uint32_t key = message_u32(request);
    const uint32_t port = message_u32(request);
    const uint32_t port_size = message_u32(request);
    const uint32_t sequence_type = message_u32(request);
    uint32_t size;
    const uint8_t* events = message_bytes(request, &size);
    registry_lock();
    TapInstance* instance = registry_by_key(key);
    const DeliveryStatus status =
        instance ? delivery_post(instance, port, port_size, sequence_type, events, size) : DELIVERY_REFUSED;
    registry_unlock();
    return status;
}

static bool poll_events(int peer, Message* request) {
    const uint32_t key = message_u32(request);
    const bool cancel = message_u32(request);
    registry_lock();
    TapInstance* instance = registry_by_key(key);
    const DeliveryStatus status = instance ? delivery_poll(instance, cancel) : DELIVERY_REFUSED;
    registry_unlock();
    Message message = message_new(MESSAGE_POLL);
    message_put_u32(&message, status);
    message_put_u32(&message, (uint32_t)tap_cycle(instance));
    return message_send(&message, peer);
}

static bool act(int peer, MessageType type, Message* request) {
    switch (type) {
    case MESSAGE_RECORD:
        return start_recording(peer, request);
    case MESSAGE_INSTANCE:
        if (peer == recorder) {
            take_description(request);
        }
        return true;
    case MESSAGE_STOP:
        if (peer == recorder) {
            stop_recording();
        }
        return answer(peer, type, 0);
    case MESSAGE_LIST:
        return list_instances(peer);
    case MESSAGE_MAP:
        return answer(peer, type, map_uri(request));
    case MESSAGE_SEND:
        return answer(peer, type, post_events(request));
    case MESSAGE_POLL:
        return poll_events(peer, request);
    default:
        return false;
    }
}

bool requests_serve(int peer) {
    Message request;
    const MessageType type = message_receive(&request, peer);
    const bool understood = act(peer, type, &request);
    message_free(&request);
    return understood;
}
