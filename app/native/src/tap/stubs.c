#include "stubs.h"

#include "registry.h"

// Each stub is compiled in, since a host may forbid code that is written at run time.
#define TIMES_8(make, n)                                                                                     \
    make(n##0) make(n##1) make(n##2) make(n##3) make(n##4) make(n##5) make(n##6) make(n##7)
#define TIMES_64(make, n)                                                                                    \
    TIMES_8(make, n##0)                                                                                      \
    TIMES_8(make, n##1)                                                                                      \
    TIMES_8(make, n##2)                                                                                      \
    TIMES_8(make, n##3) TIMES_8(make, n##4) TIMES_8(make, n##5) TIMES_8(make, n##6) TIMES_8(make, n##7)
#define TIMES_512(make, n)                                                                                   \
    TIMES_64(make, n##0)                                                                                     \
    TIMES_64(make, n##1)                                                                                     \
    TIMES_64(make, n##2)                                                                                     \
    TIMES_64(make, n##3) TIMES_64(make, n##4) TIMES_64(make, n##5) TIMES_64(make, n##6) TIMES_64(make, n##7)
// Numbers with a leading 0 are octal.
#define EACH_STUB(make) TIMES_512(make, 00) TIMES_512(make, 01)

enum { STUB_COUNT = 1024 };

static struct {
    StubHandler handler;
    void* target;
} closures[STUB_COUNT];

static __attribute__((noinline)) const void* dispatch(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d,
                                                      uintptr_t e, int index) {
    return closures[index].handler(closures[index].target, (uintptr_t[]){a, b, c, d, e});
}

#define DEFINE(n)                                                                                            \
    static const void* stub_##n(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d, uintptr_t e) {           \
        return dispatch(a, b, c, d, e, n);                                                                   \
    }
#define ADDRESS(n) (void*)stub_##n,

EACH_STUB(DEFINE)

void* stub_for(StubHandler handler, void* target) {
    static void* const stubs[STUB_COUNT] = {EACH_STUB(ADDRESS)};
    void* stub = NULL;
    registry_lock();
    for (int i = 0; i < STUB_COUNT && !stub; i++) {
        if (!closures[i].handler) {
            closures[i].handler = handler;
            closures[i].target = target;
        }
        if (closures[i].handler == handler && closures[i].target == target) {
            stub = stubs[i];
        }
    }
    registry_unlock();
    return stub;
}
