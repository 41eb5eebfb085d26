#include "host.h"

#include "instance.h"
#include "sanitizer.h"
#include "tap_link.h"
#include "urids.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

// Each command is a u32 and then its arguments; "->" marks the reply. Instances count from 0.
typedef enum {
    QUIT,          // -> u32 0, once all instances are freed
    SYNC,          // -> u32 0
    DISTINCT,      // gives the event context numbers of its own
    URIS,          // str to map or "", u32 first ID -> from there on u32 ID, event ID, str URI; then 0
    INSTANTIATE,   // see instantiate()
    END_CYCLE,     // lets go of the blobs in outputs
    BREAK,         // -> u32 whether a debugger is there; if so, stops before the next run()
    CONNECT,       // instance, port, u32 type, is output, channel, port to share or -1, size; bytes blank
    CONTROL,       // instance, port, f32 value
    FILL,          // instance, port, bytes content
    BLOB,          // instance, port, u32 offset, type, size, bytes start
    OUTPUT,        // instance, port -> bytes
    ACTIVATE,      // instance, u32 whether
    RUN,           // instance, u32 frames
    DELAY,         // instance, bytes delays of jobs, bytes delays of responses
    RESPOND,       // instance
    AUDIO,         // instance, u32 kind, channels, str file of interleaved floats
    SAVE,          // instance, u32 slot, flags
    COUNT_SAVED,   // u32 slot -> u32 properties
    RESTORE,       // instance, properties
    RESTORE_SAVED, // instance, u32 slot, moved, index to leave out
    RESTORE_NAMED, // instance, str URI of a preset, or "" for the default state -> list of str symbol, f64
    MAP_PATH,      // instance, str abstract, absolute
    SET_OPTIONS,   // instance, properties
    PROGRAM,       // instance, u32 bank, program
    ENTRY,         // instance, u32 kind, bytes payload: a quiet entry for the capture
    CLEAN_UP,      // instance
} Command;

static FILE* in;
static FILE* out;
static Instance** instances;
static uint32_t instance_count;
static State** saved; // by slot
static uint32_t saved_count;
static bool distinct;
static bool break_next;

static void connect_to(const char* path) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s", path);
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (fd < 0 || connect(fd, (struct sockaddr*)&address, sizeof address)) {
        die("cannot reach Atomscope at %s; each replay starts the runner once", path);
    }
    in = fdopen(fd, "r");
    out = fdopen(fd, "w");
}

static void send_uris(void) {
    char* wanted = get_str(in);
    if (*wanted) {
        urid_of(wanted);
    }
    free(wanted);
    const char* uri;
    for (uint32_t id = get_u32(in); (uri = uri_of(id)); id++) {
        put_u32(out, id);
        put_u32(out, distinct ? tap.event_id(id) : id);
        put_str(out, uri);
    }
    put_u32(out, 0);
}

// str URI, bundle or ""; f64 rate; u32 ports, concurrent; options; features; those of save and restore
// -> str why the library cannot be used, or ""; if it can, u32 whether the instance was made
static void instantiate(void) {
    Instance* instance = instance_new(instance_count + 1);
    instances = reallocate(instances, (instance_count + 1) * sizeof *instances);
    instances[instance_count++] = instance;
    char* uri = get_str(in);
    char* bundle = get_str(in);
    instance->audio.rate = get_f64(in);
    instance->port_count = get_u32(in);
    instance->ports = allocate(instance->port_count * sizeof *instance->ports);
    instance->concurrent = get_u32(in);
    instance->options = state_read(in);
    LV2_Options_Option* options = options_of(&instance->options);
    instance->features = features_read(in, options, &instance->worker.schedule, &instance->paths);
    instance->state_features = features_read(in, options, &instance->worker.schedule, &instance->paths);
    instance->found = catalog_find_quickly(bundle, uri);
    const char* problem = instance_load(instance);
    put_str(out, problem);
    fflush(out);
    if (!problem) {
        put_u32(out, instance_make(instance));
    }
    free(bundle);
    free(uri);
}

static State* read_slot(void) {
    const uint32_t slot = get_u32(in);
    if (slot == saved_count) {
        saved = reallocate(saved, (saved_count + 1) * sizeof *saved);
        saved[saved_count++] = allocate(sizeof **saved);
    } else if (slot > saved_count) {
        die("no saved state %u", slot);
    }
    for (uint32_t i = 0; i < instance_count; i++) {
        instance_finish_save(instances[i]);
    }
    order_acquire(saved[slot]);
    return saved[slot];
}

static bool is_traced(void) {
    int tracer = 0;
    char line[256];
    FILE* status = fopen("/proc/self/status", "re");
    while (status && fgets(line, sizeof line, status) && sscanf(line, "TracerPid: %d", &tracer) != 1) {
    }
    if (status) {
        fclose(status);
    }
    return tracer != 0;
}

// Named for the debugger's backtrace.
__attribute__((noinline)) static void stopped_before_run(void) {
    fputs("atomscope: stopped just before run(). Set your breakpoints in the plugin, then continue.\n",
          stderr);
    raise(SIGTRAP);
    break_next = false;
}

static void obey_for_port(Command command, Instance* instance) {
    uint32_t index = get_u32(in);
    if (index >= instance->port_count) {
        die("no port %u", index);
    }
    Port* port = &instance->ports[index];
    if (command == CONNECT) {
        port->type = get_u32(in);
        port->output = get_u32(in);
        port->channel = get_u32(in);
        uint32_t shared = get_u32(in);
        port->shares = shared < instance->port_count ? &instance->ports[shared] : NULL;
        uint32_t size = get_u32(in);
        free(port->blank.data);
        port->blank = get_bytes(in);
        instance_connect(instance, index, size);
    } else if (command == CONTROL) {
        float level;
        get_exactly(in, &level, sizeof level);
        port_set_level(port, level);
    } else if (command == FILL) {
        port_fill(port, get_bytes(in));
        if (port->type >= PORT_ATOM && port->content.size > port->size) {
            die("too much for port %u", index);
        }
    } else if (command == BLOB) {
        uint32_t offset = get_u32(in);
        uint32_t type = get_u32(in);
        uint32_t size = get_u32(in);
        Bytes start = get_bytes(in);
        port_add_blob(port, offset, type, size, start);
        free(start.data);
    } else {
        put_bytes(out, port->buffer, port_used(port));
    }
}

