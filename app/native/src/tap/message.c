#include "message.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

enum { MAX_MESSAGE = 1 << 25 };

Message message_new(MessageType type) {
    Message message = {0};
    message_put_u32(&message, 0);
    message_put(&message, &(uint8_t){type}, 1);
    return message;
}

void message_put(Message* message, const void* bytes, size_t size) {
    uint8_t* grown = message->failed ? NULL : realloc(message->bytes, message->size + size);
    if (!grown) {
        message->failed = true;
        return;
    }
    memcpy(grown + message->size, bytes, size);
    message->bytes = grown;
    message->size += size;
}

void message_put_u32(Message* message, uint32_t value) {
    message_put(message, &value, sizeof value);
}

void message_put_text(Message* message, const char* text) {
    message_put_u32(message, (uint32_t)strlen(text));
    message_put(message, text, strlen(text));
}

static bool transfer(int socket, uint8_t* bytes, size_t size, bool sending) {
    while (size > 0) {
        const ssize_t done = sending ? send(socket, bytes, size, MSG_NOSIGNAL) : recv(socket, bytes, size, 0);
        if (done > 0) {
            bytes += done;
            size -= (size_t)done;
        } else if (done == 0 || errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool message_send(Message* message, int socket) {
    bool sent = !message->failed;
    if (sent) {
        memcpy(message->bytes, &(uint32_t){message->size - sizeof(uint32_t)}, sizeof(uint32_t));
        sent = transfer(socket, message->bytes, message->size, true);
    }
    message_free(message);
    return sent;
}

MessageType message_receive(Message* message, int socket) {
    uint32_t size = 0;
    *message = (Message){.position = 1};
    if (!transfer(socket, (uint8_t*)&size, sizeof size, false) || size == 0 || size > MAX_MESSAGE ||
        !(message->bytes = calloc(size + 1, 1)) || !transfer(socket, message->bytes, size, false)) {
        return 0;
    }
    message->size = size;
    return message->bytes[0];
}

static const uint8_t* take(Message* message, size_t size) {
    if (message->failed || size > message->size - message->position) {
        message->failed = true;
        return NULL;
    }
    message->position += size;
    return message->bytes + message->position - size;
}

uint32_t message_u32(Message* message) {
    uint32_t value = 0;
    const uint8_t* bytes = take(message, sizeof value);
    if (bytes) {
        memcpy(&value, bytes, sizeof value);
    }
    return value;
}

const uint8_t* message_bytes(Message* message, uint32_t* size) {
    *size = message_u32(message);
    const uint8_t* bytes = take(message, *size);
    *size = bytes ? *size : 0;
    return bytes ? bytes : (const uint8_t*)"";
}

void message_free(Message* message) {
    free(message->bytes);
    *message = (Message){.failed = true};
}
