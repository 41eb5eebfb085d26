#include "worker.h"

#include "ports.h"

#include <stdlib.h>

typedef enum {
    STEP_SCHEDULE,
    STEP_WORK,
    STEP_RESPOND,
    STEP_RESPONSE,
    STEP_JOB_REFUSED,
    STEP_RESPONSE_REFUSED,
} Step;

enum { QUEUE_SIZE = 2048, HASHED_BYTES = 256, TAKEN = 1 };

// The messages that the host holds. A message cannot carry its job's number, so it is known again by its
// bytes.
typedef struct {
    uint32_t head;
    uint32_t tail;
    uint64_t messages[QUEUE_SIZE]; // hash << 32 | job; TAKEN; or 0 while vacant
} Queue;

struct Worker {
    LV2_Worker_Interface plugins;
    LV2_Worker_Respond_Function respond; // of the latest work(): these never overlap
    LV2_Worker_Respond_Handle respond_handle;
    uint32_t job;
    Queue requests;
    Queue responses;
};

static uint64_t hash(const uint8_t* data, uint32_t size) {
    uint32_t value = 2166136261u ^ size;
    for (uint32_t i = 0; data && i < size && i < HASHED_BYTES; i++) {
        value = (value ^ data[i]) * 16777619u;
    }
    return value | 1;
}

static uint64_t* queue_add(Queue* queue, const void* data, uint32_t size, uint32_t job) {
    uint64_t* slot = &queue->messages[__atomic_fetch_add(&queue->head, 1, __ATOMIC_ACQ_REL) % QUEUE_SIZE];
    STORE(*slot, hash(data, size) << 32 | job);
    return slot;
}

// The job of the oldest such message, or 0.
static uint32_t queue_take(Queue* queue, const void* data, uint32_t size) {
    const uint64_t wanted = hash(data, size);
    const uint32_t head = LOAD(queue->head);
    uint32_t tail = LOAD(queue->tail);
    if (head - tail > QUEUE_SIZE) {
        tail = head - QUEUE_SIZE;
    }
    uint32_t job = 0;
    for (uint32_t i = tail; i != head; i++) {
        uint64_t* slot = &queue->messages[i % QUEUE_SIZE];
        const uint64_t message = LOAD(*slot);
        if (message >> 32 == wanted) {
            job = (uint32_t)message;
            STORE(*slot, TAKEN);
            break;
        }
    }
    for (; tail != head && LOAD(queue->messages[tail % QUEUE_SIZE]) == TAKEN; tail++) {
        STORE(queue->messages[tail % QUEUE_SIZE], 0);
    }
    STORE(queue->tail, tail);
    return job;
}

static void record(TapInstance* instance, Step step, LV2_Worker_Status status, uint32_t job, const void* data,
                   uint32_t size) {
    const WorkFields fields = {step, status, job, data ? (uint32_t)smaller(size, MAX_COPY) : 0};
    emit(origin_of(instance), TAP_KIND_WORK, 0, (Part[]){PART(fields), {data, fields.size}}, 2);
    if (step <= STEP_RESPONSE && fields.size) {
        static const HeapVia vias[] = {HEAP_VIA_SCHEDULE_WORK, HEAP_VIA_WORK, HEAP_VIA_RESPOND,
                                       HEAP_VIA_WORK_RESPONSE};
        heap_inspect(LOAD(instance->heap), vias[step], job, data, fields.size);
    }
}

// The message goes on record first, since the host may act on it before it returns.
static LV2_Worker_Status hand_to_host(TapInstance* instance, Queue* queue, Step step, uint32_t job,
                                      LV2_Worker_Respond_Function function, void* handle, uint32_t size,
                                      const void* data) {
    uint64_t* slot = queue ? queue_add(queue, data, size, job) : NULL;
    record(instance, step, LV2_WORKER_SUCCESS, job, data, size);
    const HeapScope outer = heap_pause();
    const LV2_Worker_Status status = function(handle, size, data);
    heap_leave(outer);
    // A host that works at once passes on what work() returned: that is no refusal.
    if (status != LV2_WORKER_SUCCESS && (!slot || LOAD(*slot) > TAKEN)) {
        if (slot) {
            STORE(*slot, TAKEN);
        }
        record(instance, step == STEP_SCHEDULE ? STEP_JOB_REFUSED : STEP_RESPONSE_REFUSED, status, job, data,
               size);
    }
    return status;
}

