// Unwinding takes microseconds, and one plugin allocates millions of times. So each unwinding leaves a trail:
// "with this stack pointer and these return addresses so far, the next one lies there". A later call follows
// the trail with one load for each frame, and unwinds only where it ends.
#include "stack.h"

#include "core/instance.h"
#include "depot.h"
#include "owner.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unwind.h>

#define TRAIL_SETS 16384
#define TRAIL_WAYS 4
#define UNWIND_LIMIT 96

// A step is the high bits of its key, and then either where to look next or the stack that was found.
#define STEP_BITS 24
#define STEP_MASK ((UINT64_C(1) << STEP_BITS) - 1)
#define STEP_ENDS (UINT32_C(1) << (STEP_BITS - 1))

// Without the bits that pointer authentication adds.
#define ADDRESS_MASK ((UINT64_C(1) << 48) - 1)

typedef _Atomic uint64_t TrailSet[TRAIL_WAYS];

typedef struct {
    uintptr_t first; // the return address at which to begin; 0 to begin at the frame that a signal stopped
    uint32_t wanted; // a library whose frames the stack must reach, or 0
    uint32_t count;
    uintptr_t returns[UNWIND_LIMIT];
    const uintptr_t* bottoms[UNWIND_LIMIT]; // each frame's stack pointer
    uint32_t depth;
    Location frames[UNWIND_LIMIT];
} Unwinding;

static _Atomic(TrailSet*) trails;
static _Atomic uint64_t code_version;

extern const char __start_atomscope_transparent[] __attribute__((visibility("hidden")));
extern const char __stop_atomscope_transparent[] __attribute__((visibility("hidden")));

static bool is_transparent(uintptr_t address) {
    return address > (uintptr_t)__start_atomscope_transparent &&
           address <= (uintptr_t)__stop_atomscope_transparent;
}

static bool reaches_wanted(const Unwinding* unwinding) {
    bool found = !unwinding->wanted;
    for (uint32_t i = 0; i < unwinding->depth; ++i) {
        found |= unwinding->frames[i].library == unwinding->wanted;
    }
    return found;
}

static _Unwind_Reason_Code note_frame(struct _Unwind_Context* context, void* data) {
    Unwinding* unwinding = data;
    int interrupted = 0;
    const uintptr_t address = _Unwind_GetIPInfo(context, &interrupted);
    if (!unwinding->count && (unwinding->first ? address != unwinding->first : !interrupted)) {
        return _URC_NO_REASON;
    }
    if (!address) {
        return _URC_END_OF_STACK;
    }
    unwinding->returns[unwinding->count] = address;
    unwinding->bottoms[unwinding->count++] = (const uintptr_t*)_Unwind_GetCFA(context);
    if (!libraries_is_our_code(address)) {
        // A return address may belong to the line after the call.
        unwinding->frames[unwinding->depth++] = libraries_locate((const char*)address - !interrupted);
    } else if (unwinding->depth && !is_transparent(address)) {
        if (reaches_wanted(unwinding)) {
            return _URC_END_OF_STACK;
        }
        unwinding->depth = 0;
    }
    return unwinding->count == UNWIND_LIMIT ? _URC_END_OF_STACK : _URC_NO_REASON;
}

// A planner or parser that recurses has a new stack for nearly every block. So of the frames that follow each
// other in one library, only the ends are kept: more of the plugin's own, and fewer once the depot fills up.
static uint32_t number_of(Unwinding* unwinding) {
    Location* frames = unwinding->frames;
    const bool crowded = depot_is_crowded();
    uint32_t depth = 0;
    for (uint32_t start = 0, end = 0; start < unwinding->depth; start = end) {
        const uint32_t library = frames[start].library;
        while (end < unwinding->depth && frames[end].library == library) {
            ++end;
        }
        const bool own = library == frames[unwinding->depth - 1].library;
        const uint32_t inner = own ? (crowded ? 4 : 20) : (crowded ? 1 : 3);
        const uint32_t outer = own && !crowded ? 4 : 1;
        for (uint32_t i = start; i < end; ++i) {
            if (i - start < inner || end - i <= outer) {
                frames[depth++] = frames[i];
            }
        }
    }
    return depot_number(frames, depth);
}

static uint32_t find_step(TrailSet* sets, uint64_t key) {
    for (int way = 0; way < TRAIL_WAYS; ++way) {
        const uint64_t step = atomic_load_explicit(&sets[key % TRAIL_SETS][way], memory_order_acquire);
        if ((step ^ key) <= STEP_MASK) {
            return step & STEP_MASK;
        }
    }
    return 0;
}

