// urn:calls:NAME does what its name says, mostly on a Note On. A name that ends in -ok does so in a sound
// way.
#include "calls.h"

#include <atomic>
#include <dlfcn.h>
#include <pthread.h>
#include <stdexcept>
#include <thread>

namespace {

struct Plugin {
    std::string name;
    void* ports[PORT_COUNT];
    const LV2_Worker_Schedule* schedule;
    const LV2_URID_Unmap* unmap;
    jmp_buf* way_back;
    LV2_URID sequence, midi, file_key;
    bool odd_options, has_file;
    std::thread thread;
    std::atomic<bool> quit;
};

__attribute__((noinline)) void write_nowhere() {
    volatile int* volatile nowhere = nullptr;
    *nowhere = 1;
}

// Made by the first instance and freed by the first cleanup(), though others still use it.
int* shared_table;

// Whether the shortest block is one frame, and the host's own option is there too.
bool has_odd_options(const LV2_URID_Map* map, const LV2_Feature* const* features) {
    int found = 0;
    for (auto* option =
             static_cast<const LV2_Options_Option*>(lv2_features_data(features, LV2_OPTIONS__options));
         option && option->key; option++) {
        found += (option->key == map->map(map->handle, LV2_BUF_SIZE__minBlockLength) ||
                  option->key == map->map(map->handle, OWN_OPTION)) &&
                 *static_cast<const int32_t*>(option->value) == 1;
    }
    return found == 2;
}

void* sleep_on(void*) {
    for (;;) {
        pause();
    }
}

void start_threads(Plugin* p) {
    if (p->name == "thread-sleeps-on") {
        pthread_t thread;
        pthread_create(&thread, nullptr, sleep_on, nullptr);
        usleep(50000);
    } else if (p->name == "thread-spins-on") {
        std::thread([] {
            for (;;) {
                usleep(100);
            }
        }).detach();
    } else if (p->name == "thread-ok") {
        p->thread = std::thread([p] {
            while (!p->quit) {
                usleep(100);
            }
        });
    } else if (p->name == "thread-crashes") {
        std::thread(write_nowhere).join();
    }
}

LV2_Handle instantiate(const LV2_Descriptor* descriptor, double, const char*,
                       const LV2_Feature* const* features) {
    const char* name = strrchr(descriptor->URI, ':') + 1;
    if (!strcmp(name, "throws-at-once")) {
        throw 1;
    }
    if (!strcmp(name, "needs-display") && dlopen("libxcb.so.1", RTLD_NOW) && !getenv("DISPLAY")) {
        abort();
    }
    auto* map = static_cast<const LV2_URID_Map*>(lv2_features_data(features, LV2_URID__map));
    auto* p = new Plugin();
    p->name = name;
    p->schedule = static_cast<const LV2_Worker_Schedule*>(lv2_features_data(features, LV2_WORKER__schedule));
    p->unmap = static_cast<const LV2_URID_Unmap*>(lv2_features_data(features, LV2_URID__unmap));
    p->way_back = static_cast<jmp_buf*>(lv2_features_data(features, WAY_BACK));
    p->sequence = map->map(map->handle, LV2_ATOM__Sequence);
    p->midi = map->map(map->handle, LV2_MIDI__MidiEvent);
    p->file_key = map->map(map->handle, FILE_KEY);
    p->odd_options = p->name == "minds-options" && has_odd_options(map, features);
    if (p->name == "shares-table" && !shared_table) {
        shared_table = new int();
    }
    if (p->name == "unmaps") {
        p->unmap->unmap(p->unmap->handle, p->midi);
    }
    start_threads(p);
    return p;
}

void connect_port(LV2_Handle handle, uint32_t port, void* data) {
    static_cast<Plugin*>(handle)->ports[port] = data;
}

void activate(LV2_Handle handle) {
    auto* p = static_cast<Plugin*>(handle);
    if (p->name == "works-in-activate") {
        p->schedule->schedule_work(p->schedule->handle, 1, "");
    }
}

void on_note(Plugin* p, uint8_t* message) {
    static jmp_buf inside;
    if (p->name == "throws") {
        throw std::runtime_error("no voice is free");
    } else if (p->name == "jumps") {
        longjmp(*p->way_back, 1);
    } else if (p->name == "jumps-ok" && !setjmp(inside)) {
        longjmp(inside, 1);
    } else if (p->name == "writes-messages") {
        message[2]++;
    } else if (p->name == "closes-descriptors") {
        for (int descriptor = 3; descriptor < 1024; descriptor++) {
            close(descriptor);
        }
    } else if (p->name == "sends-unsorted") {
        add_midi(p->ports[OUT], p->midi, 9, LV2_MIDI_MSG_NOTE_OFF);
        add_midi(p->ports[OUT], p->midi, 2, LV2_MIDI_MSG_NOTE_OFF);
    } else if (p->name == "overflows") {
        auto* out = static_cast<LV2_Atom_Sequence*>(p->ports[OUT]);
        for (int i = 0; i < 100; i++) {
            *lv2_atom_sequence_end(&out->body, out->atom.size) = {{0}, {1, p->midi}};
            *reinterpret_cast<uint8_t*>(lv2_atom_sequence_end(&out->body, out->atom.size) + 1) =
                LV2_MIDI_MSG_CLOCK;
            out->atom.size += sizeof(LV2_Atom_Event) + 8;
        }
    } else if (p->odd_options || p->has_file) {
        write_nowhere();
    } else if (p->name == "echoes") {
        add_midi(p->ports[OUT], p->midi, 0, LV2_MIDI_MSG_NOTE_OFF);
    }
}

void run(LV2_Handle handle, uint32_t frames) {
    auto* p = static_cast<Plugin*>(handle);
    auto* dry = static_cast<float*>(p->ports[DRY]);
    auto* gain = static_cast<float*>(p->ports[GAIN]);
    *static_cast<LV2_Atom_Sequence*>(p->ports[OUT]) = {{sizeof(LV2_Atom_Sequence_Body), p->sequence}, {0, 0}};
    for (uint32_t i = 0; i < frames; i++) {
        static_cast<float*>(p->ports[WET])[i] = -dry[i] * *gain;
        dry[i] = p->name == "writes-audio" ? -dry[i] : dry[i];
    }
    if ((p->name == "shares-table" && !shared_table) ||
        (p->name == "minds-level" && frames && dry[0] > 0.2f)) {
        write_nowhere();
    }
    if (p->name == "writes-control") {
        *gain = -*gain;
    }
    int64_t done = 0;
    LV2_ATOM_SEQUENCE_FOREACH(static_cast<LV2_Atom_Sequence*>(p->ports[IN]), event) {
        auto* message = reinterpret_cast<uint8_t*>(event + 1);
        if (p->name == "needs-order" && event->time.frames < done) {
            write_nowhere();
        }
        done = event->time.frames;
        if (event->body.type == p->midi && message[0] == LV2_MIDI_MSG_NOTE_ON) {
            on_note(p, message);
        }
    }
}

void deactivate(LV2_Handle handle) {
    try {
        if (static_cast<Plugin*>(handle)->name == "throws-ok") {
            throw std::runtime_error("caught here");
        }
    } catch (const std::exception&) {
    }
}

void cleanup(LV2_Handle handle) {
    auto* p = static_cast<Plugin*>(handle);
    delete shared_table;
    shared_table = nullptr;
    p->quit = true;
    if (p->thread.joinable()) {
        p->thread.join();
    }
    delete p;
}

void select_program(LV2_Handle handle, uint32_t, uint32_t) {
    if (static_cast<Plugin*>(handle)->name == "program-crashes") {
        write_nowhere();
    }
}

LV2_State_Status save(LV2_Handle, LV2_State_Store_Function, LV2_State_Handle, uint32_t,
                      const LV2_Feature* const*) {
    return LV2_STATE_SUCCESS;
}

LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve, LV2_State_Handle from,
                         uint32_t, const LV2_Feature* const* features) {
    auto* p = static_cast<Plugin*>(handle);
    auto* paths = static_cast<LV2_State_Map_Path*>(lv2_features_data(features, LV2_STATE__mapPath));
    size_t size = 0;
    uint32_t type = 0, flags = 0;
    const void* saved = retrieve(from, p->file_key, &size, &type, &flags);
    if (saved && paths) {
        char* path = paths->absolute_path(paths->handle, static_cast<const char*>(saved));
        p->has_file = access(path, R_OK) == 0;
        free(path);
    }
    return LV2_STATE_SUCCESS;
}

