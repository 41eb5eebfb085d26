// The worker extension. Jobs run on a thread of their own, but only at fixed points between the audio
// thread's calls, so that the same input always gives the same order of calls.
#pragma once

#include "helper.h"
#include "wire.h"

#include <lv2/worker/worker.h>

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
    bool locked;                           // guards the queues: a plugin may schedule from any thread
    Queue jobs;
    Queue responses;
    Helper helper;
    int64_t cycle;         // the instance's latest run()
    Bytes job_delays;      // a u32 for each job of a batch; the last goes on for the rest
    Bytes response_delays; // likewise
    uint32_t batch;        // changes with the cycle, and with the delays
    uint32_t scheduled;    // jobs of this batch
    uint32_t jobs_due;     // for the thread to do
    const Message* job;    // that it is doing
    uint32_t answered_batch;
    uint32_t answers;
} Worker;

// Makes the schedule feature, which instantiate needs.
void worker_init(Worker* worker);
void worker_start(Worker* worker, LV2_Handle plugin, const LV2_Worker_Interface* interface);

// Sets how many cycles jobs and their responses are late. Takes over both lists.
void worker_delay(Worker* worker, Bytes jobs, Bytes responses);

// Does the jobs that are due, and returns when they are done.
void worker_work(Worker* worker);

// Starts them instead, to run beside the caller until helper_wait().
void worker_begin(Worker* worker);

// Just before run().
void worker_next_cycle(Worker* worker);

// Delivers the responses that are due.
void worker_respond(Worker* worker);
void worker_end_run(Worker* worker);

// Ends the thread and drops what was not delivered.
void worker_stop(Worker* worker);
