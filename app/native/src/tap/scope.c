#include "scope.h"

#include "heap/stack.h"

#include <unwind.h>

TAP_THREAD_LOCAL Scope* innermost_scope;

static TAP_THREAD_LOCAL uint64_t failed_call;

// Whether LV2 lets a host make the call only while it makes no other.
static bool is_exclusive(TapCall call) {
    return call == TAP_CALL_INSTANTIATE || call == TAP_CALL_ACTIVATE || call == TAP_CALL_DEACTIVATE ||
           call == TAP_CALL_CLEANUP || call == TAP_CALL_RESTORE || call == TAP_CALL_OPTIONS;
}

static bool conflicts(TapCall call, TapCall other) {
    if (other == TAP_CALL_NONE || other == TAP_CALL_DESTROY) {
        return false;
    }
    return is_exclusive(call) || is_exclusive(other) || call == other ||
           (lane_of(call) == LANE_AUDIO && lane_of(other) == LANE_AUDIO);
}

void scope_find_overlaps(TapInstance* instance, TapCall call) {
    static TAP_THREAD_LOCAL uint64_t told; // one long call overlaps many cycles
    const uint32_t number = tap_number(instance);
    const CallSlot* slots = LOAD(instance->slots);
    for (Lane lane = 0; number && lane < LANE_COUNT; lane++) {
        const uint64_t state = LOAD(slots[lane].state);
        const uint32_t thread = LOAD(slots[lane].thread);
        const uint8_t other = (uint8_t)state;
        if (lane != LANE_UI && conflicts(call, other) && thread != thread_id() &&
            LOAD(slots[lane].instance) == number && (state != told || is_exclusive(call))) {
            told = state;
            emit_incident(instance, call, (Incident){INCIDENT_OVERLAP, other, .value = (int32_t)thread}, "");
        }
    }
}

void scope_wrong_context(TapInstance* instance, const char* function) {
    if (tap_number(instance)) {
        const Incident incident = {INCIDENT_WRONG_CONTEXT, .stack = stack_publish(stack_capture())};
        emit_incident(instance, current_call(), incident, function);
    }
}

bool scope_mark_failed(void) {
    const bool before = failed_call == tap_context.serial + 1;
    failed_call = tap_context.serial + 1;
    return before;
}

static void abandon_innermost(void) {
    const Scope* scope = innermost_scope;
    if (scope->abandon) {
        const HeapScope outer = heap_pause();
        scope->abandon(scope);
        heap_leave(outer);
    }
    scope_leave(scope);
}

// Nothing is said if it comes from a callback into the host, or follows a crash that the host has caught.
static void note_exit(IncidentType type, const char* text) {
    const Scope* scope = innermost_scope;
    if (heap_scope.call != TAP_CALL_NONE && tap_recording() && !scope_mark_failed()) {
        emit_incident(scope->instance, scope->call, (Incident){type, .stack = stack_publish(stack_capture())},
                      text);
    }
}

// The Itanium ABI puts a pointer to the std::type_info of a C++ exception ten words before the unwinder's
// part.
static const char* type_of(_Unwind_Exception_Class language, const struct _Unwind_Exception* exception) {
    enum { CPP = 'C' << 24 | '+' << 16 | '+' << 8, TYPE_INFO = -10, NAME = 1 };
    if ((uint32_t)language != CPP || sizeof(void*) != 8) {
        return "";
    }
    return ((const char* const* const*)exception)[TYPE_INFO][NAME];
}

// It is called once while the thrower's stack is whole, and again as our frame goes, if anything catches.
__attribute__((used)) _Unwind_Reason_Code scope_personality(int version, _Unwind_Action actions,
                                                            _Unwind_Exception_Class language,
                                                            struct _Unwind_Exception* exception,
                                                            struct _Unwind_Context* context) {
    (void)version, (void)context;
    if (innermost_scope && (actions & _UA_SEARCH_PHASE)) {
        note_exit(INCIDENT_THREW, type_of(language, exception));
    } else if (innermost_scope) {
        abandon_innermost();
    }
    return _URC_CONTINUE_UNWIND;
}

// A jump to a coroutine leaves no call. Thread-local storage lies just above the stack of every thread but
// the first, whose stack lies above everything.
static bool is_skipped(const Scope* scope, uintptr_t target) {
    const uintptr_t frame = (uintptr_t)scope;
    const uintptr_t storage = (uintptr_t)&innermost_scope;
    return scope && frame < target && (target < storage || frame > storage);
}

bool scope_jump_to(uintptr_t stack_pointer) {
    if (!is_skipped(innermost_scope, stack_pointer)) {
        return false;
    }
    note_exit(INCIDENT_JUMPED, "");
    while (is_skipped(innermost_scope, stack_pointer)) {
        abandon_innermost();
    }
    return true;
}
