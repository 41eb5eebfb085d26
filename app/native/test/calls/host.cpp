// host BUNDLE/ WORD...
//
// A host with one thread. It runs the plugins that the words name, each feeding the next, and then prints how
// many cycles ended and how often unmap() was called. The other words are habits: see has(). It exits with 3
// if one of its features is called from another thread, and with 4 if that happens in run() without "wait".
#include "calls.h"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <dlfcn.h>

#include <poll.h>
#include <stdexcept>
#include <sys/resource.h>
#include <vector>

namespace {

enum { BLOCK = 64, CYCLES = 40, NOTE_CYCLE = 5 };

struct Slot {
    const LV2_Descriptor* descriptor;
    LV2_Handle handle;
    float gain = 1;
    alignas(8) uint8_t out[CAPACITY];
};

std::vector<std::string> words;
std::vector<const char*> uris = {nullptr};
bool running;
int unmaps;
jmp_buf way_back;
alignas(8) uint8_t input[CAPACITY];
float dry[4 * BLOCK], wet[4 * BLOCK];

bool has(const char* habit) {
    return std::find(words.begin(), words.end(), habit) != words.end();
}

void check_caller() {
    if (gettid() != getpid()) {
        _exit(3);
    }
    if (running && !has("wait")) {
        _exit(4);
    }
}

LV2_URID map(void*, const char* uri) {
    check_caller();
    LV2_URID id = 1;
    while (id < uris.size() && strcmp(uris[id], uri)) {
        id++;
    }
    if (id == uris.size()) {
        uris.push_back(strdup(uri));
    }
    return id;
}

const char* unmap(void*, LV2_URID id) {
    check_caller();
    unmaps++;
    if (has("unmap-crashes")) {
        return reinterpret_cast<const char*>(8);
    } else if (has("unmap-aborts")) {
        abort();
    } else if (has("unmap-throws")) {
        throw std::out_of_range("no such ID");
    }
    id += has("unmap-off-by-one");
    return id < uris.size() ? uris[id] : nullptr;
}

LV2_Worker_Status schedule(void*, uint32_t, const void*) {
    return LV2_WORKER_SUCCESS;
}

void add_object(const char* type) {
    const struct {
        LV2_Atom_Event event;
        LV2_Atom_Object_Body body;
    } object = {{{0}, {sizeof object.body, map(nullptr, LV2_ATOM__Object)}}, {0, map(nullptr, type)}};
    lv2_atom_sequence_append_event(reinterpret_cast<LV2_Atom_Sequence*>(input), CAPACITY, &object.event);
}

void fill_inputs(int cycle) {
    *reinterpret_cast<LV2_Atom*>(input) = {sizeof(LV2_Atom_Sequence_Body), map(nullptr, LV2_ATOM__Sequence)};
    if (cycle == NOTE_CYCLE && !has("no-note")) {
        add_object("http://lv2plug.in/ns/ext/time#Position");
        add_object(has("own-uri") ? "urn:host:Own" : "urn:calls:Described");
        add_midi(input, map(nullptr, LV2_MIDI__MidiEvent), 3, LV2_MIDI_MSG_NOTE_ON);
    }
    std::fill(std::begin(dry), std::end(dry), cycle == NOTE_CYCLE ? 0.25f : 0);
}

// Returns whether run() did.
bool run(Slot& slot, void* in, void* out, uint32_t frames) {
    void* ports[PORT_COUNT] = {in, out, &slot.gain, dry, has("in-place") ? dry : wet, nullptr};
    for (uint32_t port = 0; port < PORT_COUNT; port++) {
        slot.descriptor->connect_port(slot.handle, port, ports[port]);
    }
    const uint32_t capacity = has("small-output") ? CAPACITY / 2 : CAPACITY;
    *static_cast<LV2_Atom*>(out) = {capacity - uint32_t{sizeof(LV2_Atom)}, map(nullptr, LV2_ATOM__Chunk)};
    if (setjmp(way_back)) {
        return false;
    }
    running = true;
    if (!has("catch")) {
        slot.descriptor->run(slot.handle, frames);
        return true;
    }
    try {
        slot.descriptor->run(slot.handle, frames);
        return true;
    } catch (const std::exception&) {
        return false;
    }
}

void between_cycles(const Slot& slot) {
    if (has("program")) {
        static_cast<const Programs*>(slot.descriptor->extension_data(PROGRAMS))
            ->select_program(slot.handle, 2, 7);
    } else if (has("extension")) {
        reinterpret_cast<void (*)()>(const_cast<void*>(slot.descriptor->extension_data(PRIVATE_EXTENSION)))();
    } else if (has("crash") || has("kill") || has("terminate")) {
        raise(has("crash") ? SIGSEGV : has("kill") ? SIGKILL : SIGTERM);
    } else if (has("slow")) {
        usleep(200000);
    }
}

// The state names click.wav, which lies in the present folder.
void restore(const Slot& slot) {
    static LV2_State_Map_Path paths = {nullptr, nullptr,
                                       [](void*, const char* name) { return realpath(name, nullptr); }};
    const LV2_Feature feature = {LV2_STATE__mapPath, &paths};
    const LV2_Feature* features[] = {&feature, nullptr};
    const auto retrieve = [](void*, uint32_t, size_t* size, uint32_t* type, uint32_t* flags) -> const void* {
        *size = sizeof "click.wav";
        *type = map(nullptr, LV2_ATOM__Path);
        *flags = LV2_STATE_IS_POD;
        return "click.wav";
    };
    static_cast<const LV2_State_Interface*>(slot.descriptor->extension_data(LV2_STATE__interface))
        ->restore(slot.handle, retrieve, nullptr, 0, features);
}

void close(const Slot& slot) {
    if (!has("no-deactivate") && !has("no-activate")) {
        slot.descriptor->deactivate(slot.handle);
    }
    slot.descriptor->cleanup(slot.handle);
}

void open(Slot& slot, void* library, const char* bundle, const std::string& uri) {
    static LV2_URID_Map mapper = {nullptr, map};
    static LV2_URID_Unmap unmapper = {nullptr, unmap};
    static LV2_Worker_Schedule scheduler = {nullptr, schedule};
    static const int32_t block = BLOCK, one = 1;
    const LV2_URID integer = map(nullptr, LV2_ATOM__Int);
    LV2_Options_Option options[4] = {
        {LV2_OPTIONS_INSTANCE, 0, map(nullptr, LV2_BUF_SIZE__maxBlockLength), 4, integer, &block}};
    if (has("odd-options")) {
        options[1] = {LV2_OPTIONS_INSTANCE, 0, map(nullptr, LV2_BUF_SIZE__minBlockLength), 4, integer, &one};
        options[2] = {LV2_OPTIONS_INSTANCE, 0, map(nullptr, OWN_OPTION), 4, integer, &one};
    }
    const LV2_Feature f[] = {{LV2_URID__map, &mapper},        {LV2_URID__unmap, &unmapper},
                             {LV2_OPTIONS__options, options}, {LV2_WORKER__schedule, &scheduler},
                             {WAY_BACK, &way_back},           {LV2_BUF_SIZE__powerOf2BlockLength, nullptr}};
    const LV2_Feature* features[] = {f, f + 1, f + 2, f + 3, f + 4, f + 5, nullptr};
    for (uint32_t i = 0; !slot.descriptor || slot.descriptor->URI != uri; i++) {
        slot.descriptor = reinterpret_cast<LV2_Descriptor_Function>(dlsym(library, "lv2_descriptor"))(i);
    }
    try {
        slot.handle = slot.descriptor->instantiate(slot.descriptor, 48000, bundle, features);
    } catch (int) {
        exit(0);
    }
    if (has("restore")) {
        restore(slot);
    }
    if (!has("no-activate")) {
        slot.descriptor->activate(slot.handle);
    }
}

// With "wait", it goes on until its standard input ends.
bool goes_on(int cycle) {
    pollfd in = {STDIN_FILENO, POLLIN, 0};
    return has("wait") ? poll(&in, 1, 1) == 0 : cycle < CYCLES;
}

} // namespace

