#include "worker.h"

#include "tap_link.h"

#include <errno.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_QUEUED = 65536 };

struct Message {
    Message* next;
    int64_t due;
    uint32_t size;
    alignas(16) uint8_t data[];
};

static LV2_Worker_Status push(Worker* worker, Queue* queue, int64_t due, uint32_t size, const void* data) {
    if (size && !data) {
        return LV2_WORKER_ERR_UNKNOWN;
    }
    Message* message = allocate(sizeof *message + size);
    message->due = due;
    message->size = size;
    if (size) {
        memcpy(message->data, data, size);
    }
    pthread_mutex_lock(&worker->lock);
    bool fits = queue->length < MAX_QUEUED;
    if (fits) {
        *(queue->length++ ? &queue->last->next : &queue->first) = message;
        queue->last = message;
    }
    pthread_mutex_unlock(&worker->lock);
    if (!fits) {
        free(message);
    }
    return fits ? LV2_WORKER_SUCCESS : LV2_WORKER_ERR_NO_SPACE;
}

// Returns the first message if it is due by `cycle`, else NULL.
static Message* pop(Worker* worker, Queue* queue, int64_t cycle) {
    pthread_mutex_lock(&worker->lock);
    Message* message = queue->length && queue->first->due <= cycle ? queue->first : NULL;
    if (message) {
        queue->first = message->next;
        queue->length--;
    }
    pthread_mutex_unlock(&worker->lock);
    return message;
}

static uint32_t length(Worker* worker, const Queue* queue) {
    pthread_mutex_lock(&worker->lock);
    uint32_t result = queue->length;
    pthread_mutex_unlock(&worker->lock);
    return result;
}

static LV2_Worker_Status schedule(LV2_Worker_Schedule_Handle handle, uint32_t size, const void* data) {
    Worker* worker = handle;
    return push(worker, &worker->jobs, INT64_MIN, size, data);
}

static LV2_Worker_Status respond(LV2_Worker_Respond_Handle handle, uint32_t size, const void* data) {
    Worker* worker = handle;
    int64_t due = INT64_MIN;
    if (worker->plan.cycle == worker->cycle && worker->plan.used < worker->plan.arrivals.size) {
        memcpy(&due, worker->plan.arrivals.data + worker->plan.used, sizeof due);
        worker->plan.used += sizeof due;
    }
    return push(worker, &worker->responses, due, size, data);
}

static void wait_for(sem_t* semaphore) {
    while (sem_wait(semaphore) && errno == EINTR) {
    }
}

static void* work_when_asked(void* argument) {
    Worker* worker = argument;
    tap_prepare_thread();
    for (wait_for(&worker->begin); !worker->stopping; wait_for(&worker->begin)) {
        // Counted first, since a job may schedule another for ever.
        for (uint32_t left = length(worker, &worker->jobs); left; left--) {
            Message* job = pop(worker, &worker->jobs, INT64_MAX);
            worker->interface->work(worker->plugin, respond, worker, job->size, job->data);
            free(job);
        }
        sem_post(&worker->done);
    }
    return NULL;
}

void worker_init(Worker* worker) {
    *worker = (Worker){.schedule = {worker, schedule}, .cycle = -1};
    pthread_mutex_init(&worker->lock, NULL);
    sem_init(&worker->begin, 0, 0);
    sem_init(&worker->done, 0, 0);
}

void worker_start(Worker* worker, LV2_Handle plugin, const LV2_Worker_Interface* interface) {
    if (interface && interface->work) {
        worker->plugin = plugin;
        worker->interface = interface;
        if (pthread_create(&worker->thread, NULL, work_when_asked, worker)) {
            die("cannot start a worker thread");
        }
        pthread_setname_np(worker->thread, "worker");
    }
}

void worker_plan(Worker* worker, int64_t cycle, Bytes arrivals) {
    free(worker->plan.arrivals.data);
    worker->plan.cycle = cycle;
    worker->plan.arrivals = arrivals;
    worker->plan.used = 0;
}

void worker_work(Worker* worker) {
    if (worker->interface && length(worker, &worker->jobs)) {
        sem_post(&worker->begin);
        wait_for(&worker->done);
    }
}

void worker_end_cycle(Worker* worker) {
    if (!worker->interface) {
        return;
    }
    worker_work(worker);
    for (Message* response; (response = pop(worker, &worker->responses, worker->cycle)); free(response)) {
        if (worker->interface->work_response) {
            worker->interface->work_response(worker->plugin, response->size, response->data);
        }
    }
    if (worker->interface->end_run) {
        worker->interface->end_run(worker->plugin);
    }
    worker_work(worker);
}

static void drop_all(Worker* worker, Queue* queue) {
    for (Message* message; (message = pop(worker, queue, INT64_MAX));) {
        free(message);
    }
}

void worker_stop(Worker* worker) {
    if (worker->interface) {
        worker->stopping = true;
        sem_post(&worker->begin);
        pthread_join(worker->thread, NULL);
        worker->interface = NULL;
    }
    drop_all(worker, &worker->jobs);
    drop_all(worker, &worker->responses);
    worker_plan(worker, 0, (Bytes){0});
}
