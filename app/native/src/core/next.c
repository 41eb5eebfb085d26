#include "next.h"

#include "session.h"

#include <dlfcn.h>

Dlsym real_dlsym(void) {
    // The version that glibc has had since 2.34, and the first ones of x86-64, AArch64 and the older ports.
    static const char* const versions[] = {"GLIBC_2.34", "GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.4",
                                           "GLIBC_2.0"};
    static Dlsym real;
    for (size_t i = 0; !LOAD(real) && i < COUNT(versions); i++) {
        STORE(real, (Dlsym)dlvsym(RTLD_NEXT, "dlsym", versions[i]));
    }
    return real;
}

void* tap_next(const char* symbol) {
    void* volatile found = real_dlsym()(RTLD_NEXT, symbol); // no tail call: "next" counts from the caller
    return found;
}
