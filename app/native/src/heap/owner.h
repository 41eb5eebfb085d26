#ifndef ATOMSCOPE_OWNER_H
#define ATOMSCOPE_OWNER_H

#include "heap.h"

#include <stdatomic.h>

typedef struct Tally Tally;

struct HeapOwner {
    TapInstance* instance;
    bool tracks;
    bool guards;
    const void* code;
    uint32_t library;
    Tally* tally;
    atomic_long blocks; // in the table, and not freed
    atomic_bool cleaned_up;
    atomic_int threads;     // that the plugin started, and that still run
    atomic_bool overflowed; // a block of its own is missing from the table

    // The rest belongs to whoever holds the lock on the list of owners.
    HeapOwner* next;
    atomic_bool closed; // its cleanup has been taken note of
    bool unloaded;
    bool has_leftovers;  // blocks outlived cleanup, and have not been reported as leaked
    bool has_references; // some of those were in a message
    bool due;            // the present scan judges them
    bool postponed;      // the last scan could not judge them
};

static inline bool scope_is_audio(const HeapScope* scope) {
    return scope->call == TAP_CALL_RUN || scope->call == TAP_CALL_WORK_RESPONSE ||
           scope->call == TAP_CALL_END_RUN;
}

static inline bool scope_is_ui(const HeapScope* scope) {
    return scope->for_ui || (scope->call >= TAP_CALL_UI_INSTANTIATE && scope->call <= TAP_CALL_UI_CLEANUP);
}

#endif
