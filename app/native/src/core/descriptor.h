// A file descriptor of ours. A plugin may close it, and the host may then get its number for something else.
#ifndef ATOMSCOPE_DESCRIPTOR_H
#define ATOMSCOPE_DESCRIPTOR_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    int number; // or -1
    dev_t device;
    ino_t inode;
} OwnDescriptor;

// Moves it out of the way of code that closes and reuses low numbers. Accepts -1.
OwnDescriptor descriptor_take(int number);

bool descriptor_is_ours(const OwnDescriptor* descriptor);

// Closes it, if it is still ours.
void descriptor_close(OwnDescriptor* descriptor);

#endif
