// load-host BUNDLE/ URI REFERENCES PER_SECOND
//
// Runs a plugin of plugins.c until it has made so many references, at that pace or, for 0, at full speed. It
// has one thread, which is the worker too. In the end it prints its peak resident memory in kilobytes.
#include "load.h"

#include <dlfcn.h>
#include <lv2/worker/worker.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <time.h>

typedef struct {
    void* messages[2 * REFERENCES_PER_CYCLE];
    size_t count;
} Queue;

static Queue jobs, responses;

static LV2_Worker_Status enqueue(void* handle, uint32_t size, const void* data) {
    Queue* queue = handle;
    memcpy(&queue->messages[queue->count++], data, size);
    return LV2_WORKER_SUCCESS;
}

// What has been delivered is wiped, so that the host holds no pointer to a leaked block.
static void serve(const LV2_Worker_Interface* worker, LV2_Handle plugin) {
    while (jobs.count) {
        for (size_t i = 0; i < jobs.count; i++) {
            worker->work(plugin, enqueue, &responses, sizeof(void*), &jobs.messages[i]);
        }
        jobs = (Queue){0};
        for (size_t i = 0; i < responses.count; i++) {
            worker->work_response(plugin, sizeof(void*), &responses.messages[i]);
        }
        responses = (Queue){0};
    }
}

static void wait_until(struct timespec start, double seconds) {
    const long nanos = start.tv_nsec + (long)(seconds * 1e9);
    const struct timespec due = {start.tv_sec + nanos / 1000000000, nanos % 1000000000};
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
}

int main(int count, char** arguments) {
    if (count != 5) {
        return 2;
    }
    char path[4096];
    snprintf(path, sizeof path, "%sload.so", arguments[1]);
    const LV2_Descriptor_Function describe =
        (LV2_Descriptor_Function)dlsym(dlopen(path, RTLD_NOW), "lv2_descriptor");
    const LV2_Descriptor* descriptor = describe(0);
    for (uint32_t i = 1; strcmp(descriptor->URI, arguments[2]); i++) {
        descriptor = describe(i);
    }
    LV2_Worker_Schedule schedule = {&jobs, enqueue};
    const LV2_Feature* features[] = {&(LV2_Feature){LV2_WORKER__schedule, &schedule}, NULL};
    LV2_Handle plugin = descriptor->instantiate(descriptor, 48000, arguments[1], features);
    const LV2_Worker_Interface* worker = descriptor->extension_data(LV2_WORKER__interface);
    const double pace = atof(arguments[4]);
    struct timespec start;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (long made = 0; made < atol(arguments[3]); made += REFERENCES_PER_CYCLE) {
        if (pace > 0) {
            wait_until(start, (double)made / pace);
        }
        descriptor->run(plugin, 64);
        serve(worker, plugin);
    }
    descriptor->cleanup(plugin);
    FILE* status = fopen("/proc/self/status", "r");
    for (char line[256]; fgets(line, sizeof line, status);) {
        if (!strncmp(line, "VmHWM:", 6)) {
            fputs(line + 6, stdout);
        }
    }
}
