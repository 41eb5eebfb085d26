#include "keeper.h"

#include "fault.h"
#include "folder.h"
#include "requests.h"
#include "resolve.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { WAKER, LISTENER, FIRST_PEER, WATCHED = FIRST_PEER + 16 };

enum {
    TICK_MS = 2,
    ANSWER_MS = 10000,          // how long instantiate() waits for a recorder
    RUNNER_ANSWER_MS = 120000,  // the runner has no deadline
    FIRST_OWN_DESCRIPTOR = 700, // out of the way of a host that closes and reuses low numbers
};

static struct pollfd watched[WATCHED];
static struct sockaddr_un own_address;
static pid_t keeper_pid;

// Under the registry's lock.
static pthread_cond_t news = PTHREAD_COND_INITIALIZER;
static bool connecting; // there may be a recorder that has not spoken yet
static bool stalled;    // it failed to answer in time, so nobody waits for it

static int move_up(int descriptor) {
    const int moved = descriptor < 0 ? -1 : fcntl(descriptor, F_DUPFD_CLOEXEC, FIRST_OWN_DESCRIPTOR);
    if (moved < 0) {
        return descriptor;
    }
    close(descriptor);
    return moved;
}

static int new_socket(void) {
    return move_up(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
}

static void listen_for_peers(void) {
    char name[32];
    snprintf(name, sizeof name, "host-%d.sock", getpid());
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    const int listener = folder_path(address.sun_path, sizeof address.sun_path, name) ? new_socket() : -1;
    if (listener < 0) {
        return;
    }
    unlink(address.sun_path);
    if (bind(listener, (struct sockaddr*)&address, sizeof address) == 0 && listen(listener, 16) == 0) {
        own_address = address;
        watched[LISTENER].fd = listener;
    } else {
        close(listener);
    }
}

static bool greet(int peer) {
    struct ucred credentials;
    socklen_t size = sizeof credentials;
    if (getsockopt(peer, SOL_SOCKET, SO_PEERCRED, &credentials, &size) != 0 || credentials.uid != geteuid()) {
        return false;
    }
    Message hello = message_new(MESSAGE_HELLO);
    message_put_u32(&hello, PROTOCOL_VERSION);
    message_put_u32(&hello, (uint32_t)getpid());
    message_put_u32(&hello, (tap_is_probe ? 1 : 0) | (current_session ? 2 : 0));
    return message_send(&hello, peer);
}

static bool add_peer(int peer) {
    int index = FIRST_PEER;
    while (index < WATCHED && watched[index].fd >= 0) {
        index++;
    }
    if (index == WATCHED || !greet(peer)) {
        close(peer);
        return false;
    }
    watched[index].fd = peer;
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

static bool call_recorder(struct sockaddr_un* address) {
    const int peer = new_socket();
    if (peer >= 0 && connect(peer, (struct sockaddr*)address, sizeof *address) != 0) {
        close(peer);
        return false;
    }
    return peer >= 0 && add_peer(peer);
}

static void spread_news(bool connected) {
    registry_lock();
    connecting &= !connected;
    stalled = false;
    pthread_cond_broadcast(&news);
    registry_unlock();
}

static void serve(struct pollfd* peer) {
    if (!requests_serve(peer->fd)) {
        requests_peer_left(peer->fd);
        if (!(peer->revents & POLLNVAL)) {
            close(peer->fd);
        }
        peer->fd = -1;
    }
    spread_news(true);
}

static void* keep(void* recorder) {
    pthread_setname_np(pthread_self(), "atomscope-tap");
    if (!recorder || !call_recorder(recorder)) {
        spread_news(true);
    }
    for (;;) {
        requests_announce();
        const int timeout = !current_session ? -1 : resolve_some(current_session) ? 0 : TICK_MS;
        if (poll(watched, WATCHED, timeout) <= 0) {
            continue;
        }
        for (int i = 0; i < WATCHED; i++) {
            if (!watched[i].revents) {
                continue;
            }
            if (i >= FIRST_PEER) {
                serve(&watched[i]);
            } else if (watched[i].revents & POLLNVAL) { // the host closed it
                watched[i].fd = -1;
            } else if (i == WAKER) {
                eventfd_read(watched[i].fd, &(eventfd_t){0});
            } else {
                const int peer = move_up(accept4(watched[i].fd, NULL, NULL, SOCK_CLOEXEC));
                if (peer >= 0) {
                    add_peer(peer);
                } else {
                    nap(100); // out of descriptors
                }
            }
        }
    }
    return NULL;
}

// The child starts afresh if it ever uses a plugin.
static void after_fork(void) {
    for (int i = 0; keeper_pid && i < WATCHED; i++) {
        if (watched[i].fd >= 0) {
            close(watched[i].fd);
        }
    }
    keeper_pid = 0;
    own_address.sun_path[0] = '\0';
    pthread_cond_init(&news, NULL);
    registry_after_fork();
    spaces_after_fork();
    resolve_after_fork();
    requests_after_fork();
}

// The thread takes none of the host's signals, and none of its real-time priority.
static bool start_thread(struct sockaddr_un* recorder) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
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
        watched[i] = (struct pollfd){.fd = -1, .events = POLLIN};
    }
    watched[WAKER].fd = move_up(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK));
    listen_for_peers();
    STORE(keeper_pid, getpid());
    stalled = false;
    connecting = start_thread(find_recorder(&recorder) ? &recorder : NULL);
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
    eventfd_write(watched[WAKER].fd, 1);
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
