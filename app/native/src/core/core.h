// What the lowest layer offers to `heap`, `blob` and `tap`: the current call, and a way to write entries.
// Every function here is safe on the audio thread unless it says otherwise.
#ifndef ATOMSCOPE_CORE_H
#define ATOMSCOPE_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// For a function that must end in a tail call. clang cannot be told so for one function, and relies on -O2.
#if __has_attribute(optimize)
#define OPTIMISED __attribute__((optimize("O2")))
#else
#define OPTIMISED
#endif

#define TAP_EXPORT __attribute__((visibility("default")))
#define TAP_THREAD_LOCAL _Thread_local __attribute__((tls_model("initial-exec")))

// Calls, entry kinds and flags are numbered as in docs/capture-format.md.
typedef enum {
    TAP_CALL_NONE,
    TAP_CALL_INSTANTIATE,
    TAP_CALL_CONNECT_PORT,
    TAP_CALL_ACTIVATE,
    TAP_CALL_RUN,
    TAP_CALL_WORK,
    TAP_CALL_WORK_RESPONSE,
    TAP_CALL_END_RUN,
    TAP_CALL_SAVE,
    TAP_CALL_RESTORE,
    TAP_CALL_DEACTIVATE,
    TAP_CALL_CLEANUP,
    TAP_CALL_OPTIONS,
    TAP_CALL_THREAD,
    TAP_CALL_UI_INSTANTIATE,
    TAP_CALL_UI_PORT_EVENT,
    TAP_CALL_UI_IDLE,
    TAP_CALL_UI_CLEANUP,
    TAP_CALL_UNLOAD,
    TAP_CALL_DESTROY,
    TAP_CALL_SELECT_PROGRAM,
} TapCall;

typedef enum {
    TAP_KIND_URI = 5,
    TAP_KIND_CALL,
    TAP_KIND_CYCLES,
    TAP_KIND_CONNECT,
    TAP_KIND_BUFFER,
    TAP_KIND_EVENT_BUFFER_CHANGED,
    TAP_KIND_CONTROL,
    TAP_KIND_UI,
    TAP_KIND_WORK,
    TAP_KIND_STATE,
    TAP_KIND_LOG,
    TAP_KIND_OPTION,
    TAP_KIND_GAP,
    TAP_KIND_FAULT,
    TAP_KIND_STACK,
    TAP_KIND_INCIDENT,
    TAP_KIND_PATH,
    TAP_KIND_PROGRAM,
    TAP_KIND_AUDIO,
    TAP_KIND_UNCONNECTED,
    TAP_KIND_REFERENCE = 32,
    TAP_KIND_HEAP,
    TAP_KIND_STRAY_ACCESS,
    TAP_KIND_BLOCKING,
    TAP_KIND_SANITIZER,
} TapKind;

enum {
    TAP_QUIET = 1,
    TAP_OURS = 2,
    TAP_ESSENTIAL = 0x80, // may use the ring's reserve; not stored in the capture
};

typedef enum {
    TAP_URI_PLUGIN,
    TAP_URI_UI,
    TAP_URI_HOST,
    TAP_URI_UNKNOWN,
    TAP_URI_OURS,
} TapUriSource;

// A plugin instance. It is never freed, so a pointer to it stays good after cleanup().
typedef struct TapInstance TapInstance;

// The innermost call into a plugin or its UI. All zero outside one, and while the tap sleeps.
typedef struct {
    TapInstance* instance;
    const void* frame; // the plugin's stack frames lie below this address
    uint64_t serial;   // differs for each call on any thread
    uint8_t call;
} TapContext;

extern TAP_THREAD_LOCAL TapContext tap_context;

// Brackets plugin code that the tap's other parts run themselves: give the result to tap_leave().
TapContext tap_enter(TapInstance* instance, TapCall call);
void tap_leave(TapContext outer);

// 0 while the tap sleeps; otherwise a number that differs for each recording.
uint32_t tap_recording(void);

// Numbers as the present capture has them, so a payload may hold them. 0 when not being recorded.
uint32_t tap_process(void);
uint32_t tap_number(const TapInstance* instance);

// The instance's latest run(), or -1.
int64_t tap_cycle(const TapInstance* instance);

typedef struct {
    uint16_t kind;
    uint8_t flags;
    uint8_t call;
    uint32_t instance; // as tap_number() gave it in this recording, or 0
    int64_t cycle;
} TapHeader;

// Writes an entry whose payload is `head` and then `tail`. False if it was dropped, or the tap sleeps.
bool tap_write(TapHeader header, const void* head, size_t head_size, const void* tail, size_t tail_size);

// Waits until the ring is half empty, unless the recorder has stopped reading. For a report that may be
// longer than the ring, before each of its entries. Not for the audio thread.
void tap_wait_for_room(void);

// Writes a URI entry in the instance's space. `context` is NULL for the general one.
void tap_write_uri(TapInstance* instance, TapUriSource source, const char* context, uint32_t id,
                   const char* uri);

// The definition of `symbol` that the tap hides. Works inside the first malloc(); not for the audio thread.
void* tap_next(const char* symbol);

#endif
