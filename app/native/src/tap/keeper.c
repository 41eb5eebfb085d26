#include "keeper.h"

#include "fault.h"
#include "folder.h"
#include "requests.h"
#include "resolve.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { LISTENER, FIRST_PEER, WATCHED = FIRST_PEER + 16 };

enum {
    TICK_MS = 2,
    ANSWER_MS = 10000,         // how long instantiate() waits for a recorder
    RUNNER_ANSWER_MS = 120000, // the runner has no deadline
    STACK_SIZE = 1 << 20,      // a host that locks its memory may have little to spare
};

static OwnDescriptor sockets[WATCHED];
static struct sockaddr_un own_address;
static pid_t keeper_pid;

// Under the registry's lock.
static pthread_cond_t news = PTHREAD_COND_INITIALIZER;
static bool connecting; // there may be a recorder that has not spoken yet
static bool stalled;    // it failed to answer in time, so nobody waits for it

enum { HELLO_PROBE = 1, HELLO_RECORDED = 2, HELLO_NO_THREAD = 4 };

static OwnDescriptor new_socket(void) {
    return descriptor_take(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
}

static void listen_for_peers(void) {
    char name[32];
    snprintf(name, sizeof name, "host-%d.sock", getpid());
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    sockets[LISTENER].number = -1;
    if (!folder_path(address.sun_path, sizeof address.sun_path, name)) {
        return;
    }
    OwnDescriptor listener = new_socket();
    unlink(address.sun_path);
    if (bind(listener.number, (struct sockaddr*)&address, sizeof address) == 0 &&
        listen(listener.number, 16) == 0) {
        own_address = address;
        sockets[LISTENER] = listener;
    } else {
        descriptor_close(&listener);
    }
}

static bool greet(int peer, uint32_t traits) {
    struct ucred credentials;
    socklen_t size = sizeof credentials;
    if (getsockopt(peer, SOL_SOCKET, SO_PEERCRED, &credentials, &size) != 0 || credentials.uid != geteuid()) {
        return false;
    }
    Message hello = message_new(MESSAGE_HELLO);
    message_put_u32(&hello, PROTOCOL_VERSION);
    message_put_u32(&hello, (uint32_t)getpid());
    message_put_u32(&hello,
                    traits | (tap_is_probe ? HELLO_PROBE : 0) | (current_session ? HELLO_RECORDED : 0));
    return message_send(&hello, peer);
}

static bool add_peer(OwnDescriptor peer) {
    int index = FIRST_PEER;
    while (index < WATCHED && sockets[index].number >= 0) {
        index++;
    }
    if (index == WATCHED || !greet(peer.number, 0)) {
        descriptor_close(&peer);
        return false;
    }
    sockets[index] = peer;
    return true;
}

// `record` names its socket. An `attach` that came before the first plugin waits at one named for the launch.
static bool find_recorder(struct sockaddr_un* address) {
    const char* recorder = secure_getenv("ATOMSCOPE_RECORDER");
    const char* launch = secure_getenv("ATOMSCOPE_LAUNCH");
    if (recorder && !tap_is_probe) {
        return (size_t)snprintf(address->sun_path, sizeof address->sun_path, "%s", recorder) <
               sizeof address->sun_path;
    }
    char name[32];
    snprintf(name, sizeof name, "attach-%d.sock", launch ? atoi(launch) : 0);
    return launch && folder_path(address->sun_path, sizeof address->sun_path, name);
}

static OwnDescriptor call_recorder(struct sockaddr_un* address) {
    OwnDescriptor peer = new_socket();
    if (connect(peer.number, (struct sockaddr*)address, sizeof *address) != 0) {
        descriptor_close(&peer);
    }
    return peer;
}

static void spread_news(bool connected) {
    registry_lock();
    connecting &= !connected;
    stalled = false;
    pthread_cond_broadcast(&news);
    registry_unlock();
}

static void serve_peer(OwnDescriptor* peer) {
    if (!descriptor_is_ours(peer) || !requests_serve(peer->number)) {
        requests_peer_left(peer->number, !descriptor_is_ours(peer));
        descriptor_close(peer);
    }
    spread_news(true);
}

static void serve_listener(void) {
    if (!descriptor_is_ours(&sockets[LISTENER])) {
        listen_for_peers();
        return;
    }
    const OwnDescriptor peer = descriptor_take(accept4(sockets[LISTENER].number, NULL, NULL, SOCK_CLOEXEC));
    if (peer.number >= 0) {
        add_peer(peer);
    } else {
        nap(100); // out of descriptors
    }
}

// While it records, it wakes often enough to find new instances by itself.
static void* keep(void* recorder) {
    pthread_setname_np(pthread_self(), "atomscope-tap");
    if (!recorder || !add_peer(call_recorder(recorder))) {
        spread_news(true);
    }
    for (;;) {
        struct pollfd events[WATCHED];
        for (int i = FIRST_PEER; i < WATCHED; i++) {
            if (sockets[i].number >= 0 && !descriptor_is_ours(&sockets[i])) {
                serve_peer(&sockets[i]);
            }
        }
        requests_announce();
        for (int i = 0; i < WATCHED; i++) {
            events[i] = (struct pollfd){.fd = sockets[i].number, .events = POLLIN};
        }
        const int timeout = !current_session ? -1 : resolve_some(current_session) ? 0 : TICK_MS;
        if (poll(events, WATCHED, timeout) <= 0) {
            continue;
        }
        for (int i = FIRST_PEER; i < WATCHED; i++) {
            if (events[i].revents) {
                serve_peer(&sockets[i]);
            }
        }
        if (events[LISTENER].revents) {
            serve_listener();
        }
    }
    return NULL;
}

// The child starts afresh if it ever uses a plugin.
static void after_fork(void) {
    for (int i = 0; keeper_pid && i < WATCHED; i++) {
        descriptor_close(&sockets[i]);
    }
    keeper_pid = 0;
    own_address.sun_path[0] = '\0';
    pthread_cond_init(&news, NULL);
    registry_after_fork();
    resolve_after_fork();
    requests_after_fork();
}

// The thread takes none of the host's signals, and none of its real-time priority.
static bool start_thread(struct sockaddr_un* recorder) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(&attributes, SCHED_OTHER);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    const bool started = pthread_create(&thread, &attributes, keep, recorder) == 0 ||
                         pthread_create(&thread, NULL, keep, recorder) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static void start(void) {
    static bool ever_started;
    static struct sockaddr_un recorder = {.sun_family = AF_UNIX};
    if (!ever_started) {
        ever_started = true;
        pthread_atfork(NULL, NULL, after_fork);
        fault_watch_exit();
    }
    for (int i = 0; i < WATCHED; i++) {
        sockets[i].number = -1;
    }
    listen_for_peers();
    STORE(keeper_pid, getpid());
    stalled = false;
    const bool awaited = find_recorder(&recorder);
    connecting = start_thread(awaited ? &recorder : NULL);
    if (!connecting && awaited) {
        OwnDescriptor peer = call_recorder(&recorder);
        greet(peer.number, HELLO_NO_THREAD);
        descriptor_close(&peer);
    }
}

static bool awaits_answer(const TapInstance* instance) {
    return !stalled && (connecting || (instance && current_session &&
                                       instance->answered_serial != current_session->serial));
}

void keeper_introduce(TapInstance* instance) {
    const int saved_errno = errno;
    const HeapScope outer = heap_pause();
    registry_lock();
    if (!keeper_pid) {
        start();
    }
    if (instance) {
        instance->introduced = true;
        instance_attend(instance, ATTEND_FORKED, false);
    }
    for (long waited = 0; awaits_answer(instance);) {
        const struct timespec deadline = deadline_in(ANSWER_MS);
        if (pthread_cond_timedwait(&news, &registry_mutex, &deadline) == ETIMEDOUT) {
            const bool patient = current_session && (current_session->options & SESSION_NEVER_DROP);
            waited += ANSWER_MS;
            stalled = waited >= (patient ? RUNNER_ANSWER_MS : ANSWER_MS);
        }
    }
    if (instance) {
        instance->started = true;
    }
    registry_unlock();
    heap_leave(outer);
    errno = saved_errno;
}

bool keeper_is_here(void) {
    return LOAD(keeper_pid) == getpid();
}

void keeper_retire(void) {
    if (own_address.sun_path[0]) {
        unlink(own_address.sun_path);
    }
}