int main(int count, char** arguments) {
    words.assign(arguments + 2, arguments + count);
    const rlimit none = {0, 0}, little = {64 << 20, 64 << 20};
    setrlimit(RLIMIT_CORE, &none);
    if (has("little-memory")) {
        setrlimit(RLIMIT_AS, &little);
    }
    void* library = dlopen((std::string(arguments[1]) + "calls.so").c_str(), RTLD_NOW);
    std::vector<Slot> slots;
    for (const std::string& word : words) {
        if (word.rfind("urn:", 0) == 0) {
            open(slots.emplace_back(), library, arguments[1], word);
        }
    }
    int ended = 0;
    for (int cycle = 0; goes_on(cycle); cycle++) {
        const uint32_t frames = cycle != NOTE_CYCLE ? BLOCK
                                : has("long-block") ? 2 * BLOCK
                                : has("odd-block")  ? 33
                                                    : BLOCK;
        fill_inputs(cycle);
        void* in = input;
        for (Slot& slot : slots) {
            ended += run(slot, in, has("shared-output") ? slots[0].out : slot.out, frames);
            running = false;
            in = has("shared-output") ? input : slot.out;
        }
        if (cycle == NOTE_CYCLE) {
            between_cycles(slots[0]);
            if (has("free-first")) {
                close(slots[0]);
                slots.erase(slots.begin());
            }
        }
    }
    for (const Slot& slot : slots) {
        close(slot);
    }
    dlclose(library);
    usleep(20000);
    printf("{\"ended\":%d,\"unmaps\":%d}\n", ended, unmaps);
}
