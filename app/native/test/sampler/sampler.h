/* An ordinary C++ sampler with a switch for each bug of bugs.def. */
#pragma once

#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <lv2/log/log.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>

#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#define SAMPLER_URI "urn:test:sampler:"

enum {
    MAX_VOICES = 8,
    MAX_NOTES = 64,
    MAX_NAME = 32,
    MAX_PATH = 512,
    MODES = 4,
    BEATS = 4,
    CURVE = 256,
    SCRATCH = 2048,
};

struct Sample {
    std::string path;
    std::vector<float> frames;
};

/* Only plain bytes can go through the worker, so a shared_ptr travels in a block of its own. */
struct Holder {
    std::shared_ptr<Sample> sample;
};

struct Job {
    enum { LOAD, DISCARD } what;
    Holder* holder;
    char path[MAX_PATH];
};

struct Voice {
    const Sample* sample = nullptr;
    double position = 0;
    size_t end = 0;
    int note = -1;
};

struct Uris {
    LV2_URID midi, get, set, property, value, position, speed, beat, error, note, changed;
    LV2_URID sample, gain, name, voices, overview, peaks;
};

struct Filter {
    float low, band;
};

struct Sampler {
    std::string_view bug;
    double rate = 0;
    Uris uris{};
    LV2_Atom_Forge forge{};
    LV2_Worker_Schedule* schedule = nullptr;
    LV2_Log_Log* log = nullptr;

    const LV2_Atom_Sequence* control = nullptr;
    LV2_Atom_Sequence* notify = nullptr;
    float* in = nullptr;
    float* out = nullptr;
    const float* tune = nullptr;
    const float* cutoff = nullptr;
    const float* mode = nullptr;
    float* level = nullptr;

    float gain = 1;
    int32_t polyphony = 4;
    std::vector<char> name = std::vector<char>(MAX_NAME);
    Holder* current = nullptr;
    Holder* incoming = nullptr;
    std::vector<Holder*> retired;
    std::string last_path;
    bool announce = false;
    std::mutex mutex;

    std::vector<Voice> voices = std::vector<Voice>(MAX_VOICES);
    std::vector<uint8_t> notes = std::vector<uint8_t>(MAX_NOTES);
    size_t note_count = 0;
    bool rolling = false;
    double beat = 0;
    std::vector<float> drives, accents, scratch, echo;
    size_t echo_at = 0;
    const float* curve = nullptr;
    Filter* filter = nullptr;
    float* window = nullptr;

    void say(LV2_URID type, const char* text, const char* path) const;

    /* samples.cpp */
    Holder* load(const char* path);
    void retire(Holder* holder);
    void install(Holder* holder);
    LV2_Worker_Status work(LV2_Worker_Respond_Function respond, LV2_Worker_Respond_Handle to, const Job& job);
    void work_response(Holder* holder);

    /* messages.cpp */
    void read_messages();
    void on_midi(const uint8_t* bytes, uint32_t size);
    void on_set(const LV2_Atom_Object* set);
    void on_position(const LV2_Atom_Object* position);
    void send(LV2_URID key);
    void send_overview();

    /* sound.cpp */
    void start_notes();
    void render(uint32_t frames);
    void play(Voice& voice, uint32_t frames);
    void process(uint32_t from, uint32_t frames);

    /* state.cpp */
    void save(LV2_State_Store_Function store, LV2_State_Handle to, const LV2_Feature* const* features);
    void restore(LV2_State_Retrieve_Function retrieve, LV2_State_Handle from,
                 const LV2_Feature* const* features);
};
