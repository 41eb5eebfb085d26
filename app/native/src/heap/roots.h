// The memory from which a leak scan starts, and a way to read memory that may vanish meanwhile.
#ifndef ATOMSCOPE_ROOTS_H
#define ATOMSCOPE_ROOTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

typedef struct {
    uintptr_t start;
    size_t size;
    uint32_t library; // 0 for a thread's own variables
} Root;

// Call once before the rest. Not for the audio thread.
void roots_start(void);

// Remembers the calling thread, whose thread-local variables may come to hold a block. Safe on the audio
// thread.
void roots_note_thread(void);

// The writable segments of every library but ours and the allocator's, less glibc's arena, and the variables
// of the threads that were noted. Release the list with free(); NULL when out of memory.
Root* roots_list(size_t* count);

// Copies as much as is readable from `address` on. -1 when this process may not read itself at all.
ssize_t roots_read(uintptr_t address, void* into, size_t size);

#endif
