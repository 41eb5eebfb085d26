// Prints the nanoseconds that one malloc() and its free() take outside any plugin, at best. Run it with
// LD_PRELOAD set to the tap, and to libpass-through.so.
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

int main(void) {
    static void* volatile live[LIVE];
    double best = 1e9;
    for (int round = 0; round < ROUNDS; ++round) {
        const double start = now();
        for (size_t i = 0; i < PAIRS; ++i) {
            free(live[i % LIVE]);
            live[i % LIVE] = malloc(16 + i % LIVE * 8);
        }
        const double each = (now() - start) / PAIRS;
        best = each < best ? each : best;
    }
    printf("%.2f\n", best);
    return 0;
}
