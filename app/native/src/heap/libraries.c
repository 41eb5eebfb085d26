#include "libraries.h"

#include <dlfcn.h>
#include <gnu/libc-version.h>
#include <limits.h>
#include <link.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define PATH_BYTES (256 * 1024)

typedef struct {
    _Atomic(const char*) paths[LIBRARY_LIMIT];
    atomic_bool host[LIBRARY_LIMIT];
    atomic_size_t text_used;
    char text[PATH_BYTES];
    char program[PATH_MAX];
} Libraries;

static Libraries* libraries;

#ifdef DLFO_EH_SEGMENT_TYPE
static int (*find_object)(void*, struct dl_find_object*);
#endif

void* heap_map_resident(size_t size) {
    void* memory =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

bool libraries_start(void) {
    libraries = heap_map_resident(sizeof *libraries);
    if (!libraries) {
        return false;
    }
    if (readlink("/proc/self/exe", libraries->program, sizeof libraries->program - 1) < 0) {
        strcpy(libraries->program, "program");
    }
#ifdef DLFO_EH_SEGMENT_TYPE
    find_object = dlsym(RTLD_DEFAULT, "_dl_find_object");
#endif
    libraries_mark_host(libraries_number(""));
    return true;
}

static const char* keep(const char* path) {
    const size_t size = strlen(path) + 1;
    const size_t at = atomic_fetch_add(&libraries->text_used, size);
    return at + size <= PATH_BYTES ? memcpy(libraries->text + at, path, size) : NULL;
}

uint32_t libraries_number(const char* path) {
    path = *path ? path : libraries->program;
    const char* copy = NULL;
    for (uint32_t i = 1; i < LIBRARY_LIMIT; ++i) {
        const char* known = atomic_load(&libraries->paths[i]);
        if (!known) {
            copy = copy ? copy : keep(path);
            if (!copy) {
                return 0;
            }
            if (atomic_compare_exchange_strong(&libraries->paths[i], &known, copy)) {
                return i;
            }
        }
        if (!strcmp(known, path)) {
            return i;
        }
    }
    return 0;
}

const char* libraries_path(uint32_t library) {
    return library ? atomic_load(&libraries->paths[library]) : "";
}

void libraries_mark_host(uint32_t library) {
    atomic_store(&libraries->host[library], library != 0);
}

bool libraries_is_host(uint32_t library) {
    return atomic_load(&libraries->host[library]);
}

static bool segment_holds(const struct dl_phdr_info* info, const ElfW(Phdr) * segment, uintptr_t address) {
    return segment->p_type == PT_LOAD && address - (info->dlpi_addr + segment->p_vaddr) < segment->p_memsz;
}

static bool library_holds(const struct dl_phdr_info* info, uintptr_t address) {
    for (int i = 0; i < info->dlpi_phnum; ++i) {
        if (segment_holds(info, &info->dlpi_phdr[i], address)) {
            return true;
        }
    }
    return false;
}

static int locate_in(struct dl_phdr_info* info, size_t size __attribute__((unused)), void* data) {
    Location* location = data;
    if (!library_holds(info, location->offset)) {
        return 0;
    }
    *location = (Location){location->offset - info->dlpi_addr, libraries_number(info->dlpi_name)};
    return 1;
}

Location libraries_locate(const void* address) {
    Location location = {(uintptr_t)address, 0};
#ifdef DLFO_EH_SEGMENT_TYPE
    if (find_object) {
        struct dl_find_object found;
        if (find_object((void*)address, &found)) {
            return location;
        }
        const struct link_map* map = found.dlfo_link_map;
        return (Location){(uintptr_t)address - map->l_addr, libraries_number(map->l_name)};
    }
#endif
    dl_iterate_phdr(locate_in, &location);
    return location;
}

// By a function whose address no program takes: such an address may lie in the program itself.
uint32_t libraries_libc(void) {
    return libraries_locate(gnu_get_libc_version).library;
}

bool libraries_hold(const void* address) {
#ifdef DLFO_EH_SEGMENT_TYPE
    struct dl_find_object found;
    if (find_object) {
        return !find_object((void*)address, &found);
    }
#endif
    return libraries_locate(address).library != 0;
}

// Reads a byte of every page, which may lie between the objects that a sanitizer knows.
__attribute__((no_sanitize("address", "thread"))) static void touch(uintptr_t from, uintptr_t to) {
    const uintptr_t page = (uintptr_t)getpagesize();
    for (uintptr_t at = from; at < to; at = (at & ~(page - 1)) + page) {
        (void)*(const volatile char*)at;
    }
}

// The linker puts the unwind tables and their index side by side, at the end of a read-only segment.
static int page_in(struct dl_phdr_info* info, size_t size __attribute__((unused)), void* code) {
    if (!library_holds(info, (uintptr_t)code) && !strstr(info->dlpi_name, "/libstdc++")) {
        return 0;
    }
    for (int i = 0; i < info->dlpi_phnum; ++i) {
        const uintptr_t index = info->dlpi_addr + info->dlpi_phdr[i].p_vaddr;
        for (int j = 0; info->dlpi_phdr[i].p_type == PT_GNU_EH_FRAME && j < info->dlpi_phnum; ++j) {
            const ElfW(Phdr)* segment = &info->dlpi_phdr[j];
            if (segment_holds(info, segment, index)) {
                touch(index, info->dlpi_addr + segment->p_vaddr + segment->p_filesz);
            }
        }
    }
    return 0;
}

void libraries_page_in(const void* code) {
    touch((uintptr_t)__ehdr_start, (uintptr_t)__etext);
    dl_iterate_phdr(page_in, (void*)code);
}
