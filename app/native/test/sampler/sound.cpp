/* The voices, and a drive, a filter and an echo for them and the audio input. */
#include "sampler.h"

#include <algorithm>
#include <cmath>

void Sampler::start_notes() {
    for (size_t i = 0; i < note_count && (current || bug == "no-default-state"); i++) {
        const Sample* sample = current->sample.get(); // bug: no-default-state
        voices[notes[i] % std::min<int>(polyphony, MAX_VOICES)] = {sample, 0, sample->frames.size(),
                                                                   notes[i]};
    }
    note_count = 0;
}

void Sampler::play(Voice& voice, uint32_t frames) {
    const double step = std::exp2((voice.note - 60 + *tune) / 12);
    const float* data = voice.sample->frames.data(); // bug: voice-keeps-sample
    for (uint32_t i = 0; i < frames; i++) {
        scratch[i] += gain * data[size_t(voice.position)] / 32768; // bug: shorter-sample
        voice.position = std::fmod(voice.position + step, voice.end);
    }
}

void Sampler::process(uint32_t from, uint32_t frames) {
    for (uint32_t i = 0; i < frames; i++) {
        scratch[i] = in[from + i]; // bug: long-block
        if (bug == "writes-input" && in != out) {
            in[from + i] *= 0.5f;
        }
    }
    for (Voice& voice : voices) {
        if (voice.sample) {
            play(voice, frames);
        }
    }

    const int chosen = std::clamp<int>(*mode, 1, MODES) - 1;
    float drive = drives[bug == "last-mode" ? chosen + 1 : chosen]; // bug: last-mode
    if (rolling) {
        drive *= accents[bug == "last-beat" ? size_t(std::ceil(beat)) : size_t(beat)]; // bug: last-beat
        beat = std::fmod(beat + 2 * frames / rate, BEATS);
    }
    const float turn = 2 * M_PI * *cutoff / rate;
    const float f = bug == "highest-cutoff" && *cutoff > 15000 ? turn : std::clamp(turn, 0.f, 0.7f);
    const size_t delay = rate / 20;
    for (uint32_t i = 0; i < frames; i++) {
        const float x = std::clamp(scratch[i] * drive, -1.f, 1.f);
        const int index = std::fabs(x) * (bug == "full-scale" ? CURVE : CURVE - 1);
        const float shaped = std::copysign(curve[index], x); // bug: full-scale, shared-table
        filter->low += f * filter->band;
        filter->band += f * (shaped - filter->low - filter->band);
        out[from + i] = filter->low + 0.3f * echo[echo_at]; // bug: high-rate
        echo[echo_at] = shaped;
        echo_at = (echo_at + 1) % delay;
    }
}

void Sampler::render(uint32_t frames) {
    const uint32_t piece = bug == "long-block" ? frames : uint32_t(SCRATCH);
    for (uint32_t from = 0; from < frames; from += piece) {
        process(from, std::min(piece, frames - from));
    }
    if (bug == "one-frame-more") {
        out[frames] = 0; // bug: one-frame-more
    }

    uint32_t sounding = 0;
    float peak = bug == "level-of-silence" ? 0 : 1e-6f;
    for (uint32_t i = 0; i < frames; i++) {
        sounding += out[i] != 0;
        peak = std::max(peak, std::fabs(out[i]));
    }
    if (frames || bug == "empty-block") {
        window[0] = 100 * sounding / frames; // bug: empty-block
    }
    if (level || bug == "no-level-port") {
        *level = 20 * std::log10(peak); // bug: no-level-port
    }
}
