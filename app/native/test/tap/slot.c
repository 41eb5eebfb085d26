#include "slot.h"

#include "echo.h"

#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/log/log.h>
#include <lv2/midi/midi.h>
#include <lv2/options/options.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { GUARD_SIZE = 1 << 16, MAX_URIS = 256 };

atomic_ulong events_in, events_out, cycles;

static pthread_mutex_t uris_lock = PTHREAD_MUTEX_INITIALIZER;
static char* uris[MAX_URIS];
static _Atomic LV2_URID sequence_type, chunk_type, midi_type;

LV2_URID id(const char* uri) {
    pthread_mutex_lock(&uris_lock);
    LV2_URID found = 1;
    while (uris[found] && strcmp(uris[found], uri) != 0) {
        found++;
    }
    uris[found] = uris[found] ? uris[found] : strdup(uri);
    pthread_mutex_unlock(&uris_lock);
    return found;
}

static LV2_URID map(LV2_URID_Map_Handle handle, const char* uri) {
    (void)handle;
    return id(uri);
}

static const char* unmap(LV2_URID_Unmap_Handle handle, LV2_URID number) {
    (void)handle;
    pthread_mutex_lock(&uris_lock);
    const char* uri = number < MAX_URIS ? uris[number] : NULL;
    pthread_mutex_unlock(&uris_lock);
    return uri;
}

static int log_vprintf(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list arguments) {
    (void)handle, (void)type;
    return vfprintf(stderr, format, arguments);
}

static int log_printf(LV2_Log_Handle handle, LV2_URID type, const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int result = log_vprintf(handle, type, format, arguments);
    va_end(arguments);
    return result;
}

LV2_URID_Map uri_map = {NULL, map};

static LV2_Worker_Status enqueue(void* queue, uint32_t size, const void* data) {
    Messages* messages = queue;
    if (messages->count == MAX_JOBS) {
        return LV2_WORKER_ERR_NO_SPACE;
    }
    memcpy(messages->bytes[messages->count++], data, size);
    return LV2_WORKER_SUCCESS;
}

static LV2_Atom_Sequence* new_buffer(void) {
    uint8_t* memory = mmap(NULL, BUFFER_SIZE + GUARD_SIZE, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    mprotect(memory + BUFFER_SIZE, GUARD_SIZE, PROT_NONE);
    *(LV2_Atom*)memory = (LV2_Atom){sizeof(LV2_Atom_Sequence_Body), sequence_type};
    return (LV2_Atom_Sequence*)memory;
}

void slot_open(Slot* slot, const LV2_Descriptor* descriptor, const char* bundle) {
    static LV2_URID_Unmap uri_unmap = {NULL, unmap};
    static LV2_Log_Log log = {NULL, log_printf, log_vprintf};
    static const int32_t size = BUFFER_SIZE;
    sequence_type = id(LV2_ATOM__Sequence);
    chunk_type = id(LV2_ATOM__Chunk);
    midi_type = id(LV2_MIDI__MidiEvent);
    *slot = (Slot){.descriptor = descriptor,
                   .worker = descriptor->extension_data(LV2_WORKER__interface),
                   .schedule = {&slot->jobs, enqueue},
                   .in = new_buffer(),
                   .out = new_buffer(),
                   .level = 1};
    LV2_Options_Option options[2] = {
        {LV2_OPTIONS_INSTANCE, 0, id(LV2_BUF_SIZE__sequenceSize), sizeof size, id(LV2_ATOM__Int), &size}};
    const LV2_Feature* features[] = {&(LV2_Feature){LV2_URID__map, &uri_map},
                                     &(LV2_Feature){LV2_URID__unmap, &uri_unmap},
                                     &(LV2_Feature){LV2_LOG__log, &log},
                                     &(LV2_Feature){LV2_OPTIONS__options, options},
                                     &(LV2_Feature){LV2_WORKER__schedule, &slot->schedule},
                                     NULL};
    slot->handle = descriptor->instantiate(descriptor, 48000, bundle, features);
    descriptor->connect_port(slot->handle, PORT_IN, slot->in);
    descriptor->connect_port(slot->handle, PORT_OUT, slot->out);
    descriptor->connect_port(slot->handle, PORT_LEVEL, &slot->level);
    descriptor->connect_port(slot->handle, PORT_AUDIO, slot->audio);
}

void slot_close(Slot* slot) {
    slot->descriptor->cleanup(slot->handle);
    munmap(slot->in, BUFFER_SIZE + GUARD_SIZE);
    munmap(slot->out, BUFFER_SIZE + GUARD_SIZE);
}

void slot_add(Slot* slot, int64_t frame, const LV2_Atom* atom) {
    LV2_Atom_Event* event = lv2_atom_sequence_end(&slot->in->body, slot->in->atom.size);
    event->time.frames = frame;
    memcpy(&event->body, atom, lv2_atom_total_size(atom));
    slot->in->atom.size += sizeof *event + lv2_atom_pad_size(atom->size);
    events_in++;
}

void slot_add_midi(Slot* slot, int64_t frame, uint8_t status, uint8_t first, uint8_t second) {
    const struct {
        LV2_Atom atom;
        uint8_t body[3];
    } message = {{3, midi_type}, {status, first, second}};
    slot_add(slot, frame, &message.atom);
}

void slot_add_notes(Slot* slot, long count) {
    for (long i = 0; i < count; i++) {
        slot_add_midi(slot, i * FRAMES / count, LV2_MIDI_MSG_NOTE_OFF, (uint8_t)(i % 128), 64);
    }
}

static void add_to_hash(Slot* slot, const void* bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        slot->hash = (slot->hash ^ ((const uint8_t*)bytes)[i]) * 1099511628211u;
    }
}

void slot_cycle(Slot* slot) {
    slot->out->atom = (LV2_Atom){BUFFER_SIZE, chunk_type}; // as some hosts do, it counts the header
    slot->descriptor->run(slot->handle, FRAMES);
    while (slot->jobs.count > 0) {
        slot->worker->work(slot->handle, enqueue, &slot->responses, 2, slot->jobs.bytes[--slot->jobs.count]);
    }
    for (uint32_t i = 0; i < slot->responses.count; i++) {
        slot->worker->work_response(slot->handle, 1, slot->responses.bytes[i]);
    }
    slot->responses.count = 0;
    slot->worker->end_run(slot->handle);
    if (slot->out->atom.size <= BUFFER_SIZE) {
        LV2_ATOM_SEQUENCE_FOREACH(slot->out, event) {
            add_to_hash(slot, event, sizeof *event + event->body.size);
            events_out++;
        }
    }
    add_to_hash(slot, slot->audio, sizeof slot->audio);
    slot->in->atom.size = sizeof slot->in->body;
    cycles++;
}
