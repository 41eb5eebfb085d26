#include "fault.h"

#include "core/payloads.h"
#include "heap/owner.h"
#include "heap/stack.h"
#include "keeper.h"
#include "resolve.h"

#include <stdlib.h>

enum { LAST_WORDS_MS = 500 };

// `signal` is 0 for exit().
static void name_call(const Session* session, int signal) {
    // The host's own handler may go on to exit or abort, still inside the same call.
    static TAP_THREAD_LOCAL uint64_t named;
    if (named == tap_context.serial + 1) {
        return;
    }
    named = tap_context.serial + 1;
    scope_mark_failed();
    const TapInstance* instance =
        tap_context.call || !heap_scope.owner ? tap_context.instance : heap_scope.owner->instance;
    if (tap_number(instance) || (!instance && lane_of(tap_context.call) == LANE_UI)) {
        const TapHeader header = {TAP_KIND_FAULT, TAP_ESSENTIAL, current_call(), tap_number(instance),
                                  tap_cycle(instance)};
        const FaultFields fields = {session->process, false, signal,
                                    signal ? stack_publish_crash() : stack_publish(stack_capture())};
        tap_write(header, &fields, sizeof fields, NULL, 0);
    }
}

// This thread may hold any lock, so the tap's own thread looks up the last IDs.
static void await_uris(const Session* session) {
    const uint64_t end = LOAD(session->shared->traffic.head);
    for (int naps = 0; naps < LAST_WORDS_MS && LOAD(session->shared->resolved) < end; naps++) {
        nap(1);
    }
}

static void note_ending(const Session* session, Ending ending, int status) {
    if (session) {
        STORE(session->shared->status, status);
        STORE(session->shared->ending, ending);
    }
    keeper_retire();
}

void fault_signalled(int signal, bool caused_here, bool fatal) {
    if (!keeper_is_here()) {
        return;
    }
    const Session* session = LOAD(current_session);
    if (session && caused_here) {
        name_call(session, signal);
    }
    if (fatal) {
        note_ending(session, ENDED_SIGNAL, signal);
    }
    if (session) {
        await_uris(session);
    }
}

void fault_exiting(int status) {
    if (!keeper_is_here()) {
        return;
    }
    const Session* session = LOAD(current_session);
    if (session && LOAD(session->shared->ending) == ENDED_NOT) {
        name_call(session, 0);
        await_uris(session);
    }
    note_ending(session, ENDED_EXIT, status & 0xFF);
    resolve_host_exits();
}

static void on_exit_called(int status, void* unused) {
    (void)unused;
    fault_exiting(status);
}

void fault_watch_exit(void) {
    on_exit(on_exit_called, NULL);
}
