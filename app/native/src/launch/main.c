// atomscope-launch [--signals BLOCKED IGNORED] -- HOST [ARG...]
//
// Becomes the host, with the tap that lies beside this program preloaded. The recorder passes the signal sets
// of its own caller, in hexadecimal as /proc has them, since a JVM hands its children others.
#include "tap/folder.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static _Noreturn void fail(const char* what, const char* subject, const char* cause) {
    fprintf(stderr, "atomscope: %s %s: %s\n", what, subject, cause);
    exit(2);
}

static void set_signals(uint64_t blocked, uint64_t ignored) {
    sigset_t mask;
    sigemptyset(&mask);
    for (int number = 1; number < NSIG && number <= 64; number++) {
        const uint64_t bit = (uint64_t)1 << (number - 1);
        // Not signal(), which refuses the two that glibc keeps for itself, and that posix_spawn() ignores.
        const uintptr_t action[4] = {(uintptr_t)(ignored & bit ? SIG_IGN : SIG_DFL)};
        syscall(SYS_rt_sigaction, number, action, NULL, sizeof bit);
        if (blocked & bit) {
            sigaddset(&mask, number);
        }
    }
    sigprocmask(SIG_SETMASK, &mask, NULL);
}

// The loader splits LD_PRELOAD at spaces and colons and expands $, so such a path goes through a link.
static const char* preloadable(const char* tap) {
    static char link[PATH_MAX];
    if (!strpbrk(tap, " :$")) {
        return tap;
    }
    uint32_t hash = 2166136261u;
    for (const char* c = tap; *c; c++) {
        hash = (hash ^ (uint8_t)*c) * 16777619u;
    }
    char name[64];
    snprintf(name, sizeof name, "%08x-libatomscope-tap.so", hash);
    if (!folder_path(link, sizeof link, name) || strpbrk(link, " :$") ||
        (symlink(tap, link) && errno != EEXIST)) {
        fail("cannot preload", tap, "its path needs a link, and the runtime folder cannot hold one");
    }
    return link;
}

static const char* find_tap(void) {
    static const char name[] = "libatomscope-tap.so";
    static char path[PATH_MAX];
    if (readlink("/proc/self/exe", path, sizeof path - sizeof name) <= 0) {
        fail("cannot find", name, strerror(errno));
    }
    strcpy(strrchr(path, '/') + 1, name);
    if (access(path, R_OK) != 0) {
        fail("cannot read", path, strerror(errno));
    }
    return preloadable(path);
}

static void prepend(const char* variable, const char* value) {
    const char* old = getenv(variable);
    char* joined = NULL;
    if (old && strstr(old, value)) {
        return;
    }
    if (asprintf(&joined, "%s%s%s", value, old && *old ? ":" : "", old ? old : "") < 0 ||
        setenv(variable, joined, 1) != 0) {
        fail("cannot set", variable, strerror(errno));
    }
    free(joined);
}

static void name_self(const char* variable) {
    char pid[16];
    snprintf(pid, sizeof pid, "%d", getpid());
    setenv(variable, pid, 1);
}

int main(int count, char** arguments) {
    char** host = arguments + 1;
    if (count > 3 && strcmp(host[0], "--signals") == 0) {
        set_signals(strtoull(host[1], NULL, 16), strtoull(host[2], NULL, 16));
        host += 3;
        name_self("ATOMSCOPE_HOST");
    } else {
        name_self("ATOMSCOPE_LAUNCH");
    }
    if (*host && strcmp(*host, "--") == 0) {
        host++;
    }
    if (!*host) {
        fail("launch needs", "a host", "atomscope launch -- HOST [ARG...]");
    }
    unsetenv("ATOMSCOPE_SIGNALS");
    prepend("LD_PRELOAD", find_tap());
    prepend("ASAN_OPTIONS", "verify_asan_link_order=0"); // or a host built with ASan refuses to start
    execvp(*host, host);
    fail("cannot start", *host, errno == ENOENT ? "no such program" : strerror(errno));
}
