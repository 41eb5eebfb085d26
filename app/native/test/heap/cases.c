// Ways to use the heap, right and wrong. The tests rely on these sizes.
#include "scaffold.h"

#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <threads.h>
#include <unistd.h>

// 1,124 bytes in three blocks.
typedef struct {
    void* frames;
    void* name;
    long length;
} Sample;

static void* load_sample(void) {
    Sample* sample = calloc(1, 24);
    sample->frames = calloc(1, 1000);
    sample->name = calloc(1, 100);
    return sample;
}

static void free_sample(void* block) {
    Sample* sample = block;
    if (sample) {
        free(sample->frames);
        free(sample->name);
        free(sample);
    }
}

static void* make_block(void) {
    return strcpy(calloc(1, 64), "a block");
}

static void swap(Instance* self, void** kept, void* made) {
    if (*kept) {
        send_back(self, *kept);
    }
    *kept = made;
}

static void free_kept_sample(void** kept) {
    free_sample(*kept);
}

static void free_kept(void** kept) {
    free(*kept);
}

static void return_at_once(Instance* self, void** kept __attribute__((unused)), void* made) {
    send_back(self, made);
}

static void free_twice(void* block) {
    void* volatile copy = block;
    free(block);
    free(copy);
}

static void keep_block(void** kept) {
    *kept = make_block();
}

static void keep_large_block(void** kept) {
    *kept = calloc(1, 3 << 20);
}

static void free_kept_twice(void** kept) {
    free_twice(*kept);
}

static void grow_and_free(void* block) {
    free(realloc(block, 1 << 20));
}

static void grow_and_forget(void* block) {
    memset(realloc(block, 5000), 0, 5000);
}

// A list, which is freed in cleanup().
static void hoard(Instance* self __attribute__((unused)), void** kept, void* made) {
    *(void**)made = *kept;
    *kept = made;
}

static void free_hoard(void** kept) {
    for (void *block = *kept, *next = NULL; block; block = next) {
        next = *(void**)block;
        free(block);
    }
}

static void keep_freed_block(void** kept) {
    keep_block(kept);
    free_kept(kept);
}

static void write_kept(Instance* self, void** kept) {
    write_pointer(self, *kept);
}

static void write_made(Instance* self, void** kept __attribute__((unused)), void* made) {
    write_pointer(self, made);
}

static void write_kept_once(Instance* self, void** kept) {
    if (*kept) {
        write_pointer(self, *kept);
    }
    *kept = NULL;
}

// Three blocks of 32 bytes that point at each other.
static void lose_ring(void** kept __attribute__((unused))) {
    void** first = calloc(1, 32);
    void** second = first[1] = calloc(1, 32);
    void** third = second[1] = calloc(1, 32);
    third[1] = first;
}

// 1,023 bytes, each size from another function.
static void lose_every_kind(void** kept) {
    *kept = malloc(1);
    *kept = calloc(2, 1);
    *kept = realloc(malloc(100), 4);
    *kept = reallocarray(NULL, 2, 4);
    *kept = strdup("fifteen letters");
    *kept = memalign(64, 32);
    *kept = aligned_alloc(64, 64);
    *kept = posix_memalign(kept, 4096, 128) ? NULL : *kept;
    *kept = valloc(256);
    *kept = asprintf((char**)kept, "%511s", "") < 0 ? NULL : *kept;
}

// More blocks than the table first has room for.
static void lose_many(void** kept) {
    for (int i = 0; i < 200000; ++i) {
        void** node = calloc(1, 16);
        *node = *kept;
        *kept = node;
    }
}

// Both calls reach malloc through strdup, with the same stack pointer.
static void lose_second_copy(void** kept) {
    for (int i = 0; i < 2; ++i) {
        *kept = strdup("freed");
        free(*kept);
        *kept = strdup("lost"); // the second copy
    }
}

// 500 blocks of 64 bytes, which keep what their last user left in them.
static void lose_unwritten(void** kept) {
    for (int i = 0; i < 100; ++i) {
        *kept = malloc(64);
        *kept = realloc(malloc(8), 64);
        *kept = memalign(32, 64);
        *kept = aligned_alloc(32, 64);
        *kept = posix_memalign(kept, 32, 64) ? NULL : *kept;
    }
}

// Each realloc must leave the pointers that are in the array, which ends with NULL.
static void grow_array(void** kept) {
    for (size_t count = 0; count < 100; ++count) {
        void** array = *kept = realloc(*kept, (count + 2) * sizeof(void*));
        array[count] = make_block();
        array[count + 1] = NULL;
    }
}

static void free_array(void** kept) {
    for (void** item = *kept; *item; ++item) {
        free(*item);
    }
    free(*kept);
}

static void* cache;
static void* forgotten_cache;
static void** registry;
static _Thread_local void* per_thread;

__attribute__((constructor)) static void load(void) {
    registry = calloc(4, sizeof *registry);
}

__attribute__((destructor)) static void unload(void) {
    free_sample(cache);
    free(registry[2]);
    free(registry);
}

static void fill_caches(void** kept __attribute__((unused))) {
    cache = cache ? cache : load_sample();
    registry[2] = registry[2] ? registry[2] : make_block();
}

