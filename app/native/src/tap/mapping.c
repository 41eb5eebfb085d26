#include "mapping.h"

#include "resolve.h"

#include <lv2/buf-size/buf-size.h>
#include <lv2/midi/midi.h>
#include <lv2/parameters/parameters.h>
#include <lv2/patch/patch.h>
#include <lv2/time/time.h>
#include <lv2/ui/ui.h>
#include <lv2/units/units.h>
#include <stdlib.h>

enum {
    QUIET_CALL_MS = 40, // a UI's idle() comes within this time
    ANY_CALL_MS = 3000,
};

// What hosts send. It is short, since some of them have a table of a few hundred URIs.
static const char* const vocabulary[] = {
    LV2_ATOM__Blank,
    LV2_ATOM__Bool,
    LV2_ATOM__Chunk,
    LV2_ATOM__Double,
    LV2_ATOM__Float,
    LV2_ATOM__Int,
    LV2_ATOM__Literal,
    LV2_ATOM__Long,
    LV2_ATOM__Object,
    LV2_ATOM__Path,
    LV2_ATOM__Property,
    LV2_ATOM__Resource,
    LV2_ATOM__Sequence,
    LV2_ATOM__Sound,
    LV2_ATOM__String,
    LV2_ATOM__Tuple,
    LV2_ATOM__URI,
    LV2_ATOM__URID,
    LV2_ATOM__Vector,
    LV2_ATOM__atomTransfer,
    LV2_ATOM__eventTransfer,
    LV2_ATOM__beatTime,
    LV2_ATOM__frameTime,
    LV2_BUF_SIZE__maxBlockLength,
    LV2_BUF_SIZE__minBlockLength,
    LV2_BUF_SIZE__nominalBlockLength,
    LV2_BUF_SIZE__sequenceSize,
    LV2_MIDI__MidiEvent,
    LV2_PARAMETERS__sampleRate,
    LV2_PATCH__Get,
    LV2_PATCH__Patch,
    LV2_PATCH__Put,
    LV2_PATCH__Set,
    LV2_PATCH__add,
    LV2_PATCH__body,
    LV2_PATCH__property,
    LV2_PATCH__remove,
    LV2_PATCH__sequenceNumber,
    LV2_PATCH__subject,
    LV2_PATCH__value,
    LV2_TIME__Position,
    LV2_TIME__bar,
    LV2_TIME__barBeat,
    LV2_TIME__beat,
    LV2_TIME__beatUnit,
    LV2_TIME__beatsPerBar,
    LV2_TIME__beatsPerMinute,
    LV2_TIME__frame,
    LV2_TIME__framesPerSecond,
    LV2_TIME__speed,
    LV2_UI__backgroundColor,
    LV2_UI__floatProtocol,
    LV2_UI__foregroundColor,
    LV2_UI__peakProtocol,
    LV2_UI__scaleFactor,
    LV2_UI__updateRate,
    LV2_UI__windowTitle,
    LV2_UNITS__beat,
    LV2_UNITS__frame,
};

// `space` is set while the URI waits; whoever takes it out maps the URI.
static struct {
    Space* space;
    const char* uri;
    uint32_t id;
    bool done;
} request;

static uint32_t learn(Space* space, const char* uri) {
    const uint32_t id = space->map.map(space->map.handle, uri);
    space_remember(space, id, uri, TAP_URI_OURS);
    return id;
}

void mapping_learn_vocabulary(Space* space) {
    if (!space->map.map) {
        return;
    }
    const HeapScope outer = heap_pause();
    if (host_is_runner()) { // all its IDs can be read, and this one is needed before the first run()
        learn(space, LV2_BUF_SIZE__sequenceSize);
    } else if (!__atomic_exchange_n(&space->has_vocabulary, true, __ATOMIC_ACQ_REL)) {
        for (size_t i = 0; i < COUNT(vocabulary); i++) {
            learn(space, vocabulary[i]);
        }
    }
    heap_leave(outer);
}

void mapping_learn(TapInstance* instance) {
    Space* space = instance->space;
    mapping_learn_vocabulary(space);
    const HeapScope outer = heap_pause();
    registry_lock();
    char* lines = instance->described_uris;
    instance->described_uris = NULL;
    registry_unlock();
    char* rest = NULL;
    for (char* uri = lines && space->map.map && !host_is_runner() ? strtok_r(lines, "\n", &rest) : NULL; uri;
         uri = strtok_r(NULL, "\n", &rest)) {
        learn(space, uri);
    }
    free(lines);
    heap_leave(outer);
}

void mapping_serve(Space* space) {
    Space* expected = space;
    if (LOAD(request.space) == space && __atomic_compare_exchange_n(&request.space, &expected, NULL, false,
                                                                    __ATOMIC_ACQ_REL, __ATOMIC_RELAXED)) {
        const HeapScope outer = heap_pause();
        request.id = space->map.map(space->map.handle, request.uri);
        heap_leave(outer);
        STORE(request.done, true);
    }
}

// A host with no UI makes no call but run(). The user has asked for this, and only a real ID means the same
// to the host and to other plugins, so it is the one case in which the tap calls the host in real time.
uint32_t mapping_await(TapInstance* instance, const char* uri) {
    Space* space = instance->space;
    const uint32_t known = space_id(space, uri);
    if (known || !space->map.map || host_is_runner()) {
        return known || !space->map.map ? known : learn(space, uri);
    }
    request.uri = uri;
    request.id = 0;
    STORE(request.done, false);
    STORE(request.space, space);
    for (int naps = 0; !LOAD(request.done); naps++) {
        if (naps == QUIET_CALL_MS) {
            instance_attend(instance, ATTEND_MAP, true);
        } else if (naps >= ANY_CALL_MS && __atomic_exchange_n(&request.space, NULL, __ATOMIC_ACQ_REL)) {
            break;
        }
        if (current_session) {
            resolve_some(current_session);
        }
        nap(1);
    }
    instance_attend(instance, ATTEND_MAP, false);
    space_remember(space, request.id, uri, TAP_URI_OURS);
    return request.id;
}
