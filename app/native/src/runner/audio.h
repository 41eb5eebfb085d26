// What an instance's audio inputs get. Each sample follows from its position, so it is the same every time.
#pragma once

#include <stddef.h>
#include <stdint.h>

// In the order of Audio.Kind in Java.
typedef enum { AUDIO_SILENCE, AUDIO_NOISE, AUDIO_SINE, AUDIO_IMPULSES, AUDIO_FILE, AUDIO_LOOP } AudioKind;

typedef struct {
    AudioKind kind;
    double rate;
    uint64_t position; // frames since it was set
    float* file;       // interleaved
    size_t file_size;
    uint32_t channels;
} Audio;

// `file` holds interleaved floats, and is read only for the kinds that need it.
void audio_set(Audio* audio, AudioKind kind, uint32_t channels, const char* file);

// Does not move the position.
void audio_fill(const Audio* audio, uint32_t channel, float* samples, uint32_t frames);
