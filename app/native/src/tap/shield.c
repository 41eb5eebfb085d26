#include "shield.h"

#include "core/session.h"

#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <unwind.h>

enum { PATIENCE_MS = 1000 };

static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};

static int (*real_sigaction)(int, const struct sigaction*, struct sigaction*);
static bool in_use;
static struct sigaction before[NSIG];
static TAP_THREAD_LOCAL sigjmp_buf* way_out;

static __attribute__((constructor)) void find_sigaction(void) {
    real_sigaction = tap_next("sigaction");
}

// Another thread's crash comes again, and then goes where it would have gone.
static void on_crash(int number, siginfo_t* info, void* context) {
    (void)context;
    if (way_out) {
        siglongjmp(*way_out, 1);
    }
    real_sigaction(number, &before[number], NULL);
    if (info->si_code <= 0 || number == SIGTRAP) {
        raise(number);
    }
}

// The unwinder calls it as an exception reaches attempt().
__attribute__((used)) _Unwind_Reason_Code shield_personality(int version, _Unwind_Action actions) {
    (void)version;
    if (way_out && (actions & _UA_SEARCH_PHASE)) {
        siglongjmp(*way_out, 1);
    }
    return _URC_CONTINUE_UNWIND;
}

static __attribute__((noinline)) bool attempt(void (*function)(void*), void* data, const sigset_t* signals) {
    __asm__ volatile(".cfi_personality 0x1b, shield_personality");
    sigjmp_buf here;
    sigset_t mask;
    pthread_sigmask(SIG_UNBLOCK, signals, &mask);
    volatile bool returned = false;
    if (!sigsetjmp(here, false)) {
        way_out = &here;
        function(data);
        returned = true;
    }
    way_out = NULL;
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    return returned;
}

bool shield_call(void (*function)(void*), void* data) {
    for (int naps = 0; __atomic_exchange_n(&in_use, true, __ATOMIC_ACQUIRE); naps++) {
        if (naps == PATIENCE_MS) {
            return false;
        }
        nap(1);
    }
    sigset_t signals;
    sigemptyset(&signals);
    for (size_t i = 0; i < COUNT(crashes); i++) {
        const struct sigaction ours = {.sa_sigaction = on_crash, .sa_flags = SA_SIGINFO | SA_ONSTACK};
        sigaddset(&signals, crashes[i]);
        real_sigaction(crashes[i], &ours, &before[crashes[i]]);
    }
    const bool returned = attempt(function, data, &signals);
    for (size_t i = 0; i < COUNT(crashes); i++) {
        real_sigaction(crashes[i], &before[crashes[i]], NULL);
    }
    STORE(in_use, false);
    return returned;
}
