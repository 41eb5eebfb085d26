#include "idle.h"

#include "core/session.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t host;
static char mark[128];

static __attribute__((constructor)) void find_recorder(void) {
    const char* pid = secure_getenv("ATOMSCOPE_HOST");
    const char* socket = secure_getenv("ATOMSCOPE_RECORDER");
    if (pid && socket && (size_t)snprintf(mark, sizeof mark, "%s.idle", socket) < sizeof mark) {
        host = atoi(pid);
    }
}

void idle_saw_plugin(void) {
    STORE(host, 0);
}

static bool had_child(void) {
    struct rusage ended;
    siginfo_t living;
    return getrusage(RUSAGE_CHILDREN, &ended) != 0 || ended.ru_minflt > 0 ||
           waitid(P_ALL, 0, &living, WEXITED | WNOHANG | WNOWAIT) == 0;
}

__attribute__((destructor)) void idle_at_exit(void) {
    if (LOAD(host) == getpid() && !had_child()) {
        close(open(mark, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR));
    }
}
