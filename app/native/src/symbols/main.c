// Reads lines of "HEX_OFFSET PATH". Answers each with a line of "FUNCTION\tFILE\tLINE" for every function
// that was inlined there, innermost first, then one for the function itself, then an empty line.
#include <dwarf.h>
#include <elfutils/libdwfl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

char* __cxa_demangle(const char* name, char* buffer, size_t* size, int* status);

typedef struct Library {
    struct Library* next;
    char* path;
    Dwfl_Module* module; // NULL if the file cannot be read
} Library;

static Dwfl_Module* open_module(const char* path) {
    static const Dwfl_Callbacks callbacks = {.find_elf = dwfl_build_id_find_elf,
                                             .find_debuginfo = dwfl_standard_find_debuginfo,
                                             .section_address = dwfl_offline_section_address};
    struct stat file;
    Dwfl* session = !stat(path, &file) && S_ISREG(file.st_mode) ? dwfl_begin(&callbacks) : NULL;
    if (!session) {
        return NULL;
    }
    Dwfl_Module* module = dwfl_report_elf(session, path, path, -1, 0, true);
    dwfl_report_end(session, NULL, NULL);
    return module;
}

static Dwfl_Module* module_of(const char* path) {
    static Library* libraries;
    for (const Library* library = libraries; library; library = library->next) {
        if (!strcmp(library->path, path)) {
            return library->module;
        }
    }
    Library* library = malloc(sizeof *library);
    if (!library || !(library->path = strdup(path))) {
        exit(EXIT_FAILURE);
    }
    library->module = open_module(path);
    library->next = libraries;
    libraries = library;
    return library->module;
}

static void print_field(const char* text) {
    for (; text && *text; ++text) {
        putchar((unsigned char)*text < ' ' ? '?' : *text);
    }
    putchar('\t');
}

// A source's name is often relative to the folder in which its unit was compiled.
static void print_source(const char* file, Dwarf_Die* unit) {
    Dwarf_Attribute attribute;
    const char* folder =
        file && *file != '/' && unit ? dwarf_formstring(dwarf_attr(unit, DW_AT_comp_dir, &attribute)) : NULL;
    char* whole = NULL;
    if (!folder || *folder != '/' || asprintf(&whole, "%s/%s", folder, file) < 0) {
        print_field(file);
        return;
    }
    char* real = realpath(whole, NULL);
    print_field(real ? real : whole);
    free(real);
    free(whole);
}

static void print_frame(const char* function, const char* file, int line, Dwarf_Die* unit) {
    // A C name such as "f" would demangle to a type.
    char* demangled =
        function && !strncmp(function, "_Z", 2) ? __cxa_demangle(function, NULL, NULL, NULL) : NULL;
    print_field(demangled ? demangled : function);
    print_source(file, unit);
    printf("%d\n", file && line > 0 ? line : 0);
    free(demangled);
}

// In a stripped library the nearest symbol is often another function's.
static const char* symbol_at(Dwfl_Module* module, Dwarf_Addr address) {
    GElf_Off offset = 0;
    GElf_Sym symbol;
    const char* name = dwfl_module_addrinfo(module, address, &offset, &symbol, NULL, NULL, NULL);
    return name && offset < symbol.st_size ? name : NULL;
}

static const char* name_of(Dwarf_Die* function) {
    Dwarf_Attribute attribute;
    const char* name = dwarf_formstring(dwarf_attr_integrate(function, DW_AT_linkage_name, &attribute));
    return name ? name : dwarf_diename(function);
}

static Dwarf_Word number_of(Dwarf_Die* die, unsigned name) {
    Dwarf_Attribute attribute;
    Dwarf_Word value = 0;
    return dwarf_formudata(dwarf_attr(die, name, &attribute), &value) ? 0 : value;
}

// Clang leaves out the index of units by address, which libdw relies on.
static Dwarf_Die* unit_at(Dwfl_Module* module, Dwarf_Addr address, Dwarf_Addr* bias) {
    Dwarf_Die* unit = dwfl_module_addrdie(module, address, bias);
    if (unit && dwarf_haspc(unit, address - *bias) > 0) {
        return unit;
    }
    for (unit = NULL; (unit = dwfl_module_nextcu(module, unit, bias));) {
        if (dwarf_haspc(unit, address - *bias) > 0) {
            break;
        }
    }
    return unit;
}

#define SCOPE_LIMIT 256

// Lists the functions whose code holds `address`, outermost first. Namespaces and blocks are looked through.
// GCC describes a lambda inside a class in the function that defines it, which only a `thorough` search
// enters.
static int find_functions(Dwarf_Die* parent, Dwarf_Addr address, bool thorough, Dwarf_Die* found, int count,
                          int depth) {
    Dwarf_Die die;
    if (depth == SCOPE_LIMIT || dwarf_child(parent, &die)) {
        return count;
    }
    do {
        const int tag = dwarf_tag(&die);
        const bool function = tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine;
        if (function && dwarf_haspc(&die, address) > 0) {
            found[count] = die;
            return find_functions(&die, address, false, found, count + 1, depth + 1);
        }
        if (tag == DW_TAG_lexical_block || tag == DW_TAG_namespace || thorough) {
            const int deeper = find_functions(&die, address, thorough, found, count, depth + 1);
            if (deeper > count) {
                return deeper;
            }
        }
    } while (!dwarf_siblingof(&die, &die));
    return count;
}

static void describe(Dwfl_Module* module, Dwarf_Addr address) {
    const char* function = symbol_at(module, address);
    const char* file = NULL;
    int line = 0;
    Dwarf_Addr bias = 0;
    Dwarf_Die* unit = unit_at(module, address, &bias);
    if (unit) {
        Dwarf_Line* source = dwarf_getsrc_die(unit, address - bias);
        if (source && !dwarf_lineno(source, &line)) {
            file = dwarf_linesrc(source, NULL, NULL);
        }
        Dwarf_Files* files = NULL;
        dwarf_getsrcfiles(unit, &files, NULL);
        static Dwarf_Die scopes[SCOPE_LIMIT];
        int count = find_functions(unit, address - bias, false, scopes, 0, 0);
        count = count ? count : find_functions(unit, address - bias, true, scopes, 0, 0);
        for (int i = count - 1; i > 0; --i) {
            print_frame(name_of(&scopes[i]), file, line, unit);
            file = dwarf_filesrc(files, number_of(&scopes[i], DW_AT_call_file), NULL, NULL);
            line = (int)number_of(&scopes[i], DW_AT_call_line);
        }
        // The symbol of a C function's optimised copy has a suffix, such as ".part.0".
        if (count && (!function || strncmp(function, "_Z", 2))) {
            function = name_of(&scopes[0]);
        }
    }
    print_frame(function, file, line, unit);
}

int main(void) {
    unsetenv("DEBUGINFOD_URLS"); // a recording must not wait for the network
    // Ctrl-C reaches the whole process group, and the leaks are found after it. We end with our input.
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    signal(SIGHUP, SIG_IGN);
    char* request = NULL;
    size_t capacity = 0;
    while (getline(&request, &capacity, stdin) > 0) {
        request[strcspn(request, "\n")] = '\0';
        char* path = NULL;
        const uint64_t offset = strtoull(request, &path, 16);
        Dwfl_Module* module = *path == ' ' ? module_of(path + 1) : NULL;
        if (module) {
            describe(module, offset);
        }
        putchar('\n');
        fflush(stdout);
    }
    free(request);
    return EXIT_SUCCESS;
}
