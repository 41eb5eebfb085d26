// What the plugins and the host agree on.
#ifndef CALLS_H
#define CALLS_H

#include <csetjmp>
#include <cstring>
#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/core/lv2_util.h>
#include <lv2/midi/midi.h>
#include <lv2/options/options.h>
#include <lv2/state/state.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <string>
#include <unistd.h>

#define PROGRAMS "http://kxstudio.sf.net/ns/lv2ext/programs#Interface"
#define PRIVATE_EXTENSION "urn:calls:extension" // its data is a function
#define OWN_OPTION "urn:calls:option"           // an Int
#define FILE_KEY "urn:calls:file"               // of the state
#define WAY_BACK "urn:calls:wayBack"            // a feature whose data is a jmp_buf

enum { IN, OUT, GAIN, DRY, WET, METER, PORT_COUNT };
enum { CAPACITY = 4096 };

struct Programs {
    const void* (*get_program)(LV2_Handle, uint32_t);
    void (*select_program)(LV2_Handle, uint32_t, uint32_t);
};

static inline void add_midi(void* sequence, LV2_URID type, int64_t frame, uint8_t status) {
    const struct {
        LV2_Atom_Event event;
        uint8_t body[8];
    } note = {{{frame}, {3, type}}, {status, 60, 64}};
    lv2_atom_sequence_append_event(static_cast<LV2_Atom_Sequence*>(sequence), CAPACITY / 2, &note.event);
}

#endif
