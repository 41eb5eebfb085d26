// A plugin instance as the tap sees it. The layers above keep their parts of it behind pointers.
#ifndef ATOMSCOPE_INSTANCE_H
#define ATOMSCOPE_INSTANCE_H

#include "heap_scope.h"
#include "session.h"
#include "space.h"

#include <lv2/options/options.h>
#include <lv2/state/state.h>

// Reasons for run() to do more than pass the call on.
enum {
    ATTEND_RECORDED = 1,
    ATTEND_DELIVERY = 2,
    ATTEND_BLOBS = 4,
    ATTEND_FORKED = 8, // inherited from the parent process, and not yet known to a recorder
    ATTEND_MAP = 16,   // `send` waits for an ID
};

typedef struct BlobClient BlobClient;
typedef struct HostFeatures HostFeatures;
typedef struct Ports Ports;
typedef struct Delivery Delivery;
typedef struct Worker Worker;

struct TapInstance {
    // What the host holds: the plugin's own handle, so that instance-access and extensions unknown to us
    // work. Only if another instance has the same handle is it this struct's address.
    LV2_Handle host_handle;
    TapInstance* next_in_bucket;
    LV2_Handle handle;
    void (*run)(LV2_Handle, uint32_t);
    int64_t cycle;
    uint32_t frames;
    uint32_t attention;
    uint8_t stage;      // the latest call of the life cycle
    bool may_run;       // it is active, or has no activate(), or the mistake is on record
    bool nulls_changed; // a port has become NULL, or stopped being so, since the last run()

    Session* session; // NULL while it is not recorded
    uint32_t number;
    CallSlot* slots;
    Space* space;
    HeapOwner* heap; // NULL until it is first recorded
    BlobClient* blobs;
    Ports* ports; // NULL until a recorder has described the plugin
    void** connections;
    uint32_t connection_count;
    uint32_t connect_calls;
    uint32_t sequence_size; // the host's option, or 0
    Delivery* delivery;
    Worker* worker;

    const LV2_Descriptor* descriptor;
    const void* ui_code; // any function of its latest UI, or NULL
    const LV2_State_Interface* state;
    const LV2_Options_Interface* options;
    HostFeatures* features;
    HostFeatures* state_features[2]; // of save() and restore()

    // Under the registry's lock.
    TapInstance* next;
    uint32_t key;          // counts this process's instances from 1
    uint32_t asked_serial; // of the recording that was last told of it, and that last answered
    uint32_t answered_serial;
    bool introduced; // it is ready to be told of
    bool started;    // the tap no longer waits for that answer
    bool has_ui;
    bool wants_draft;
    double rate;
    char* uri;
    char* bundle;
    char* described_uris; // those of its description, one on each line, or NULL
    char* feature_uris;   // one on each line
    uint8_t* first_options;
    size_t first_options_size;
};

static inline void instance_attend(TapInstance* instance, uint32_t reason, bool on) {
    if (on) {
        __atomic_fetch_or(&instance->attention, reason, __ATOMIC_ACQ_REL);
    } else {
        __atomic_fetch_and(&instance->attention, ~reason, __ATOMIC_ACQ_REL);
    }
}

#endif
