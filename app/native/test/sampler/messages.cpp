/* Reading the control port, and answering on the notify port. */
#include "sampler.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstring>

void Sampler::read_messages() {
    LV2_ATOM_SEQUENCE_FOREACH(control, event) {
        const auto* object = reinterpret_cast<const LV2_Atom_Object*>(&event->body);
        if (event->body.type == uris.midi) {
            on_midi(reinterpret_cast<const uint8_t*>(event + 1), event->body.size);
        } else if (!lv2_atom_forge_is_object_type(&forge, event->body.type)) {
            continue;
        } else if (object->body.otype == uris.set) {
            on_set(object);
        } else if (object->body.otype == uris.position) {
            on_position(object);
        } else if (object->body.otype == uris.get && bug != "ignores-get") {
            announce = true;
        }
    }
}

void Sampler::on_midi(const uint8_t* bytes, uint32_t size) {
    if (size != 3) {
        return;
    }
    const int kind = bytes[0] & 0xF0;
    const bool all_off = kind == 0xB0 && (bytes[1] == 120 || bytes[1] == 123);
    if (kind == 0x90 && bytes[2] && (note_count < MAX_NOTES || bug == "note-flood")) {
        notes[note_count++] = bytes[1]; // bug: note-flood
        if (bug == "print-in-run") {
            fprintf(stderr, "note %d\n", bytes[1]); // bug: print-in-run
        }
    } else if (kind == 0x80 || kind == 0x90 || all_off) {
        for (Voice& voice : voices) {
            if (all_off || voice.note == bytes[1]) {
                voice = Voice();
            }
        }
    }
}

void Sampler::on_set(const LV2_Atom_Object* set) {
    const LV2_Atom* property = nullptr;
    const LV2_Atom* value = nullptr;
    lv2_atom_object_get(set, uris.property, &property, uris.value, &value, 0);
    if ((!property && bug != "set-without-property") || (!value && bug != "set-without-value")) {
        return;
    }
    if (property->type != forge.URID) { // bug: set-without-property
        return;
    }
    const LV2_URID key = reinterpret_cast<const LV2_Atom_URID*>(property)->body;
    const LV2_URID type = value->type; // bug: set-without-value
    const char* text = static_cast<const char*>(LV2_ATOM_BODY_CONST(value));
    if (key == uris.gain) {
        const auto* number = type == forge.Float ? reinterpret_cast<const LV2_Atom_Float*>(value) : nullptr;
        if (!number && bug != "set-wrong-type") {
            return;
        }
        const float wanted = number->body; // bug: set-wrong-type
        gain = std::isfinite(wanted) ? std::clamp(wanted, 0.f, 2.f) : gain;
        if (bug == "error-on-good-set") {
            say(uris.error, "No subject in", "patch:Set");
        }
    } else if (key == uris.voices && type == forge.Int) {
        const int32_t wanted = reinterpret_cast<const LV2_Atom_Int*>(value)->body;
        polyphony = std::clamp<int32_t>(wanted, 1, bug == "set-out-of-range" ? INT32_MAX : MAX_VOICES);
        voices[std::min(polyphony - 1, 2 * MAX_VOICES)].note = -1; // bug: set-out-of-range
    } else if (key == uris.name && type == forge.String) {
        const size_t length =
            strnlen(text, bug == "long-name" ? value->size : std::min(value->size, MAX_NAME - 1u));
        name[length] = 0; // bug: long-name
        memcpy(name.data(), text, length);
    } else if (key == uris.sample && type == forge.Path && value->size > 1 && value->size < MAX_PATH) {
        Job job{Job::LOAD, nullptr, ""};
        memcpy(job.path, text, value->size);
        if (bug == "string-in-run") {
            last_path = std::string(job.path) + " is being loaded"; // bug: string-in-run
        }
        schedule->schedule_work(schedule->handle, offsetof(Job, path) + value->size + 1, &job);
        return;
    }
    send(key);
    if (bug == "misspelt-notice" && forge.size - forge.offset >= 32) {
        LV2_Atom_Forge_Frame notice;
        lv2_atom_forge_frame_time(&forge, 0);
        lv2_atom_forge_object(&forge, &notice, 0, uris.changed);
        lv2_atom_forge_pop(&forge, &notice);
    }
}

void Sampler::on_position(const LV2_Atom_Object* position) {
    const LV2_Atom_Float* speed = nullptr;
    const LV2_Atom_Float* bar_beat = nullptr;
    lv2_atom_object_get(position, uris.speed, &speed, uris.beat, &bar_beat, 0);
    if (speed && speed->atom.type == forge.Float) {
        rolling = speed->body > 0;
    }
    if (bar_beat && bar_beat->atom.type == forge.Float && std::isfinite(bar_beat->body)) {
        beat = std::fmod(std::fabs(bar_beat->body), BEATS);
    }
}

/* Sends a property's value, if it is one of ours and there is room. */
void Sampler::send(LV2_URID key) {
    const char* text = key == uris.name ? name.data() : current ? current->sample->path.c_str() : "";
    const bool known = key == uris.gain || key == uris.voices || key == uris.name || key == uris.sample;
    if (!known || forge.size - forge.offset < 80 + strlen(text)) {
        return;
    }
    LV2_Atom_Forge_Frame set;
    lv2_atom_forge_frame_time(&forge, 0);
    lv2_atom_forge_object(&forge, &set, 0, uris.set);
    lv2_atom_forge_key(&forge, uris.property);
    lv2_atom_forge_urid(&forge, key);
    lv2_atom_forge_key(&forge, uris.value);
    if (key == uris.gain) {
        lv2_atom_forge_float(&forge, gain);
    } else if (key == uris.voices) {
        lv2_atom_forge_int(&forge, polyphony);
    } else {
        lv2_atom_forge_typed_string(&forge, key == uris.name ? forge.String : forge.Path, text, strlen(text));
    }
    lv2_atom_forge_pop(&forge, &set);
}

/* A picture of the sample, for a UI. */
void Sampler::send_overview() {
    float peaks[512] = {};
    if (!current || (forge.size - forge.offset < sizeof peaks + 80 && bug != "full-output")) {
        return;
    }
    const std::vector<float>& frames = current->sample->frames;
    for (size_t i = 0; i < std::size(peaks); i++) {
        peaks[i] = std::fabs(frames[i * frames.size() / std::size(peaks)]);
    }
    LV2_Atom_Forge_Frame overview;
    lv2_atom_forge_frame_time(&forge, 0);
    lv2_atom_forge_object(&forge, &overview, 0, uris.overview);
    lv2_atom_forge_key(&forge, uris.peaks);
    lv2_atom_forge_vector(&forge, sizeof(float), forge.Float, std::size(peaks), peaks);
    lv2_atom_forge_pop(&forge, &overview);
}
