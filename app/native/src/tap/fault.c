#include "fault.h"

#include "core/payloads.h"
#include "heap/libraries.h"
#include "heap/owner.h"
#include "heap/stack.h"
#include "heap/threads.h"
#include "keeper.h"
#include "shield.h"

#include <link.h>
#include <stdlib.h>
#include <unwind.h>

enum { LAST_WORDS_MS = 500 };

typedef struct {
    TapInstance* instance;
    uint32_t stack;
} Crash;

static bool has_code_in(const TapInstance* instance, uint32_t library) {
    return tap_number(instance) && instance->heap &&
           (libraries_locate((const void*)instance->descriptor->instantiate).library == library ||
            libraries_locate(instance->ui_code).library == library);
}

// It reads the register without its lock, which this thread may hold. Instances are never freed.
static TapInstance* instance_with_code_in(uint32_t library) {
    TapInstance* instance = LOAD(registry_first);
    while (instance && !has_code_in(instance, library)) {
        instance = instance->next;
    }
    for (uint32_t age = 0; !instance && registry_retired(age); age++) {
        instance = has_code_in(registry_retired(age), library) ? registry_retired(age) : NULL;
    }
    return instance;
}

static _Unwind_Reason_Code look_for_plugin(struct _Unwind_Context* context, void* data) {
    Crash* crash = data;
    const uintptr_t address = _Unwind_GetIP(context);
    const uint32_t library =
        address && !libraries_is_our_code(address) ? libraries_locate((const void*)address).library : 0;
    crash->instance = library && !libraries_is_host(library) ? instance_with_code_in(library) : NULL;
    return crash->instance ? _URC_END_OF_STACK : _URC_NO_REASON;
}

// The stack may be damaged, or lead into code that is gone.
static void examine(void* data) {
    Crash* crash = data;
    crash->stack = stack_publish_crash();
    if (!crash->instance && crash->stack && current_call() == TAP_CALL_NONE) {
        _Unwind_Backtrace(look_for_plugin, crash);
    }
}

static int is_window_library(struct dl_phdr_info* library, size_t size, void* unused) {
    (void)size, (void)unused;
    return strstr(library->dlpi_name, "/libxcb.") || strstr(library->dlpi_name, "/libwayland-client.") ||
           strstr(library->dlpi_name, "/libQt");
}

static bool is_set(const char* variable) {
    const char* value = getenv(variable);
    return value && *value;
}

// Whether the call may have died for want of one. Windows are not opened in real time.
static bool lacks_display(void) {
    return lane_of(current_call()) != LANE_AUDIO && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") &&
           dl_iterate_phdr(is_window_library, NULL);
}

// `signal` is 0 for exit().
static void name_call(const Session* session, int signal) {
    // The host's own handler may go on to exit or abort, still inside the same call.
    static TAP_THREAD_LOCAL uint64_t named;
    if (named == tap_context.serial + 1) {
        return;
    }
    named = tap_context.serial + 1;
    scope_mark_failed();
    Crash crash = {tap_context.call || !heap_scope.owner ? tap_context.instance : heap_scope.owner->instance,
                   0};
    if (signal) {
        shield_call(examine, &crash);
    }
    if (tap_number(crash.instance) || (!crash.instance && lane_of(tap_context.call) == LANE_UI)) {
        threads_explain_crash();
        if (lacks_display()) {
            emit_incident(crash.instance, current_call(), (Incident){.type = INCIDENT_NO_DISPLAY}, "");
        }
        const TapHeader header = {TAP_KIND_FAULT, TAP_ESSENTIAL, current_call(), tap_number(crash.instance),
                                  tap_cycle(crash.instance)};
        const FaultFields fields = {session->process, false, signal,
                                    signal ? crash.stack : stack_publish(stack_capture())};
        tap_write(header, &fields, sizeof fields, NULL, 0);
    } else if (signal) {
        emit_incident(NULL, TAP_CALL_NONE,
                      (Incident){INCIDENT_HOST_CRASHED, .value = signal, .stack = crash.stack}, "");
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
}

static void on_exit_called(int status, void* unused) {
    (void)unused;
    fault_exiting(status);
}

void fault_watch_exit(void) {
    on_exit(on_exit_called, NULL);
}
