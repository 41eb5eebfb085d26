// Puts the events that `send` brings into a plugin's input. The host's own buffer is never written to.
#ifndef ATOMSCOPE_DELIVERY_H
#define ATOMSCOPE_DELIVERY_H

#include "registry.h"

typedef enum { DELIVERY_DONE, DELIVERY_PENDING, DELIVERY_REFUSED } DeliveryStatus;

// These three are not for the audio thread, and need the registry's lock.

// `events` are in time order. Each is an i64 cycle, counted from the next one, and then a Sequence's event.
DeliveryStatus delivery_post(TapInstance* instance, uint32_t port, uint32_t port_size, uint32_t sequence_type,
                             const uint8_t* events, size_t size);

// Frees a delivery that is done. With `cancel`, the rest of a pending one is not delivered.
DeliveryStatus delivery_poll(TapInstance* instance, bool cancel);

void delivery_free(TapInstance* instance);

typedef struct {
    Delivery* delivery;
    uint32_t port;
    void* all;           // a Sequence of the host's events and ours
    const uint8_t* ours; // and of ours alone
    uint32_t ours_size;
} Merged;

// Call before run(). If it returns true, run the plugin on `merged` and then call delivery_done().
bool delivery_merge(TapInstance* instance, Merged* merged);
void delivery_done(TapInstance* instance, const Merged* merged);

#endif
