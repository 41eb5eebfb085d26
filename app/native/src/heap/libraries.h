// Numbers the libraries of this process by path, so that a stack stays readable after they are unloaded.
#ifndef ATOMSCOPE_LIBRARIES_H
#define ATOMSCOPE_LIBRARIES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LIBRARY_LIMIT 2048

// An address as a library, counted from 1, and an offset in its file's own addresses. Library 0 is none.
typedef struct {
    uint64_t offset : 48;
    uint64_t library : 16;
} Location;

// Zeroed memory whose pages are already there, or NULL. Not for the audio thread.
void* heap_map_resident(size_t size);

// Call once before the rest. Not for the audio thread.
bool libraries_start(void);

// Takes no lock on glibc 2.35 and later.
Location libraries_locate(const void* address);

// The number of the C library.
uint32_t libraries_libc(void);

// Whether the address lies in any library. Quicker than libraries_locate().
bool libraries_hold(const void* address);

// `path` as the loader gives it: empty for the program itself.
uint32_t libraries_number(const char* path);
const char* libraries_path(uint32_t library);

// The host's own libraries: code there is not the plugin's, even during a call into the plugin.
void libraries_mark_host(uint32_t library);
bool libraries_is_host(uint32_t library);

// Pages in our own code, and what the unwinder reads of the library that holds `code`, and of the C++
// runtime. Not for the audio thread.
void libraries_page_in(const void* code);

extern const char __ehdr_start[] __attribute__((visibility("hidden")));
extern const char __etext[] __attribute__((visibility("hidden")));

static inline bool libraries_is_our_code(uintptr_t address) {
    return address >= (uintptr_t)__ehdr_start && address < (uintptr_t)__etext;
}

#endif
