#include "host.h"

#include "instance.h"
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
    INSTANTIATE,   // str URI, f64 rate, u32 shortest block, longest block, sequence size -> u32 success
    END_CYCLE,     // lets go of the blobs in outputs
    BREAK,         // -> u32 whether a debugger is there; if so, stops before the next run()
    CONNECT,       // instance, port, u32 type, u32 size, bytes blank
    CONTROL,       // instance, port, f32 value
    FILL,          // instance, port, bytes content
    BLOB,          // instance, port, u32 offset, type, size, bytes start
    OUTPUT,        // instance, port -> bytes
    ACTIVATE,      // instance, u32 whether
    RUN,           // instance, u32 frames
    PLAN,          // instance, i64 cycle, bytes arrivals
    DEFAULT_STATE, // instance
    FORGET_STATE,  // instance
    PROPERTY,      // instance, u32 key, type, flags, bytes value
    SAVE,          // instance
    RESTORE,       // instance
} Command;

static FILE* in;
static FILE* out;
static Instance** instances;
static uint32_t instance_count;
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

static void instantiate(void) {
    char* uri = get_str(in);
    double rate = get_f64(in);
    Settings settings = {.sample_rate = (float)rate};
    settings.min_block = (int32_t)get_u32(in);
    settings.max_block = (int32_t)get_u32(in);
    settings.sequence_size = (int32_t)get_u32(in);
    Instance* instance = instance_new(catalog_find(uri), rate, settings);
    free(uri);
    instances = reallocate(instances, (instance_count + 1) * sizeof *instances);
    instances[instance_count++] = instance;
    put_u32(out, instance->lilv != NULL);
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
        uint32_t size = get_u32(in);
        free(port->blank.data);
        port->blank = get_bytes(in);
        instance_connect(instance, index, size);
    } else if (command == CONTROL) {
        get_exactly(in, port->buffer, sizeof(float));
    } else if (command == FILL) {
        port_fill(port, get_bytes(in));
        if (port->content.size > port->size) {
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

static void add_property(Instance* instance) {
    Property property;
    property.key = get_u32(in);
    property.type = get_u32(in);
    property.flags = get_u32(in);
    property.value = get_bytes(in);
    state_add(&instance->state, property);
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
    case PLAN: {
        int64_t cycle = get_i64(in);
        worker_plan(&instance->worker, cycle, get_bytes(in));
        break;
    }
    case DEFAULT_STATE:
        instance_restore_default(instance);
        break;
    case FORGET_STATE:
        state_clear(&instance->state);
        break;
    case PROPERTY:
        add_property(instance);
        break;
    case SAVE:
        instance_save(instance);
        break;
    case RESTORE:
        instance_restore(instance);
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
        tap.space(TAP_SPACE_COMPLETE | TAP_SPACE_DISTINCT_CONTEXTS);
        distinct = true;
        break;
    case URIS:
        send_uris();
        break;
    case INSTANTIATE:
        instantiate();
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
    tap.space(TAP_SPACE_COMPLETE);
    tap_prepare_thread();
    state_set_folder(folder);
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
        instance_free(instances[i]);
    }
    put_u32(out, 0);
    fflush(out);
}