static void put_control(const char* symbol, float value) {
    put_str(out, symbol);
    put_f64(out, value);
}

static void obey_for_state(Command command, Instance* instance) {
    if (command == SAVE) {
        State* state = read_slot();
        instance_save(instance, state, get_u32(in));
    } else if (command == RESTORE) {
        instance_restore(instance, state_read(in));
    } else if (command == RESTORE_SAVED) {
        const State* state = read_slot();
        instance->paths.moved = get_u32(in);
        instance_restore(instance, state_copy(state, get_u32(in)));
        instance->paths.moved = false;
    } else if (command == RESTORE_NAMED) {
        char* preset = get_str(in);
        instance_restore_named(instance, preset, put_control);
        put_str(out, "");
        free(preset);
    } else {
        char* abstract = get_str(in);
        char* absolute = get_str(in);
        paths_pair(&instance->paths, abstract, absolute);
        free(abstract);
        free(absolute);
    }
}

static void set_audio(Instance* instance) {
    const uint32_t kind = get_u32(in);
    const uint32_t channels = get_u32(in);
    char* file = get_str(in);
    audio_set(&instance->audio, kind, channels, file);
    free(file);
}

static void write_entry(Instance* instance) {
    const uint32_t kind = get_u32(in);
    const Bytes payload = get_bytes(in);
    tap.entry(lilv_instance_get_handle(instance->lilv), (uint16_t)kind, TAP_QUIET, TAP_CALL_NONE,
              payload.data, payload.size);
    free(payload.data);
}

static void obey_for_instance(Command command) {
    uint32_t index = get_u32(in);
    if (index >= instance_count || !instances[index]->lilv) {
        die("no instance %u", index);
    }
    Instance* instance = instances[index];
    switch (command) {
    case ACTIVATE:
        instance_set_active(instance, get_u32(in));
        break;
    case RUN:
        if (break_next) {
            stopped_before_run();
        }
        instance_run(instance, get_u32(in));
        break;
    case DELAY: {
        const Bytes jobs = get_bytes(in);
        worker_delay(&instance->worker, jobs, get_bytes(in));
        break;
    }
    case RESPOND:
        instance_respond(instance);
        break;
    case AUDIO:
        set_audio(instance);
        break;
    case SAVE:
    case RESTORE:
    case RESTORE_SAVED:
    case RESTORE_NAMED:
    case MAP_PATH:
        obey_for_state(command, instance);
        break;
    case SET_OPTIONS:
        instance_set_options(instance, state_read(in));
        break;
    case PROGRAM: {
        const uint32_t bank = get_u32(in);
        instance_select_program(instance, bank, get_u32(in));
        break;
    }
    case ENTRY:
        write_entry(instance);
        break;
    case CLEAN_UP:
        instance_cleanup(instance);
        break;
    default:
        obey_for_port(command, instance);
    }
}

static void obey(Command command) {
    switch (command) {
    case SYNC:
        put_u32(out, 0);
        break;
    case DISTINCT:
        tap.use_distinct_contexts();
        tap.space(TAP_SPACE_COMPLETE | TAP_SPACE_DISTINCT_CONTEXTS, &urid_unmap);
        distinct = true;
        break;
    case URIS:
        send_uris();
        break;
    case INSTANTIATE:
        instantiate();
        break;
    case COUNT_SAVED:
        put_u32(out, read_slot()->count);
        break;
    case END_CYCLE:
        tap.blob_collect();
        break;
    case BREAK:
        break_next = is_traced();
        put_u32(out, break_next);
        break;
    default:
        obey_for_instance(command);
    }
}

// A plugin that hangs must not keep the runner alive once Atomscope is gone.
static void* end_with_atomscope(void* unused) {
    struct pollfd link = {fileno(in), POLLRDHUP, 0};
    while (poll(&link, 1, -1) < 1) {
    }
    _exit(EXIT_OWN_FAULT);
    return unused;
}

void host_serve(const char* socket_path, const char* folder) {
    // Standard output is for Atomscope's results, so what plugins print goes to standard error.
    dup2(STDERR_FILENO, STDOUT_FILENO);
    setvbuf(stdout, NULL, _IONBF, 0);
    // Ctrl-C reaches the whole process group. Atomscope answers it by having the plugins cleaned up.
    signal(SIGINT, SIG_IGN);
    tap_link();
    sanitizer_start();
    tap.space(TAP_SPACE_COMPLETE, &urid_unmap);
    tap_prepare_thread();
    paths_set_session(folder);
    connect_to(socket_path);
    pthread_t watcher;
    if (!pthread_create(&watcher, NULL, end_with_atomscope, NULL)) {
        pthread_detach(watcher);
    }
    for (Command command; (command = get_u32(in)) != QUIT;) {
        obey(command);
        fflush(out);
    }
    // Consumers first, and no library goes while another plugin may hold one of its blobs.
    for (uint32_t i = instance_count; i-- > 0;) {
        instance_cleanup(instances[i]);
    }
    for (uint32_t i = instance_count; i-- > 0;) {
        instance_unload(instances[i]);
    }
    put_u32(out, 0);
    fflush(out);
}
