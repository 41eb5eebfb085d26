#include "descriptor.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_NUMBER = 700 };

OwnDescriptor descriptor_take(int number) {
    const int moved = number < 0 ? -1 : fcntl(number, F_DUPFD_CLOEXEC, FIRST_NUMBER);
    if (moved >= 0) {
        close(number);
        number = moved;
    }
    struct stat status;
    return fstat(number, &status) == 0 ? (OwnDescriptor){number, status.st_dev, status.st_ino}
                                       : (OwnDescriptor){.number = -1};
}

bool descriptor_is_ours(const OwnDescriptor* descriptor) {
    struct stat status;
    return descriptor->number >= 0 && fstat(descriptor->number, &status) == 0 &&
           status.st_dev == descriptor->device && status.st_ino == descriptor->inode;
}

void descriptor_close(OwnDescriptor* descriptor) {
    if (descriptor_is_ours(descriptor)) {
        close(descriptor->number);
    }
    descriptor->number = -1;
}
