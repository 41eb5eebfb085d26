// The messages on a socket between the tap and Atomscope: a u32 size, then a type byte and its fields, which
// are written as in a capture. TapSocket.java is the other side.
#ifndef ATOMSCOPE_MESSAGE_H
#define ATOMSCOPE_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PROTOCOL_VERSION = 2 };

typedef enum {
    MESSAGE_HELLO = 1, // from the tap, first: version, pid, traits (1 probe, 2 being recorded, 4 no thread)
    MESSAGE_RECORD,    // process, options. Answer: memory descriptor or refusal, heap tracked, space traits
    // From the tap: key, space, late, f64 rate, URI, bundle, features. Answer: key, number or 0,
    // PortTable.java
    MESSAGE_INSTANCE,
    MESSAGE_STOP, // Answered once all that was written can be read
    MESSAGE_LIST, // Answer: key, number, URI and bundle of each instance
    MESSAGE_MAP,  // key, URI. Answer: ID
    MESSAGE_SEND, // key, port, its minimum size, the ID of atom:Sequence, events. Answer: a DeliveryStatus
    MESSAGE_POLL, // key, cancel. Answer: a DeliveryStatus, the cycle
} MessageType;

// Grows as it is written. After any failure, writing does nothing and reading gives zeros.
typedef struct {
    uint8_t* bytes;
    size_t size;
    size_t position;
    bool failed;
} Message;

Message message_new(MessageType type);
void message_put(Message* message, const void* bytes, size_t size);
void message_put_u32(Message* message, uint32_t value);
void message_put_text(Message* message, const char* text);

// Sends the message, and frees it.
bool message_send(Message* message, int socket);

// 0 if the peer has gone. Free the message in either case.
MessageType message_receive(Message* message, int socket);
uint32_t message_u32(Message* message);
// The bytes are followed by a NUL if they are the last field.
const uint8_t* message_bytes(Message* message, uint32_t* size);
void message_free(Message* message);

#endif
