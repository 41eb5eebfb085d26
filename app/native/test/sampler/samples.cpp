/* Loading a sample in the worker, and handing it to the audio thread and back. */
#include "sampler.h"

#include <cstdio>
#include <cstring>
#include <stdexcept>

namespace {

struct WaveHeader {
    char riff[4];
    uint32_t size;
    char wave[4];
};

/* Takes the data chunk as 16-bit frames of one channel, whatever the file says of itself. */
bool read_frames(FILE* file, std::vector<float>& frames) {
    char id[4];
    uint32_t size = 0;
    while (fread(id, 4, 1, file) == 1 && fread(&size, 4, 1, file) == 1) {
        if (memcmp(id, "data", 4) == 0) {
            std::vector<int16_t> raw(std::min(size / 2, 1u << 22));
            raw.resize(fread(raw.data(), 2, raw.size(), file));
            frames = std::vector<float>(raw.begin(), raw.end());
            return !frames.empty();
        }
        fseek(file, size + size % 2, SEEK_CUR);
    }
    return false;
}

} // namespace

Holder* Sampler::load(const char* path) {
    FILE* file = fopen(path, "rb");
    if (!file && bug != "missing-file") {
        say(uris.error, "Cannot open", path);
        return nullptr;
    }
    auto* header = new WaveHeader();                                // bug: leak-on-bad-file
    const bool whole = fread(header, sizeof *header, 1, file) == 1; // bug: missing-file
    if (!whole || memcmp(header->riff, "RIFF", 4) != 0) {
        fclose(file);
        if (bug != "leak-on-bad-file") {
            delete header;
        }
        if (bug == "garbage-file") {
            throw std::runtime_error("not a WAVE file");
        }
        say(uris.error, "Not a WAVE file:", path);
        return nullptr;
    }
    delete header;
    auto sample = std::make_shared<Sample>();
    sample->path = path;
    const bool loaded = read_frames(file, sample->frames);
    fclose(file);
    if (!loaded) {
        say(uris.error, "No sound in", path);
        return nullptr;
    }
    say(uris.note, "Loaded", path);
    return new Holder{sample}; // bug: leak-on-replace, leak-on-second-load
}

/* Has the worker free it. What the worker refuses waits for cleanup(). */
void Sampler::retire(Holder* holder) {
    const Job job{Job::DISCARD, holder, ""};
    if (holder &&
        schedule->schedule_work(schedule->handle, offsetof(Job, path), &job) != LV2_WORKER_SUCCESS &&
        retired.size() < retired.capacity()) {
        retired.push_back(holder);
    }
}

/* Makes it the sample that sounds. The caller disposes of the one before. */
void Sampler::install(Holder* holder) {
    for (Voice& voice : voices) {
        if (bug == "shorter-sample" && voice.sample && holder) {
            voice.sample = holder->sample.get();
        } else if (bug != "voice-keeps-sample") {
            voice = Voice();
        }
    }
    current = holder;
    announce = true;
}

LV2_Worker_Status Sampler::work(LV2_Worker_Respond_Function respond, LV2_Worker_Respond_Handle to,
                                const Job& job) {
    const std::lock_guard<std::mutex> lock(mutex);
    if (job.what == Job::DISCARD) {
        delete job.holder;
        if (bug == "holder-read-after-free") {
            Holder* volatile freed = job.holder;
            say(uris.note, "Freed", freed->sample ? "a sample" : "nothing"); // bug: holder-read-after-free
        }
        return LV2_WORKER_SUCCESS;
    }
    Holder* holder = load(job.path);
    if (holder && respond(to, sizeof holder, &holder) != LV2_WORKER_SUCCESS) {
        delete holder;
    }
    return LV2_WORKER_SUCCESS;
}

/* The next run() installs it. */
void Sampler::work_response(Holder* holder) {
    if (bug == "free-in-response") {
        Holder* old = current;
        install(holder);
        delete old; // bug: free-in-response
        return;
    }
    if (bug != "leak-on-second-load") {
        retire(incoming);
    }
    incoming = holder;
}
