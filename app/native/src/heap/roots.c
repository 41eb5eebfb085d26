#include "roots.h"

#include "allocator.h"
#include "core/core.h"
#include "libraries.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <unistd.h>

#define THREAD_LIMIT 512
#define ROOT_LIMIT (4 * LIBRARY_LIMIT + THREAD_LIMIT)

// Ten fast bins, the top chunk, the last remainder, and both ends of 127 bins.
#define ARENA_POINTERS (10 + 2 + 2 * 127)

static _Atomic uintptr_t threads[THREAD_LIMIT];
static size_t static_tls_size;
static size_t descriptor_size;

void roots_start(void) {
    // glibc exports these for debuggers and sanitizers.
    void (*tls_info)(size_t*, size_t*) = dlsym(RTLD_DEFAULT, "_dl_get_tls_static_info");
    const uint32_t* sizeof_pthread = dlsym(RTLD_DEFAULT, "_thread_db_sizeof_pthread");
    dlerror();
    size_t alignment = 0;
    if (tls_info) {
        tls_info(&static_tls_size, &alignment);
    }
    descriptor_size = sizeof_pthread ? *sizeof_pthread : 2304;
    for (size_t i = 0; i < THREAD_LIMIT; ++i) {
        atomic_store(&threads[i], 0); // pages it in
    }
}

void roots_note_thread(void) {
    static TAP_THREAD_LOCAL bool noted;
    if (noted) {
        return;
    }
    noted = true;
    const uintptr_t self = (uintptr_t)pthread_self();
    for (size_t i = 0; i < THREAD_LIMIT; ++i) {
        uintptr_t known = 0;
        if (atomic_compare_exchange_strong(&threads[i], &known, self) || known == self) {
            return;
        }
    }
}

// A thread's descriptor holds its pthread_setspecific() values, and static TLS lies next to it.
static Root variables_of(uintptr_t thread) {
#if defined(__x86_64__) || defined(__i386__)
    const size_t size = static_tls_size > descriptor_size ? static_tls_size : descriptor_size;
    return (Root){thread + descriptor_size - size, size, 0};
#else
    return (Root){thread, descriptor_size + static_tls_size, 0};
#endif
}

typedef struct {
    Root* roots;
    size_t count;
    uint32_t libc;
} List;

// glibc's main arena points at free chunks, which are full of stale addresses. It is not exported, but its
// last bin is never used, and an empty bin points two words before itself. 0 if it is not in `segment`.
__attribute__((no_sanitize("address", "thread"))) static uintptr_t arena_end(Root segment) {
    const uintptr_t* first = (const uintptr_t*)segment.start;
    for (size_t end = segment.size / sizeof *first; end >= ARENA_POINTERS; --end) {
        const volatile uintptr_t* bin = first + end - 2;
        if (bin[0] == (uintptr_t)(bin - 2) && bin[1] == bin[0]) {
            return (uintptr_t)(first + end);
        }
    }
    return 0;
}

static void add_segment(List* list, Root segment) {
    const uintptr_t end = list->libc && segment.library == list->libc ? arena_end(segment) : 0;
    if (end) {
        list->roots[list->count++] = (Root){end, segment.start + segment.size - end, segment.library};
        segment.size = end - ARENA_POINTERS * sizeof end - segment.start;
    }
    list->roots[list->count++] = segment;
}

static int list_segments(struct dl_phdr_info* info, size_t size __attribute__((unused)), void* data) {
    List* list = data;
    if (libraries_is_our_code((uintptr_t)info->dlpi_phdr) ||
        (info->dlpi_addr && info->dlpi_addr == (uintptr_t)allocator_library())) {
        return 0;
    }
    for (int i = 0; i < info->dlpi_phnum && list->count + 1 < ROOT_LIMIT; ++i) {
        const ElfW(Phdr)* segment = &info->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && segment->p_flags & PF_W) {
            add_segment(list, (Root){info->dlpi_addr + segment->p_vaddr, segment->p_memsz,
                                     libraries_number(info->dlpi_name)});
        }
    }
    return 0;
}

Root* roots_list(size_t* count) {
    List list = {malloc(ROOT_LIMIT * sizeof(Root)), 0, libraries_libc()};
    if (list.roots) {
        for (size_t i = 0; i < THREAD_LIMIT && threads[i]; ++i) {
            list.roots[list.count++] = variables_of(threads[i]);
        }
        dl_iterate_phdr(list_segments, &list);
    }
    *count = list.count;
    return list.roots;
}

ssize_t roots_read(uintptr_t address, void* into, size_t size) {
    const struct iovec local = {into, size};
    const struct iovec remote = {(void*)address, size};
    ssize_t copied = process_vm_readv(getpid(), &local, 1, &remote, 1, 0);
    if (copied < 0 && errno != EFAULT) {
        // Some kernels are built without that call.
        const int memory = open("/proc/self/mem", O_RDONLY | O_CLOEXEC);
        if (memory < 0) {
            return -1;
        }
        copied = pread(memory, into, size, (off_t)address);
        close(memory);
    }
    return copied < 0 ? 0 : copied;
}
