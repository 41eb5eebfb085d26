// A function that is inlined into a lambda, which is not.
#include <cstdlib>

void* kept;

__attribute__((always_inline)) inline void grow() {
    kept = realloc(kept, 64);
}

extern "C" void play() {
    const auto step = []() __attribute__((noinline)) {
        grow();
    };
    step();
    step();
}
