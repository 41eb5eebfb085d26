#include "folder.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool folder_path(char* path, size_t size, const char* name) {
    const char* chosen = secure_getenv("ATOMSCOPE_RUNTIME_DIR");
    const size_t length = (size_t)(chosen && *chosen ? snprintf(path, size, "%s", chosen)
                                                     : snprintf(path, size, "/tmp/atomscope-%u", geteuid()));
    if (length >= size) {
        return false;
    }
    mkdir(path, S_IRWXU);
    struct stat status;
    return lstat(path, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
           !(status.st_mode & (S_IWGRP | S_IWOTH)) &&
           (size_t)snprintf(path + length, size - length, "/%s", name) < size - length;
}