const void* extension_data(const char* uri) {
    static const LV2_State_Interface state = {save, restore};
    if (!strcmp(uri, LV2_STATE__interface)) {
        return &state;
    }
    static const Programs programs = {nullptr, select_program};
    if (!strcmp(uri, PRIVATE_EXTENSION)) {
        return reinterpret_cast<const void*>(write_nowhere);
    }
    return !strcmp(uri, PROGRAMS) ? &programs : nullptr;
}

#define PLUGIN(name)                                                                                         \
    { "urn:calls:" name, instantiate, connect_port, activate, run, deactivate, cleanup, extension_data }

const LV2_Descriptor descriptors[] = {
    PLUGIN("ok"), //
    PLUGIN("echoes"),
    PLUGIN("throws"),
    PLUGIN("throws-ok"),
    PLUGIN("throws-at-once"),
    PLUGIN("jumps"),
    PLUGIN("jumps-ok"),
    PLUGIN("writes-messages"),
    PLUGIN("writes-audio"),
    PLUGIN("writes-control"),
    PLUGIN("works-in-activate"),
    PLUGIN("program-crashes"),
    PLUGIN("thread-crashes"),
    PLUGIN("thread-sleeps-on"),
    PLUGIN("thread-spins-on"),
    PLUGIN("thread-ok"),
    PLUGIN("closes-descriptors"),
    PLUGIN("needs-display"),
    PLUGIN("unmaps"),
    PLUGIN("sends-unsorted"),
    PLUGIN("needs-order"),
    PLUGIN("overflows"),
    PLUGIN("shares-table"),
    PLUGIN("minds-options"),
    PLUGIN("minds-level"),
};

} // namespace

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    return index < sizeof descriptors / sizeof *descriptors ? &descriptors[index] : nullptr;
}
