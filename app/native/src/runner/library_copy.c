// Loads a private copy in place of a plugin's library, so that the next build can overwrite the library
// itself. ATOMSCOPE_LIBRARY_COPY has the library's path, a line break, and the copy's.
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static const char* copy_of(const char* path) {
    const char* pair = getenv("ATOMSCOPE_LIBRARY_COPY");
    const size_t length = path ? strlen(path) : 0;
    return pair && length && !strncmp(pair, path, length) && pair[length] == '\n' ? pair + length + 1 : path;
}

// Lilv calls this too. It ends in a jump, since the loader takes its caller's run path from the return
// address.
__attribute__((visibility("default"))) void* dlopen(const char* path, int mode) {
    void* (*next)(const char*, int) = (void* (*)(const char*, int))dlsym(RTLD_NEXT, "dlopen");
    return next(copy_of(path), mode);
}