static void put_step(TrailSet* sets, uint64_t key, uint32_t value) {
    static atomic_uint turn;
    _Atomic uint64_t* set = sets[key % TRAIL_SETS];
    unsigned way = 0;
    for (; way < TRAIL_WAYS; ++way) {
        const uint64_t step = atomic_load(&set[way]);
        if (!step || (step ^ key) <= STEP_MASK) {
            break;
        }
    }
    way = way < TRAIL_WAYS ? way : atomic_fetch_add(&turn, 1) % TRAIL_WAYS;
    atomic_store(&set[way], (key & ~STEP_MASK) | value);
}

// Where frame `i` left its return address: in the frame that it called, and at the very top on x86.
__attribute__((no_sanitize("address"))) static const uintptr_t* find_return(const Unwinding* unwinding,
                                                                            uint32_t i) {
    if ((size_t)(unwinding->bottoms[i] - unwinding->bottoms[i - 1]) >= STEP_ENDS) {
        return NULL; // another stack, as under a signal handler
    }
    for (const uintptr_t* slot = unwinding->bottoms[i] - 1; slot >= unwinding->bottoms[i - 1]; --slot) {
        if ((*slot & ADDRESS_MASK) == unwinding->returns[i]) {
            return slot;
        }
    }
    return NULL;
}

__attribute__((noinline)) static uint32_t unwind(TrailSet* sets, const uintptr_t* base, uintptr_t first,
                                                 uint64_t key) {
    Unwinding unwinding = {.first = first};
    _Unwind_Backtrace(note_frame, &unwinding);
    const uint32_t stack = number_of(&unwinding);
    for (uint32_t i = 1; i < unwinding.count; ++i) {
        const uintptr_t* slot = find_return(&unwinding, i);
        if (!slot || (size_t)(slot - base) >= STEP_ENDS) {
            return stack;
        }
        put_step(sets, key, (uint32_t)(slot - base));
        key = heap_mix(key, unwinding.returns[i]);
    }
    put_step(sets, key, STEP_ENDS | stack);
    return stack;
}

__attribute__((noinline, no_sanitize("address"))) uint32_t stack_capture(void) {
    TrailSet* sets = atomic_load_explicit(&trails, memory_order_acquire);
    if (!sets) {
        return 0;
    }
    const uintptr_t* base = __builtin_frame_address(0);
    const uintptr_t first = (uintptr_t)__builtin_return_address(0);
    const uint64_t version = atomic_load_explicit(&code_version, memory_order_relaxed);
    const uint64_t start = heap_mix(heap_mix(version, (uintptr_t)base), first);
    uint64_t key = start;
    for (uint32_t step = 0; (step = find_step(sets, key));) {
        if (step & STEP_ENDS) {
            return step & ~STEP_ENDS;
        }
        key = heap_mix(key, base[step] & ADDRESS_MASK);
    }
    // Not a tail call: the trail is measured from this frame.
    volatile uint32_t stack = unwind(sets, base, first, start);
    return stack;
}

uint32_t stack_of_caller(uintptr_t caller) {
    TrailSet* sets = atomic_load_explicit(&trails, memory_order_acquire);
    const uint64_t key = heap_mix(heap_mix(atomic_load(&code_version), 0), caller);
    uint32_t step = find_step(sets, key);
    if (!step) {
        const Location frame = libraries_locate((const char*)caller - 1);
        step = STEP_ENDS | depot_number(&frame, 1);
        put_step(sets, key, step);
    }
    return step & ~STEP_ENDS;
}

uint32_t stack_of_run(const TapInstance* instance) {
    return atomic_load(&trails) ? stack_of_caller((uintptr_t)instance->run + 1) : 0;
}

uint32_t stack_of_signal(uint32_t library) {
    if (!atomic_load(&trails)) {
        return 0;
    }
    Unwinding unwinding = {.wanted = library};
    _Unwind_Backtrace(note_frame, &unwinding);
    return reaches_wanted(&unwinding) ? number_of(&unwinding) : stack_of_signal(0);
}

uint32_t stack_publish_crash(void) {
    const HeapOwner* owner = tap_context.instance ? tap_context.instance->heap : NULL;
    return stack_publish(stack_of_signal(owner ? owner->library : 0));
}

void stack_forget_code(void) {
    atomic_fetch_add(&code_version, UINT64_C(1) << 48);
}

static void start(void) {
    if (libraries_start() && depot_start()) {
        atomic_store(&trails, heap_map_resident(TRAIL_SETS * sizeof(TrailSet)));
        libraries_page_in(stack_capture);
        libraries_page_in(abort);
        stack_capture(); // the unwinder sets itself up on first use
    }
}

bool stack_prepare(const void* code) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
    if (!atomic_load(&trails)) {
        return false;
    }
    libraries_page_in(code);
    return true;
}
