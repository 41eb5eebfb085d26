// Makes many instances of one plugin and frees some. Prints the seconds of CPU time that the frees took.
//   many-host URI MADE FREED [LINGER_MS]
// With a time to linger, it then ends as if it were killed.
#include <lilv/lilv.h>
#include <lv2/worker/worker.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define URI_LIMIT 16384

static LV2_URID map(LV2_URID_Map_Handle unused __attribute__((unused)), const char* uri) {
    static char* uris[URI_LIMIT];
    LV2_URID id = 1;
    while (id < URI_LIMIT && uris[id] && strcmp(uris[id], uri)) {
        ++id;
    }
    if (id < URI_LIMIT && !uris[id]) {
        uris[id] = strdup(uri);
    }
    return id % URI_LIMIT;
}

static LV2_Worker_Status refuse(void* handle, uint32_t size, const void* data) {
    (void)handle, (void)size, (void)data;
    return LV2_WORKER_ERR_NO_SPACE;
}

static double cpu_seconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char** argv) {
    if (argc < 4) {
        return 2;
    }
    LilvWorld* world = lilv_world_new();
    lilv_world_load_all(world);
    const LilvPlugin* plugin =
        lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), lilv_new_uri(world, argv[1]));
    const LV2_Feature* features[] = {
        &(LV2_Feature){LV2_URID__map, &(LV2_URID_Map){NULL, map}},
        &(LV2_Feature){LV2_WORKER__schedule, &(LV2_Worker_Schedule){NULL, refuse}}, NULL};
    const int made = atoi(argv[2]);
    LilvInstance** instances = calloc((size_t)made, sizeof *instances);
    for (int i = 0; i < made; ++i) {
        if (!plugin || !(instances[i] = lilv_plugin_instantiate(plugin, 48000, features))) {
            fprintf(stderr, "many-host: cannot make an instance of %s\n", argv[1]);
            return 2;
        }
    }
    const double start = cpu_seconds();
    for (int i = 0; i < atoi(argv[3]) && i < made; ++i) {
        lilv_instance_free(instances[i]);
    }
    printf("%.6f\n", cpu_seconds() - start);
    if (argc > 4) {
        fflush(stdout);
        usleep((useconds_t)atoi(argv[4]) * 1000);
        raise(SIGKILL);
    }
    return 0;
}
