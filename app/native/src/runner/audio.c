#include "audio.h"

#include "wire.h"

#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SINE_HERTZ = 440, IMPULSE_PERIOD = 4096 };

static void map_file(Audio* audio, const char* file) {
    const int fd = open(file, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (fd < 0 || fstat(fd, &status)) {
        die("cannot read %s", file);
    }
    audio->file_size = (size_t)status.st_size;
    if (audio->file_size &&
        (audio->file = mmap(NULL, audio->file_size, PROT_READ, MAP_PRIVATE, fd, 0)) == MAP_FAILED) {
        die("cannot map %s", file);
    }
    close(fd);
}

void audio_set(Audio* audio, AudioKind kind, uint32_t channels, const char* file) {
    if (audio->file) {
        munmap(audio->file, audio->file_size);
    }
    *audio = (Audio){.kind = kind, .rate = audio->rate, .channels = channels};
    if (kind >= AUDIO_FILE) {
        map_file(audio, file);
    }
}

// The finaliser of SplitMix64.
static float noise(uint64_t position, uint32_t channel) {
    uint64_t bits = (position + 1) * 0x9E3779B97F4A7C15 + channel;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return (float)(int32_t)(bits >> 32) / 0x1p31f;
}

static float from_file(const Audio* audio, uint64_t position, uint32_t channel) {
    const uint64_t length = audio->file_size / sizeof(float) / audio->channels;
    if (!length || (audio->kind == AUDIO_FILE && position >= length)) {
        return 0;
    }
    return audio->file[position % length * audio->channels + channel % audio->channels];
}

static float sample(const Audio* audio, uint64_t position, uint32_t channel) {
    switch (audio->kind) {
    case AUDIO_NOISE:
        return noise(position, channel);
    case AUDIO_SINE:
        return (float)sin(2 * M_PI * SINE_HERTZ * (double)position / audio->rate);
    case AUDIO_IMPULSES:
        return position % IMPULSE_PERIOD == 0;
    default:
        return from_file(audio, position, channel);
    }
}

void audio_fill(const Audio* audio, uint32_t channel, float* samples, uint32_t frames) {
    if (audio->kind == AUDIO_SILENCE) {
        memset(samples, 0, frames * sizeof *samples);
        return;
    }
    for (uint32_t i = 0; i < frames; i++) {
        samples[i] = sample(audio, audio->position + i, channel);
    }
}
