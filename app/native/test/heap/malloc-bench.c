// Prints the nanoseconds that one malloc() and its free() take outside any plugin, at best, and then those of
// a lock and its unlock. Run it with LD_PRELOAD set to the tap, and to libpass-through.so.
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define ROUNDS 300
#define PAIRS 100000
#define LIVE 64

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static void allocate(size_t i) {
    static void* volatile live[LIVE];
    free(live[i % LIVE]);
    live[i % LIVE] = malloc(16 + i % LIVE * 8);
}

static void lock(size_t i) {
    static pthread_mutex_t mutexes[LIVE];
    pthread_mutex_lock(&mutexes[i % LIVE]);
    pthread_mutex_unlock(&mutexes[i % LIVE]);
}

static inline __attribute__((always_inline)) double best_of(void (*pair)(size_t)) {
    double best = 1e9;
    for (int round = 0; round < ROUNDS; ++round) {
        const double start = now();
        for (size_t i = 0; i < PAIRS; ++i) {
            pair(i);
        }
        const double each = (now() - start) / PAIRS;
        best = each < best ? each : best;
    }
    return best;
}

static void* idle(void* unused) {
    return unused;
}

int main(void) {
    printf("%.2f\n", best_of(allocate));
    // A host has threads, and only then does a lock cost what it does there.
    pthread_t thread;
    pthread_create(&thread, NULL, idle, NULL);
    pthread_join(thread, NULL);
    printf("%.2f\n", best_of(lock));
}
