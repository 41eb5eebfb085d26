// The folder in which taps and recorders find each other's sockets. RuntimeFolder.java agrees with this.
#ifndef ATOMSCOPE_FOLDER_H
#define ATOMSCOPE_FOLDER_H

#include <stdbool.h>
#include <stddef.h>

// Writes the path of `name` there, and makes the folder if need be. False unless it is this user's alone.
bool folder_path(char* path, size_t size, const char* name);

#endif
