// Stray accesses, and calls that block on the audio thread. A finding names the line that ends in its case's
// name.
#include "scaffold.h"

#include <assert.h>
#include <fcntl.h>
#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#define UNUSED __attribute__((unused))

static volatile char sink;

static void keep_block(void** kept) {
    *kept = calloc(1, 64);
}

static void* make_block(void) {
    return calloc(1, 64);
}

static void free_kept(void** kept) {
    free(*kept);
}

static void write_last(Instance* self UNUSED, void** kept) {
    ((char*)*kept)[63] = 1;
}

static void write_past(Instance* self UNUSED, void** kept) {
    ((char*)*kept)[64] = 1; // writes-past
}

static void read_far_past(Instance* self UNUSED, void** kept) {
    sink = ((char*)*kept)[9000]; // reads-far-past
}

static void copy_without_end(void** kept) {
    const char* volatile name = "thirteen long";
    *kept = malloc(strlen(name)); // writes-one-more
    strcpy(*kept, name);
}

static void write_before(void** kept) {
    *kept = calloc(1, 40); // writes-before
    ((char*)*kept)[-1] = 0;
}

static void free_then_read(Instance* self UNUSED, void** kept) {
    static int notes;
    if (notes++ == 0) {
        free(*kept); // the free
    } else if (notes == 3) {
        sink = *(char*)*kept; // reads-freed
    }
}

static void keep_and_return(Instance* self, void** kept, void* made) {
    *kept = made;
    send_back(self, made);
}

static void request_and_read(Instance* self, void** kept) {
    static int notes;
    if (++notes == 1) {
        request(self, kept);
    } else if (notes == 3) {
        sink = *(char*)*kept; // reads-released
    }
}

static void discard(void* block) {
    free(block);
}

static void read_after_realloc(void** kept) {
    char* old = calloc(1, 32);
    *kept = realloc(old, 48);
    sink = old[0]; // reads-moved
}

static void free_long_after(void** kept UNUSED) {
    void* first = malloc(16);
    free(first);
    for (int i = 0; i < 2000; ++i) {
        free(malloc(16));
    }
    free(first); // frees-long-after
}

// Asserts what guards promise of memory, well beyond the number of mappings that the kernel allows.
static void use_many(void** kept) {
    enum { COUNT = 70000 };
    float** blocks = calloc(COUNT, sizeof *blocks);
    for (size_t i = 0; i < COUNT; ++i) {
        const size_t size = i % 2 ? 4100 : 20;
        blocks[i] = i % 3 ? malloc(size) : i % 9 ? aligned_alloc(64, size) : realloc(malloc(4), size);
        assert((uintptr_t)blocks[i] % (i % 3 || i % 9 == 0 ? 16 : 64) == 0);
        assert(isnan(blocks[i][4]) && isnan(*(double*)blocks[i]) && malloc_usable_size(blocks[i]) >= size);
        blocks[i][4] = 0;
    }
    for (size_t i = 0; i < COUNT; ++i) {
        free(blocks[i]);
    }
    const float* last = blocks[COUNT - 2];
    assert(isnan(last[4])); // it had no guard, and is still held back
    free(blocks);
    *kept = aligned_alloc(8192, 8192);
    assert((uintptr_t)*kept % 8192 == 0);
}

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static void lock(Instance* self UNUSED, void** kept UNUSED) {
    pthread_mutex_lock(&mutex); // locks
    pthread_mutex_unlock(&mutex);
}

static void* lock_in_work(void) {
    lock(NULL, NULL);
    usleep(1);
    return NULL;
}

static void stay_real_time(Instance* self, void** kept) {
    static sem_t semaphore;
    static pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    if (pthread_mutex_trylock(&mutex) == 0) {
        pthread_cond_signal(&condition);
        pthread_mutex_unlock(&mutex);
    }
    sem_post(&semaphore);
    clock_gettime(CLOCK_MONOTONIC, &(struct timespec){0});
    map_in_host(self); // which takes a lock there
    request(self, kept);
}

static void nap(Instance* self UNUSED, void** kept UNUSED) {
    usleep(1); // sleeps
}

static void print(Instance* self UNUSED, void** kept UNUSED) {
    fprintf(stderr, "%d %s %.1f %d %d %d %d\n", 1, "two", 3.0, 4, 5, 6, 7); // prints-in-run
}

static void use_file(Instance* self UNUSED, void** kept UNUSED) {
    close(open("/dev/null", O_RDONLY)); // opens
}

static void use_socket(Instance* self UNUSED, void** kept UNUSED) {
    send(-1, "", 0, 0); // sends
}

static void fail_assertion(Instance* self UNUSED, void** kept) {
    fputs("giving up\n", stderr);
    assert(*kept); // asserts
}

const Case guard_cases[] = {
    {"writes-last", .start = keep_block, .note = write_last, .stop = free_kept},
    {"writes-past", .start = keep_block, .note = write_past},
    {"reads-far-past", .start = keep_block, .note = read_far_past},
    {"writes-one-more", .start = copy_without_end, .stop = free_kept},
    {"writes-before", .start = write_before, .stop = free_kept},
    {"reads-freed", .start = keep_block, .note = free_then_read},
    {"reads-released", .note = request_and_read, .make = make_block, .take = keep_and_return,
     .discard = discard},
    {"reads-moved", .start = read_after_realloc},
    {"frees-long-after", .start = free_long_after},
    {"uses-many", .start = use_many, .stop = free_kept},
    {"locks", .note = lock},
    {"stays-real-time", .note = stay_real_time, .make = lock_in_work},
    {"sleeps", .note = nap},
    {"prints-in-run", .note = print},
    {"opens", .note = use_file},
    {"sends", .note = use_socket},
    {"asserts", .note = fail_assertion},
    {0},
};
