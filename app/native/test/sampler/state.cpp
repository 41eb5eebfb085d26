/* Saving and restoring the four properties. */
#include "sampler.h"

#include <lv2/core/lv2_util.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

constexpr uint32_t PLAIN = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;

void free_path(const LV2_Feature* const* features, char* path) {
    if (auto* host = static_cast<LV2_State_Free_Path*>(lv2_features_data(features, LV2_STATE__freePath))) {
        host->free_path(host->handle, path);
    } else {
        free(path);
    }
}

} // namespace

void Sampler::save(LV2_State_Store_Function store, LV2_State_Handle to, const LV2_Feature* const* features) {
    if (bug != "gain-not-saved") {
        store(to, uris.gain, &gain, sizeof gain, forge.Float, PLAIN);
    }
    store(to, uris.voices, &polyphony, sizeof polyphony, forge.Int, PLAIN);
    store(to, uris.name, name.data(), strlen(name.data()) + 1, forge.String, PLAIN);

    auto* paths = static_cast<LV2_State_Map_Path*>(lv2_features_data(features, LV2_STATE__mapPath));
    const Holder* holder = incoming ? incoming : current;
    if (holder && bug == "raw-path") {
        const std::string& path = holder->sample->path;
        store(to, uris.sample, path.c_str(), path.size() + 1, forge.Path, PLAIN);
    } else if (holder && paths) {
        char* path = paths->abstract_path(paths->handle, holder->sample->path.c_str());
        store(to, uris.sample, path, strlen(path) + 1, forge.Path, PLAIN);
        free_path(features, path);
    }
}

void Sampler::restore(LV2_State_Retrieve_Function retrieve, LV2_State_Handle from,
                      const LV2_Feature* const* features) {
    const auto find = [&](LV2_URID key, LV2_URID wanted) {
        size_t size = 0;
        uint32_t type = 0;
        uint32_t flags = 0;
        const void* value = retrieve(from, key, &size, &type, &flags);
        return type == wanted ? value : nullptr;
    };
    const auto* saved_gain = static_cast<const float*>(find(uris.gain, forge.Float));
    gain = saved_gain ? *saved_gain : 1;
    const auto* saved_voices = static_cast<const int32_t*>(find(uris.voices, forge.Int));
    polyphony = saved_voices || bug == "missing-key" ? *saved_voices : 4; // bug: missing-key
    polyphony = std::clamp<int32_t>(polyphony, 1, MAX_VOICES);
    const auto* saved_name = static_cast<const char*>(find(uris.name, forge.String));
    snprintf(name.data(), name.size(), "%s", saved_name ? saved_name : "");

    auto* paths = static_cast<LV2_State_Map_Path*>(lv2_features_data(features, LV2_STATE__mapPath));
    const auto* saved_path = static_cast<const char*>(find(uris.sample, forge.Path));
    Holder* holder = nullptr;
    if (saved_path && paths) {
        char* path = paths->absolute_path(paths->handle, saved_path);
        char* copy = strdup(path); // bug: path-not-freed
        free_path(features, path);
        holder = load(copy);
        if (bug != "path-not-freed") {
            free(copy);
        }
    }
    if (holder || bug != "keeps-old-sample") {
        delete current;
        delete incoming;
        incoming = nullptr;
        std::fill(voices.begin(), voices.end(), Voice());
        install(holder);
    }
    announce = true;
}
