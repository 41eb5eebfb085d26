// What the runner asks of the tap, which is preloaded into it.
#pragma once

#include "blob/blob.h"
#include "tap/tap.h"

typedef struct {
    __typeof__(atomscope_tap_space)* space;
    __typeof__(atomscope_tap_buffer)* buffer;
    __typeof__(atomscope_tap_entry)* entry;
    __typeof__(atomscope_guarded_buffer)* guarded_buffer;
    __typeof__(atomscope_use_distinct_contexts)* use_distinct_contexts;
    __typeof__(atomscope_event_id)* event_id;
    __typeof__(atomscope_blob_new)* blob_new;
    __typeof__(atomscope_blob_release)* blob_release;
    __typeof__(atomscope_blob_collect)* blob_collect;
} Tap;

extern Tap tap;

// Ends the process if there is no tap.
void tap_link(void);

// Lets the tap name a stack overflow in the calling thread.
void tap_prepare_thread(void);
