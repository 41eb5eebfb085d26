// The worker extension. Jobs run on a thread of their own, but only while the audio thread waits
// for them, so that the same input always gives the same order of calls.
#pragma once

#include "wire.h"

#include <lv2/worker/worker.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>

typedef struct Message Message;

typedef struct {
    Message* first;
    Message* last;
    uint32_t length;
} Queue;

typedef struct {
    LV2_Worker_Schedule schedule;
    LV2_Handle plugin;
    const LV2_Worker_Interface* interface; // NULL if the plugin has none
    pthread_mutex_t lock;                  // guards the queues: a plugin may schedule from any thread
    Queue jobs;
    Queue responses;
    pthread_t thread;
    sem_t begin;
    sem_t done;
    bool stopping;
    int64_t cycle; // the instance's latest run()
    struct {
        int64_t cycle;
        Bytes arrivals;
        uint32_t used;
    } plan;
} Worker;

// Makes the schedule feature, which instantiate needs.
void worker_init(Worker* worker);
void worker_start(Worker* worker, LV2_Handle plugin, const LV2_Worker_Interface* interface);

// Responses to the jobs of `cycle` are held back until the cycles in `arrivals`, an i64 for each.
// Any other response arrives as soon as it can. Takes over `arrivals`.
void worker_plan(Worker* worker, int64_t cycle, Bytes arrivals);

// Does the jobs that are waiting, and returns when they are done.
void worker_work(Worker* worker);

// What follows run(): jobs, the responses that are due, end_run, and the jobs that those scheduled.
void worker_end_cycle(Worker* worker);

// Ends the thread and drops what was not delivered.
void worker_stop(Worker* worker);
