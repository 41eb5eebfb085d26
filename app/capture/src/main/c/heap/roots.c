#include "roots.h"

#include "allocator.h"
#include "libraries.h"
#include "tap/tap.h"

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
} List;

static int list_segments(struct dl_phdr_info* info, size_t size __attribute__((unused)), void* data) {
    List* list = data;
    if (libraries_is_our_code((uintptr_t)info->dlpi_phdr) ||
        (info->dlpi_addr && info->dlpi_addr == (uintptr_t)allocator_library())) {
        return 0;
    }
    for (int i = 0; i < info->dlpi_phnum && list->count < ROOT_LIMIT; ++i) {
        const ElfW(Phdr)* segment = &info->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && segment->p_flags & PF_W) {
            list->roots[list->count++] = (Root){info->dlpi_addr + segment->p_vaddr, segment->p_memsz,
                                                libraries_number(info->dlpi_name)};
        }
    }
    return 0;
}

Root* roots_list(size_t* count) {
    List list = {malloc(ROOT_LIMIT * sizeof(Root)), 0};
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
