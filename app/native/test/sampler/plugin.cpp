/* The life cycle, and a descriptor for each bug. */
#include "sampler.h"

#include <lv2/core/lv2_util.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/time/time.h>

#include <algorithm>
#include <cmath>
#include <cstring>

void Sampler::say(LV2_URID type, const char* text, const char* path) const {
    if (log || bug == "no-log") {
        log->printf(log->handle, type, "%s %s\n", text, path); // bug: no-log
    }
}

namespace {

/* The drive's curve, which all instances share. */
float* shared_curve;
int curve_users;

Sampler& self(LV2_Handle handle) {
    return *static_cast<Sampler*>(handle);
}

Uris map_uris(const LV2_URID_Map* map, bool misspelt) {
    const auto id = [map](const char* uri) { return map->map(map->handle, uri); };
    return {id(LV2_MIDI__MidiEvent),
            id(LV2_PATCH__Get),
            id(LV2_PATCH__Set),
            id(LV2_PATCH__property),
            id(LV2_PATCH__value),
            id(LV2_TIME__Position),
            id(LV2_TIME__speed),
            id(LV2_TIME__barBeat),
            id(LV2_LOG__Error),
            id(LV2_LOG__Note),
            id(misspelt ? LV2_STATE_PREFIX "stateChange" : LV2_STATE__StateChanged),
            id(SAMPLER_URI "sample"),
            id(SAMPLER_URI "gain"),
            id(SAMPLER_URI "name"),
            id(SAMPLER_URI "voices"),
            id(SAMPLER_URI "Overview"),
            id(SAMPLER_URI "peaks")};
}

LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char*,
                       const LV2_Feature* const* features) {
    auto* map = static_cast<LV2_URID_Map*>(lv2_features_data(features, LV2_URID__map));
    auto* schedule = static_cast<LV2_Worker_Schedule*>(lv2_features_data(features, LV2_WORKER__schedule));
    if (!map || !schedule) {
        return nullptr;
    }
    auto* s = new Sampler();
    s->bug = descriptor->URI + strlen(SAMPLER_URI);
    s->rate = rate;
    s->schedule = schedule;
    s->log = static_cast<LV2_Log_Log*>(lv2_features_data(features, LV2_LOG__log));
    s->uris = map_uris(map, s->bug == "misspelt-notice");
    lv2_atom_forge_init(&s->forge, map);
    s->retired.reserve(1024);
    s->drives = {0.25f, 0.5f, 1.f, 2.f};
    s->accents = {1.f, 0.7f, 0.8f, 0.7f};
    s->scratch.resize(SCRATCH);
    s->echo.resize((s->bug == "high-rate" ? 48000 : rate) / 20);
    s->filter = s->bug == "uninitialised" ? new Filter : new Filter();
    if (curve_users++ == 0) {
        shared_curve = new float[CURVE];
        for (int i = 0; i < CURVE; i++) {
            shared_curve[i] = std::tanh(2.f * i / CURVE);
        }
    }
    s->curve = shared_curve;
    return s;
}

void connect_port(LV2_Handle handle, uint32_t port, void* data) {
    Sampler& s = self(handle);
    auto* floats = static_cast<float*>(data);
    switch (port) {
    case 0:
        s.control = static_cast<LV2_Atom_Sequence*>(data);
        break;
    case 1:
        s.notify = static_cast<LV2_Atom_Sequence*>(data);
        break;
    case 2:
        s.in = floats;
        break;
    case 3:
        s.out = floats;
        break;
    case 4:
        s.tune = floats;
        break;
    case 5:
        s.cutoff = floats;
        break;
    case 6:
        s.mode = floats;
        break;
    default:
        s.level = floats;
    }
}

void activate(LV2_Handle handle) {
    Sampler& s = self(handle);
    if (s.bug != "leak-on-activate") {
        delete[] s.window;
    }
    s.window = new float[64](); // bug: leak-on-activate
    std::fill(s.voices.begin(), s.voices.end(), Voice());
    if (s.bug == "work-in-activate") {
        const Job job{Job::DISCARD, nullptr, ""};
        s.schedule->schedule_work(s.schedule->handle, sizeof job, &job);
    }
}

void run(LV2_Handle handle, uint32_t frames) {
    Sampler& s = self(handle);
    if (s.bug == "lock-in-run") {
        const std::lock_guard<std::mutex> lock(s.mutex); // bug: lock-in-run
    }
    LV2_Atom_Forge_Frame sequence;
    lv2_atom_forge_set_buffer(&s.forge, reinterpret_cast<uint8_t*>(s.notify), s.notify->atom.size);
    lv2_atom_forge_sequence_head(&s.forge, &sequence, 0);
    if (s.incoming) {
        if (s.bug != "leak-on-replace") {
            s.retire(s.current);
        }
        s.install(s.incoming);
        s.incoming = nullptr;
    }
    s.read_messages();
    if (s.announce && s.bug != "ignores-get") {
        for (const LV2_URID key : {s.uris.gain, s.uris.voices, s.uris.name, s.uris.sample}) {
            s.send(key);
        }
        s.send_overview();
    }
    s.announce = false;
    lv2_atom_forge_pop(&s.forge, &sequence);
    s.start_notes();
    s.render(frames);
}

void cleanup(LV2_Handle handle) {
    Sampler* s = &self(handle);
    if (--curve_users == 0 || s->bug == "shared-table") {
        delete[] shared_curve;
        shared_curve = nullptr;
    }
    for (Holder* holder : s->retired) {
        delete holder;
    }
    delete s->current;
    delete s->incoming;
    delete s->filter;
    delete[] s->window;
    delete s;
}

LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond, LV2_Worker_Respond_Handle to,
                       uint32_t size, const void* data) {
    Job job{};
    memcpy(&job, data, std::min<size_t>(size, sizeof job));
    return self(handle).work(respond, to, job);
}

LV2_Worker_Status work_response(LV2_Handle handle, uint32_t, const void* data) {
    Holder* holder = nullptr;
    memcpy(&holder, data, sizeof holder);
    self(handle).work_response(holder);
    return LV2_WORKER_SUCCESS;
}

LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store, LV2_State_Handle to, uint32_t,
                      const LV2_Feature* const* features) {
    self(handle).save(store, to, features);
    return LV2_STATE_SUCCESS;
}

LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve, LV2_State_Handle from,
                         uint32_t, const LV2_Feature* const* features) {
    self(handle).restore(retrieve, from, features);
    return LV2_STATE_SUCCESS;
}

const void* extension_data(const char* uri) {
    static const LV2_State_Interface state = {save, restore};
    static const LV2_Worker_Interface worker = {work, work_response, nullptr};
    if (strcmp(uri, LV2_STATE__interface) == 0) {
        return &state;
    }
    return strcmp(uri, LV2_WORKER__interface) == 0 ? &worker : nullptr;
}

#define BUG(name, rule)                                                                                      \
    {SAMPLER_URI name, instantiate, connect_port, activate, run, nullptr, cleanup, extension_data},
const LV2_Descriptor descriptors[] = {
#include "bugs.def"
    BUG("sound", "")};

} // namespace

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    return index < std::size(descriptors) ? &descriptors[index] : nullptr;
}
