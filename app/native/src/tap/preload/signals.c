// Catches the signals of a crash on their way to the host, which goes on seeing the dispositions that it set.
#include "core/session.h"
#include "heap/heap.h"
#include "idle.h"
#include "tap/fault.h"

#include <errno.h>
#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>

static int (*real_sigaction)(int, const struct sigaction*, struct sigaction*);
static sighandler_t (*real_signal)(int, sighandler_t);
static void (*real_exit)(int);

static bool watched[NSIG];
static struct sigaction hosts[NSIG];

// Early, since all three are called in signal handlers. Another library's constructor may still come first.
static __attribute__((constructor)) void find_real_functions(void) {
    real_sigaction = tap_next("sigaction");
    real_signal = tap_next("signal");
    real_exit = tap_next("_exit");
}

// Steps aside, so that the signal comes again and goes where the host wants it.
static void on_crash(int number, siginfo_t* info, void* context) {
    const int saved_errno = errno;
    const bool sent = info->si_code <= 0;
    heap_explain_fault(info, context);
    fault_signalled(number, !sent || info->si_pid == getpid(), hosts[number].sa_handler == SIG_DFL);
    STORE(watched[number], false);
    real_sigaction(number, &hosts[number], NULL);
    if (sent || number == SIGTRAP) { // otherwise the instruction is tried again
        raise(number);
    }
    errno = saved_errno;
}

void fault_watch_signals(void) {
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
    const struct sigaction ours = {.sa_sigaction = on_crash,
                                   .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
    for (size_t i = 0; i < COUNT(crashes); i++) {
        const int number = crashes[i];
        if (!LOAD(watched[number]) && real_sigaction(number, NULL, &hosts[number]) == 0 &&
            hosts[number].sa_handler != SIG_IGN) {
            STORE(watched[number], true);
            real_sigaction(number, &ours, NULL);
        }
    }
}

static bool is_watched(int number) {
    if (!real_sigaction) {
        find_real_functions();
    }
    return number > 0 && number < NSIG && LOAD(watched[number]);
}

TAP_EXPORT int sigaction(int number, const struct sigaction* action, struct sigaction* old) {
    if (!is_watched(number)) {
        return real_sigaction(number, action, old);
    }
    const struct sigaction before = hosts[number];
    if (action) {
        hosts[number] = *action;
    }
    if (action && action->sa_handler == SIG_IGN) { // which outlasts exec(), so it must be real
        STORE(watched[number], false);
        real_sigaction(number, action, NULL);
    }
    if (old) {
        *old = before;
    }
    return 0;
}

TAP_EXPORT sighandler_t signal(int number, sighandler_t handler) {
    if (!is_watched(number)) {
        return real_signal(number, handler);
    }
    struct sigaction old;
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, &old);
    return old.sa_handler;
}

TAP_EXPORT void _exit(int status) {
    fault_exiting(status);
    idle_at_exit();
    if (real_exit) {
        real_exit(status);
    }
    for (;;) {
        syscall(SYS_exit_group, status);
    }
}

TAP_EXPORT void _Exit(int status) {
    _exit(status);
}
