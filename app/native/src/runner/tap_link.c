#include "tap_link.h"

#include "wire.h"

#include <dlfcn.h>
#include <signal.h>
#include <sys/mman.h>

Tap tap;

static void* need(const char* name) {
    void* symbol = dlsym(RTLD_DEFAULT, name);
    if (!symbol) {
        die("the tap is not loaded: %s is missing", name);
    }
    return symbol;
}

void tap_link(void) {
    tap.space = need("atomscope_tap_space");
    tap.buffer = need("atomscope_tap_buffer");
    tap.entry = need("atomscope_tap_entry");
    tap.guarded_buffer = need("atomscope_guarded_buffer");
    tap.use_distinct_contexts = need("atomscope_use_distinct_contexts");
    tap.event_id = need("atomscope_event_id");
    tap.blob_new = need("atomscope_blob_new");
    tap.blob_release = need("atomscope_blob_release");
    tap.blob_collect = need("atomscope_blob_collect");
}

void tap_prepare_thread(void) {
    enum { SIZE = 256 * 1024 };
    void* memory = mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory != MAP_FAILED) {
        sigaltstack(&(stack_t){.ss_sp = memory, .ss_size = SIZE}, NULL);
    }
}