static void fill_forgotten_cache(void** kept __attribute__((unused))) {
    forgotten_cache = load_sample();
}

static void swap_global(Instance* self, void** kept __attribute__((unused)), void* made) {
    swap(self, &cache, made);
}

static void fill_thread_local(void** kept __attribute__((unused))) {
    per_thread = make_block();
}

static void use_stdio(void** kept __attribute__((unused))) {
    printf("%s", "\n");
}

static void set_variables(void** kept __attribute__((unused))) {
    setenv("HEAP_CASE", "first", 1);
    setenv("HEAP_CASE", "second", 1);
    putenv(strdup("HEAP_CASE_TOO=third"));
}

void* shared_table(void);

static void use_shared_table(void** kept) {
    *kept = shared_table();
}

static void* wait_for_ever(void* block) {
    while (block) {
        pause();
    }
    return NULL;
}

static void leave_block_to_thread(void** kept __attribute__((unused))) {
    pthread_t thread;
    pthread_create(&thread, NULL, wait_for_ever, make_block());
    pthread_detach(thread);
}

// ASan notices this in its own memcpy(), though the plugin was not built with it.
static void copy_from_freed(void** kept) {
    char copy[8];
    keep_freed_block(kept);
    memcpy(copy, *kept, sizeof copy);
}

static void request_many(Instance* self, void** kept) {
    for (int i = 0; i < 100; ++i) {
        request(self, kept);
    }
}

static void* make_in_thread(void* kept) {
    keep_block(kept);
    return NULL;
}

static int make_in_c11_thread(void* kept) {
    free_kept(kept);
    keep_block(kept);
    return 0;
}

static void use_threads(void** kept) {
    pthread_t first;
    pthread_create(&first, NULL, make_in_thread, kept);
    pthread_join(first, NULL);
    thrd_t second;
    thrd_create(&second, make_in_c11_thread, kept);
    thrd_join(second, NULL);
}

static void allocate_and_free(Instance* self __attribute__((unused)), void** kept) {
    *kept = malloc(48);
    free(*kept);
}

static void free_nothing(Instance* self __attribute__((unused)), void** kept) {
    free(*kept);
}

static void keep_path(char* path, void** kept) {
    *kept = path;
}

const Case c_cases[] = {
    {"sampler", .note = request, .make = load_sample, .take = swap, .discard = free_sample,
     .stop = free_kept_sample},
    {"sampler-forgets-last", .note = request, .make = load_sample, .take = swap, .discard = free_sample},
    {"sampler-forgets-all", .note = request, .make = load_sample},
    {"sampler-forgets-parts", .note = request, .make = load_sample, .take = return_at_once, .discard = free},
    {"sampler-in-global", .note = request, .make = load_sample, .take = swap_global, .discard = free_sample},
    {"frees-once", .note = request, .make = make_block, .take = return_at_once, .discard = free},
    {"frees-twice", .note = request, .make = make_block, .take = return_at_once, .discard = free_twice},
    {"frees-own-twice", .start = keep_block, .stop = free_kept_twice},
    {"frees-large-twice", .start = keep_large_block, .stop = free_kept_twice},
    {"resizes", .note = request, .make = make_block, .take = return_at_once, .discard = grow_and_free},
    {"resizes-and-forgets", .note = request, .make = make_block, .take = return_at_once,
     .discard = grow_and_forget},
    {"hoards", .note = request, .make = make_block, .take = hoard, .stop = free_hoard},
    {"writes-live", .start = keep_block, .note = write_kept, .stop = free_kept},
    {"writes-freed", .start = keep_freed_block, .note = write_kept},
    {"writes-made", .note = request, .make = make_block, .take = write_made},
    {"gives", .start = keep_block, .note = write_kept_once},
    {"takes-and-frees", .receive = free},
    {"takes-and-forgets", .receive = NULL},
    {"loses-ring", .start = lose_ring},
    {"loses-every-kind", .start = lose_every_kind},
    {"loses-many", .start = lose_many},
    {"loses-second-copy", .start = lose_second_copy},
    {"loses-unwritten", .start = lose_unwritten},
    {"grows-array", .start = grow_array, .stop = free_array},
    {"caches", .start = fill_caches},
    {"forgets-cache", .start = fill_forgotten_cache},
    {"thread-local", .start = fill_thread_local},
    {"prints", .start = use_stdio},
    {"sets-variables", .start = set_variables},
    {"uses-shared-table", .start = use_shared_table},
    {"leaves-thread", .start = leave_block_to_thread},
    {"copies-from-freed", .start = copy_from_freed},
    {"frees-hundreds", .note = request_many, .make = make_block, .take = return_at_once, .discard = free},
    {"loses-hundreds", .note = request_many, .make = make_block},
    {"threads", .start = use_threads, .stop = free_kept},
    {"threads-forget", .start = use_threads},
    {"allocates-on-note", .note = allocate_and_free},
    {"allocates-on-note-hard-rt", .note = allocate_and_free},
    {"frees-null", .note = free_nothing},
    {"frees-path", .restore = keep_path, .stop = free_kept},
    {"forgets-path", .restore = keep_path},
    {0},
};
