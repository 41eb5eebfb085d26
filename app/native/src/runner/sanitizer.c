#include "sanitizer.h"

#include "tap/tap.h"
#include "wire.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <sys/personality.h>
#include <unistd.h>

// A runtime looks these functions up in the program. The user's own ASAN_OPTIONS and the like still win.
#define HOOK __attribute__((visibility("default"), used))

// Atomscope resolves the stacks, and the tap reports crashes, as for any other build.
#define COMMON_OPTIONS                                                                                       \
    "symbolize=0:stack_trace_format='" TAP_FRAME_MARK "%p':color=never:print_summary=1:handle_segv=0:"       \
    "handle_sigbus=0:handle_sigfpe=0:use_sigaltstack=0:log_path=stdout:"

HOOK const char* __asan_default_options(void) {
    return COMMON_OPTIONS "abort_on_error=1:leak_check_at_exit=0:fast_unwind_on_malloc=0:print_legend=0:"
                          "detect_odr_violation=0:allocator_may_return_null=1";
}

HOOK const char* __ubsan_default_options(void) {
    return COMMON_OPTIONS "print_stacktrace=1";
}

HOOK const char* __tsan_default_options(void) {
    return COMMON_OPTIONS
        "exitcode=0:report_thread_leaks=0:report_signal_unsafe=0:allocator_may_return_null=1";
}

extern void __tsan_init(void) __attribute__((weak));

// clang's runtime crashes in the constructors of the C++ library unless the program starts it before them.
static void start_early(void) {
    if (__tsan_init) {
        __tsan_init();
    }
}

__attribute__((section(".preinit_array"), used)) static void (*const early)(void) = start_early;

static __typeof__(atomscope_tap_report)* record_report;
static char report[256 * 1024];
static size_t report_length;

// The runtime holds its own locks here, so this calls nothing that it intercepts.
HOOK void __sanitizer_on_print(const char* text) {
    for (volatile char* end = report + report_length; *text && report_length + 1 < sizeof report;
         ++report_length) {
        *end++ = *text++;
    }
}

// Each report ends with a summary.
HOOK void __sanitizer_report_error_summary(const char* summary) {
    (void)summary;
    report[report_length] = 0;
    if (record_report) {
        record_report(report);
    }
    report_length = 0;
}

void sanitizer_load(char** argv) {
    const char* runtimes = getenv("ATOMSCOPE_SANITIZER");
    const char* others = getenv("LD_PRELOAD");
    char* preload = NULL;
    if (!runtimes || asprintf(&preload, "%s:%s", runtimes, others ? others : "") < 0) {
        return;
    }
    setenv("LD_PRELOAD", preload, 1);
    unsetenv("ATOMSCOPE_SANITIZER");
    // Older runtimes do not start under a kernel that spreads its mappings widely.
    personality(personality(0xFFFFFFFF) | ADDR_NO_RANDOMIZE);
    execv("/proc/self/exe", argv);
    die("cannot start again with %s", preload);
}

void sanitizer_start(void) {
    __typeof__(atomscope_tap_after_cleanup)* after_cleanup =
        dlsym(RTLD_DEFAULT, "atomscope_tap_after_cleanup");
    record_report = dlsym(RTLD_DEFAULT, "atomscope_tap_report");
    // Not at exit: by then the plugin is unloaded, and what its globals hold would look leaked.
    after_cleanup(dlsym(RTLD_DEFAULT, "__lsan_do_recoverable_leak_check"));
}
