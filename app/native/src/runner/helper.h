// A thread that does one task whenever it is told to. ThreadSanitizer cannot see how it is woken, so it
// sees only the order that is declared here, which is no more than a real host would give.
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    void (*task)(void*); // NULL while there is no thread
    void* argument;
    pthread_t thread;
    uint32_t begun;
    uint32_t done;
    bool stopping;
} Helper;

// What a thread did before a release is ordered before what another does after acquiring the same address.
void order_release(void* address);
void order_acquire(void* address);

void helper_start(Helper* helper, const char* name, void (*task)(void*), void* argument);

// The task runs beside the caller from the first call to the second.
void helper_begin(Helper* helper);
void helper_wait(Helper* helper);

// Orders all tasks so far before what the caller does next, and all it has done before later tasks.
void helper_order(Helper* helper);

// Does the task while the caller waits.
void helper_call(Helper* helper);

void helper_stop(Helper* helper);
