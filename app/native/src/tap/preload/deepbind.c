#include "deepbind.h"

#include "core/session.h"
#include "heap/heap.h"
#include "heap/libraries.h"

#include <dlfcn.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__x86_64__)
#define IS_LINK(type) ((type) == R_X86_64_JUMP_SLOT || (type) == R_X86_64_GLOB_DAT || (type) == R_X86_64_64)
#elif defined(__aarch64__)
#define IS_LINK(type)                                                                                        \
    ((type) == R_AARCH64_JUMP_SLOT || (type) == R_AARCH64_GLOB_DAT || (type) == R_AARCH64_ABS64)
#else
#define IS_LINK(type) false
#endif

typedef struct {
    const struct link_map* map;
    void* handle; // of the library whose scope it binds in
    uintptr_t read_only_start;
    uintptr_t read_only_end;
} Object;

static uintptr_t page_of(uintptr_t address) {
    return address & ~((uintptr_t)getpagesize() - 1);
}

static int find_read_only_part(struct dl_phdr_info* info, size_t size, void* data) {
    (void)size;
    Object* object = data;
    for (int i = 0; info->dlpi_addr == object->map->l_addr && i < info->dlpi_phnum; i++) {
        const ElfW(Phdr)* header = &info->dlpi_phdr[i];
        if (header->p_type == PT_GNU_RELRO) {
            object->read_only_start = page_of(info->dlpi_addr + header->p_vaddr);
            object->read_only_end = page_of(info->dlpi_addr + header->p_vaddr + header->p_memsz);
        }
    }
    return 0;
}

// Our function of that name, if the rest of the process uses it and this object would use the one behind it.
static void* bypassed_function(const Object* object, const char* name) {
    void* global = dlsym(RTLD_DEFAULT, name);
    void* deep = global ? dlsym(object->handle, name) : NULL;
    const bool ours = libraries_is_our_code((uintptr_t)global);
    return ours && deep && deep != global && deep == tap_next(name) ? global : NULL;
}

static void set_link(const Object* object, uintptr_t address, void* function) {
    const bool read_only = address >= object->read_only_start && address < object->read_only_end;
    if (!read_only || mprotect((void*)page_of(address), sizeof function, PROT_READ | PROT_WRITE) == 0) {
        STORE(*(void**)address, function);
    }
    if (read_only) {
        mprotect((void*)page_of(address), sizeof function, PROT_READ);
    }
}

// The loader has turned the addresses in a dynamic section into absolute ones.
static uintptr_t dynamic_value(const Object* object, ElfW(Sxword) tag) {
    const ElfW(Dyn)* entry = object->map->l_ld;
    while (entry->d_tag != DT_NULL && entry->d_tag != tag) {
        entry++;
    }
    return entry->d_tag == tag ? entry->d_un.d_val : 0;
}

static void bend_links(const Object* object, ElfW(Sxword) table_tag, ElfW(Sxword) size_tag) {
    const ElfW(Sym)* symbols = (const void*)dynamic_value(object, DT_SYMTAB);
    const char* names = (const char*)dynamic_value(object, DT_STRTAB);
    const Elf64_Rela* links = (const void*)dynamic_value(object, table_tag);
    const size_t count =
        (uintptr_t)links > object->map->l_addr ? dynamic_value(object, size_tag) / sizeof *links : 0;
    for (size_t i = 0; i < count; i++) {
        const ElfW(Sym)* symbol = &symbols[ELF64_R_SYM(links[i].r_info)];
        void* ours =
            IS_LINK(ELF64_R_TYPE(links[i].r_info)) && links[i].r_addend == 0 && symbol->st_shndx == SHN_UNDEF
                ? bypassed_function(object, names + symbol->st_name)
                : NULL;
        if (ours) {
            set_link(object, object->map->l_addr + links[i].r_offset, ours);
        }
    }
}

void deepbind_bend_links(void* handle) {
    struct link_map* map = NULL;
    if (dlinfo(handle, RTLD_DI_LINKMAP, &map) == 0) {
        const HeapScope outer = heap_pause();
        for (; map; map = map->l_next) { // the libraries that came with it follow it in the list
            Object object = {.map = map, .handle = handle};
            dl_iterate_phdr(find_read_only_part, &object);
            bend_links(&object, DT_RELA, DT_RELASZ);
            bend_links(&object, DT_JMPREL, DT_PLTRELSZ);
        }
        dlerror();
        heap_leave(outer);
    }
}
