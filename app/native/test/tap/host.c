// counting-host BUNDLE [deepbind] [library] [wait-first] STEP...
//
// Runs the echo plugin through the steps in the table below, then prints how much went in and came out.
#include "echo.h"
#include "slot.h"

#include <dlfcn.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <lv2/atom/forge.h>
#include <lv2/midi/midi.h>
#include <lv2/options/options.h>
#include <lv2/state/state.h>
#include <pthread.h>
#include <signal.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CROWD_THREADS = 4, CROWD_INSTANCES = 16 };

static const char* bundle;
static const LV2_Descriptor* descriptor;
static Slot slot;
static char** words; // the rest of the command line

static long number(void) {
    return atol(*words++);
}

static bool next_is(const char* word) {
    const bool found = *words && strcmp(*words, word) == 0;
    words += found;
    return found;
}

static void report(void) {
    printf("{\"in\":%lu,\"out\":%lu,\"cycles\":%lu,\"hash\":\"%016lx\"}\n", events_in, events_out, cycles,
           slot.hash);
    fflush(stdout);
}

static void run(void) {
    const long count = number();
    const long events = number();
    for (long i = 0; i < count; i++) {
        slot_add_notes(&slot, events);
        slot_cycle(&slot);
    }
}

static void run_in_real_time(void) {
    const long count = number();
    const long events = number();
    struct timespec next;
    clock_gettime(CLOCK_MONOTONIC, &next);
    for (long i = 0; i < count; i++) {
        slot_add_notes(&slot, events - 1);
        slot_add_midi(&slot, FRAMES - 1, LV2_MIDI_MSG_CONTROLLER, i % 10 ? 0 : DO_WORK, 0);
        slot_cycle(&slot);
        next.tv_nsec += FRAMES * 1000000000L / 48000;
        next = (struct timespec){next.tv_sec + next.tv_nsec / 1000000000, next.tv_nsec % 1000000000};
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &next, NULL);
    }
}

static void add_command(void) {
    const long command = number();
    slot_add_midi(&slot, 0, LV2_MIDI_MSG_CONTROLLER, (uint8_t)command, (uint8_t)number());
}

// An object whose IDs the plugin has never mapped, and one ID that nobody has.
static void add_object(void) {
    uint64_t buffer[32];
    LV2_Atom_Forge forge;
    LV2_Atom_Forge_Frame object, tuple;
    lv2_atom_forge_init(&forge, &uri_map);
    lv2_atom_forge_set_buffer(&forge, (uint8_t*)buffer, sizeof buffer);
    lv2_atom_forge_object(&forge, &object, 0, id("urn:host:Class"));
    lv2_atom_forge_key(&forge, id("urn:host:key"));
    lv2_atom_forge_tuple(&forge, &tuple);
    lv2_atom_forge_vector(&forge, sizeof(LV2_URID), forge.URID, 1, &(LV2_URID){id("urn:host:element")});
    lv2_atom_forge_urid(&forge, 9999);
    slot_add(&slot, 0, (const LV2_Atom*)buffer);
}

static void set_level(void) {
    slot.level = (float)number();
}

static LV2_State_Status store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                              uint32_t type, uint32_t flags) {
    (void)key, (void)type, (void)flags;
    memcpy(handle, value, size);
    return LV2_STATE_SUCCESS;
}

static const void* retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags) {
    (void)key, (void)flags;
    if (size && type) {
        *size = sizeof(int32_t);
        *type = id(LV2_ATOM__Int);
    }
    return handle;
}

static void save_and_restore(void) {
    const LV2_State_Interface* state = descriptor->extension_data(LV2_STATE__interface);
    const LV2_Options_Interface* options = descriptor->extension_data(LV2_OPTIONS__interface);
    int32_t value = 0;
    state->save(slot.handle, store, &value, 0, NULL);
    value++;
    state->restore(slot.handle, retrieve, &value, 0, NULL);
    options->set(slot.handle,
                 (LV2_Options_Option[2]){{0, 0, id("urn:host:option"), 4, id(LV2_ATOM__Int), &value}});
}

static void* run_slots(void* first) {
    for (int i = 0; i < 20 * CROWD_INSTANCES; i++) {
        Slot* next = (Slot*)first + i % CROWD_INSTANCES;
        slot_add_notes(next, 8);
        slot_add_midi(next, FRAMES - 1, LV2_MIDI_MSG_CONTROLLER, DO_WORK, 0);
        slot_cycle(next);
    }
    return NULL;
}

// Makes and frees its instances, and moves them to another thread in between.
static void* run_crowd(void* rounds) {
    Slot slots[CROWD_INSTANCES];
    for (long round = 0; round < *(long*)rounds; round++) {
        for (int i = 0; i < CROWD_INSTANCES; i++) {
            slot_open(&slots[i], descriptor, bundle);
        }
        pthread_t other;
        run_slots(slots);
        pthread_create(&other, NULL, run_slots, slots);
        pthread_join(other, NULL);
        for (int i = 0; i < CROWD_INSTANCES; i++) {
            slot_close(&slots[i]);
        }
    }
    return NULL;
}