// A call that we do not know of may be on the audio thread.
static bool may_schedule(TapCall call) {
    return lane_of(call) == LANE_AUDIO || call == TAP_CALL_RESTORE || call == TAP_CALL_SELECT_PROGRAM ||
           call == TAP_CALL_NONE;
}

LV2_Worker_Status worker_schedule(TapInstance* instance, const LV2_Worker_Schedule* hosts, uint32_t size,
                                  const void* data) {
    static uint32_t last_job;
    if (!may_schedule(current_call())) {
        scope_wrong_context(instance, "schedule_work()");
    }
    const uint32_t job = __atomic_add_fetch(&last_job, 1, __ATOMIC_RELAXED);
    Worker* worker = LOAD(instance->worker);
    return hand_to_host(instance, worker ? &worker->requests : NULL, STEP_SCHEDULE, job, hosts->schedule_work,
                        hosts->handle, size, data);
}

static LV2_Worker_Status respond(LV2_Worker_Respond_Handle handle, uint32_t size, const void* data) {
    TapInstance* instance = handle;
    if (lane_of(current_call()) == LANE_AUDIO) {
        scope_wrong_context(instance, "respond()");
    }
    Worker* worker = LOAD(instance->worker);
    return worker ? hand_to_host(instance, &worker->responses, STEP_RESPOND, LOAD(worker->job),
                                 LOAD(worker->respond), LOAD(worker->respond_handle), size, data)
                  : LV2_WORKER_ERR_UNKNOWN;
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function hosts_respond,
                              LV2_Worker_Respond_Handle respond_handle, uint32_t size, const void* data) {
    TapInstance* instance = registry_find_for(handle, TAP_CALL_WORK);
    Worker* worker = instance ? instance->worker : NULL;
    if (!worker) {
        return LV2_WORKER_ERR_UNKNOWN;
    }
    const uint32_t job = queue_take(&worker->requests, data, size);
    STORE(worker->respond, hosts_respond);
    STORE(worker->respond_handle, respond_handle);
    STORE(worker->job, job);
    Scope scope;
    scope_enter(&scope, instance, TAP_CALL_WORK, job);
    record(instance, STEP_WORK, LV2_WORKER_SUCCESS, job, data, size);
    const LV2_Worker_Status status =
        worker->plugins.work(instance->handle, hosts_respond ? respond : NULL, instance, size, data);
    scope_leave(&scope);
    return status;
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
    TapInstance* instance = registry_find_for(handle, TAP_CALL_WORK_RESPONSE);
    Worker* worker = instance ? instance->worker : NULL;
    if (!worker) {
        return LV2_WORKER_ERR_UNKNOWN;
    }
    // Inside run() or restore(), the outputs are not ours to look at yet.
    const bool nested = tap_context.instance == instance;
    const uint32_t job = queue_take(&worker->responses, data, size);
    Scope scope;
    scope_enter(&scope, instance, TAP_CALL_WORK_RESPONSE, job);
    record(instance, STEP_RESPONSE, LV2_WORKER_SUCCESS, job, data, size);
    if (!nested) {
        ports_before_addition(instance);
    }
    const LV2_Worker_Status status = worker->plugins.work_response(instance->handle, size, data);
    if (!nested) {
        ports_after_addition(instance);
    }
    scope_leave(&scope);
    return status;
}

static LV2_Worker_Status end_run(LV2_Handle handle) {
    TapInstance* instance = registry_find_for(handle, TAP_CALL_END_RUN);
    if (!instance || !instance->worker) {
        return LV2_WORKER_ERR_UNKNOWN;
    }
    Scope scope;
    scope_enter(&scope, instance, TAP_CALL_END_RUN, 0);
    ports_before_addition(instance);
    const LV2_Worker_Status status = instance->worker->plugins.end_run(instance->handle);
    ports_after_addition(instance);
    scope_leave(&scope);
    return status;
}

Worker* worker_new(const LV2_Worker_Interface* plugins) {
    Worker* worker = malloc(sizeof *worker);
    if (worker) {
        explicit_bzero(worker, sizeof *worker); // so that the audio thread meets no page fault
        worker->plugins = *plugins;
    }
    return worker;
}

const LV2_Worker_Interface* worker_wrap(const LV2_Worker_Interface* plugins) {
    static const LV2_Worker_Interface variants[2][2] = {
        {{work, NULL, NULL}, {work, NULL, end_run}},
        {{work, work_response, NULL}, {work, work_response, end_run}},
    };
    return plugins->work ? &variants[plugins->work_response != NULL][plugins->end_run != NULL] : plugins;
}
