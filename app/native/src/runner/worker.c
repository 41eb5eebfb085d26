#include "worker.h"

#include <sched.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_QUEUED = 65536 };

struct Message {
    Message* next;
    int64_t due;
    int64_t cycle; // that scheduled the job
    uint32_t batch;
    Bytes response_delays;
    uint32_t size;
    alignas(16) uint8_t data[];
};

// A mutex would order every job after the latest run(), and so hide races from ThreadSanitizer.
static void lock(Worker* worker) {
    while (__atomic_test_and_set(&worker->locked, __ATOMIC_ACQUIRE)) {
        sched_yield();
    }
}

static void unlock(Worker* worker) {
    __atomic_clear(&worker->locked, __ATOMIC_RELEASE);
}

static uint32_t delay_of(Bytes delays, uint32_t index) {
    const uint32_t count = delays.size / sizeof(uint32_t);
    return count ? ((const uint32_t*)delays.data)[index < count ? index : count - 1] : 0;
}

static Message* message_new(uint32_t size, const void* data) {
    Message* message = allocate(sizeof *message + size);
    message->size = size;
    if (size) {
        memcpy(message->data, data, size);
    }
    return message;
}

static void message_free(Message* message) {
    free(message->response_delays.data);
    free(message);
}

static LV2_Worker_Status push(Worker* worker, Queue* queue, Message* message) {
    order_release(message);
    lock(worker);
    const bool fits = queue->length < MAX_QUEUED;
    if (fits) {
        *(queue->length++ ? &queue->last->next : &queue->first) = message;
        queue->last = message;
    }
    unlock(worker);
    if (!fits) {
        message_free(message);
    }
    return fits ? LV2_WORKER_SUCCESS : LV2_WORKER_ERR_NO_SPACE;
}

// Returns the first message if it is due by `cycle`, else NULL.
static Message* pop(Worker* worker, Queue* queue, int64_t cycle) {
    lock(worker);
    Message* message = queue->length && queue->first->due <= cycle ? queue->first : NULL;
    if (message) {
        queue->first = message->next;
        queue->length--;
    }
    unlock(worker);
    if (message) {
        order_acquire(message);
    }
    return message;
}

static LV2_Worker_Status schedule(LV2_Worker_Schedule_Handle handle, uint32_t size, const void* data) {
    Worker* worker = handle;
    if (size && !data) {
        return LV2_WORKER_ERR_UNKNOWN;
    }
    Message* job = message_new(size, data);
    lock(worker);
    job->cycle = worker->cycle;
    job->batch = worker->batch;
    job->due = worker->cycle + delay_of(worker->job_delays, worker->scheduled++);
    job->response_delays = copy_bytes(worker->response_delays.data, worker->response_delays.size);
    unlock(worker);
    return push(worker, &worker->jobs, job);
}

static LV2_Worker_Status respond(LV2_Worker_Respond_Handle handle, uint32_t size, const void* data) {
    Worker* worker = handle;
    if (size && !data) {
        return LV2_WORKER_ERR_UNKNOWN;
    }
    Message* response = message_new(size, data);
    lock(worker);
    const Message* job = worker->job;
    response->due = job ? job->cycle + delay_of(job->response_delays, worker->answers++) : INT64_MIN;
    unlock(worker);
    return push(worker, &worker->responses, response);
}

static void set_job(Worker* worker, const Message* job) {
    lock(worker);
    worker->job = job;
    if (job && job->batch != worker->answered_batch) {
        worker->answered_batch = job->batch;
        worker->answers = 0;
    }
    unlock(worker);
}

static void do_jobs(void* argument) {
    Worker* worker = argument;
    for (; worker->jobs_due; worker->jobs_due--) {
        Message* job = pop(worker, &worker->jobs, INT64_MAX);
        set_job(worker, job);
        worker->interface->work(worker->plugin, respond, worker, job->size, job->data);
        set_job(worker, NULL);
        message_free(job);
    }
}

// They are counted first, since a job may schedule another for ever.
static bool count_due_jobs(Worker* worker) {
    lock(worker);
    const Message* job = worker->interface && worker->jobs.length ? worker->jobs.first : NULL;
    for (; job && job->due <= worker->cycle; job = job->next) {
        worker->jobs_due++;
    }
    unlock(worker);
    return worker->jobs_due;
}

void worker_init(Worker* worker) {
    *worker = (Worker){.schedule = {worker, schedule}, .cycle = -1};
}

void worker_start(Worker* worker, LV2_Handle plugin, const LV2_Worker_Interface* interface) {
    if (interface && interface->work) {
        worker->plugin = plugin;
        worker->interface = interface;
        helper_start(&worker->helper, "worker", do_jobs, worker);
    }
}

void worker_delay(Worker* worker, Bytes jobs, Bytes responses) {
    lock(worker);
    free(worker->job_delays.data);
    free(worker->response_delays.data);
    worker->job_delays = jobs;
    worker->response_delays = responses;
    worker->batch++;
    worker->scheduled = 0;
    unlock(worker);
}

void worker_work(Worker* worker) {
    if (count_due_jobs(worker)) {
        helper_call(&worker->helper);
    }
}

void worker_begin(Worker* worker) {
    if (count_due_jobs(worker)) {
        helper_begin(&worker->helper);
    }
}

void worker_next_cycle(Worker* worker) {
    lock(worker);
    worker->cycle++;
    worker->batch++;
    worker->scheduled = 0;
    unlock(worker);
}

void worker_respond(Worker* worker) {
    for (Message* response; (response = pop(worker, &worker->responses, worker->cycle));) {
        if (worker->interface->work_response) {
            worker->interface->work_response(worker->plugin, response->size, response->data);
        }
        message_free(response);
    }
}

void worker_end_run(Worker* worker) {
    if (worker->interface && worker->interface->end_run) {
        worker->interface->end_run(worker->plugin);
    }
}

static void drop_all(Worker* worker, Queue* queue) {
    for (Message* message; (message = pop(worker, queue, INT64_MAX));) {
        message_free(message);
    }
}

void worker_stop(Worker* worker) {
    helper_stop(&worker->helper);
    worker->interface = NULL;
    drop_all(worker, &worker->jobs);
    drop_all(worker, &worker->responses);
    worker_delay(worker, (Bytes){0}, (Bytes){0});
}