static void run_crowds(void) {
    long rounds = number();
    pthread_t threads[CROWD_THREADS];
    for (int i = 0; i < CROWD_THREADS; i++) {
        pthread_create(&threads[i], NULL, run_crowd, &rounds);
    }
    for (int i = 0; i < CROWD_THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
}

static long page_faults(void) {
    struct rusage usage;
    getrusage(RUSAGE_THREAD, &usage);
    return usage.ru_minflt + usage.ru_majflt;
}

// Any system call kills the process. So does any allocation, as a new thread's first one maps an arena.
static void* run_strictly(void* faults) {
    explicit_bzero((char[1 << 16]){0}, 1 << 16);
    struct sock_filter program[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_getrusage, 2, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){5, program}) != 0) {
        perror("seccomp");
        exit(2);
    }
    const long before = page_faults();
    for (int i = 0; i < 2000; i++) {
        slot.level = (float)(i % 2);
        slot_add_notes(&slot, 100);
        slot_add_midi(&slot, FRAMES - 1, LV2_MIDI_MSG_CONTROLLER, DO_WORK, 0);
        slot_cycle(&slot);
    }
    *(long*)faults = page_faults() - before;
    syscall(SYS_exit, 0);
    return NULL;
}

static void run_on_strict_thread(void) {
    long faults = -1;
    pthread_t thread;
    pthread_create(&thread, NULL, run_strictly, &faults);
    pthread_join(thread, NULL);
    printf("{\"pageFaults\":%ld}\n", faults);
}

// The child runs the instance that it has inherited.
static void fork_for_a_run(void) {
    const pid_t child = fork();
    if (child == 0) {
        run();
        _exit(3);
    }
    words += 2;
    waitpid(child, NULL, 0);
}

static void wait_for_line(void) {
    report();
    for (int c = 0; c != '\n' && c != EOF;) {
        c = getchar();
    }
}

static void on_crash(int signal) {
    _exit(100 + signal);
}

static void catch_crashes(void) {
    printf("{\"wasDefault\":%s}\n", signal(SIGSEGV, on_crash) == SIG_DFL ? "true" : "false");
    fflush(stdout);
}

static void die(void) {
    report();
    raise((int)number());
}

static void become(void) {
    execvp(*words, words);
}

static const struct {
    const char* word;
    void (*step)(void);
} steps[] = {
    {"run", run},                     // CYCLES EVENTS
    {"real-time", run_in_real_time},  // CYCLES EVENTS
    {"command", add_command},         // COMMAND VALUE: for the next cycle
    {"object", add_object},           // likewise
    {"level", set_level},             // VALUE
    {"state", save_and_restore},      //
    {"crowds", run_crowds},           // ROUNDS of 64 more instances
    {"strict", run_on_strict_thread}, //
    {"fork", fork_for_a_run},         // CYCLES EVENTS
    {"wait", wait_for_line},          //
    {"catch", catch_crashes},         //
    {"raise", die},                   // SIGNAL
    {"exec", become},                 // PROGRAM ARG...
};

int main(int count, char** arguments) {
    (void)count;
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    bundle = arguments[1];
    words = arguments + 2;
    char path[4096];
    snprintf(path, sizeof path, "%s/echo.so", bundle);
    void* library = dlopen(path, RTLD_LAZY | (next_is("deepbind") ? RTLD_DEEPBIND : 0));
    if (next_is("library")) {
        const LV2_Lib_Descriptor* plugins =
            ((LV2_Lib_Descriptor_Function)dlsym(library, "lv2_lib_descriptor"))(bundle, NULL);
        descriptor = plugins->get_plugin(plugins->handle, 0);
    } else {
        descriptor = ((LV2_Descriptor_Function)dlsym(library, "lv2_descriptor"))(0);
    }
    if (next_is("wait-first")) {
        wait_for_line();
    }
    // The tap maps URIs too, which must not change the IDs that go into the hash.
    id(LV2_ATOM__Object), id(LV2_ATOM__Tuple), id(LV2_ATOM__Vector), id(LV2_ATOM__URID);
    id("urn:host:Class"), id("urn:host:key"), id("urn:host:element");
    slot_open(&slot, descriptor, bundle);
    while (*words) {
        size_t i = 0;
        while (i < sizeof steps / sizeof *steps && !next_is(steps[i].word)) {
            i++;
        }
        if (i == sizeof steps / sizeof *steps) {
            fprintf(stderr, "no such step: %s\n", *words);
            return 2;
        }
        steps[i].step();
    }
    slot_close(&slot);
    report();
    return 0;
}
