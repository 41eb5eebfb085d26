// The heap as C++ uses it. The tests rely on these sizes and names.
#include "scaffold.h"

#include <deque>
#include <memory>
#include <thread>
#include <vector>

namespace fixture {

struct alignas(128) Aligned {
    char bytes[256];
};

// 24 bytes, and 400 more that hang on them.
struct Voice {
    std::vector<float> samples;

    Voice() : samples(100) {}

    static void* make() {
        return new Voice;
    }
};

// It allocates when the library is loaded, before there is an instance.
static std::deque<std::unique_ptr<Voice>> voices;

static void keep_in_deque(Instance*, void**, void* made) {
    voices.emplace_back(static_cast<Voice*>(made));
}

static void lose_every_kind(void** kept) {
    *kept = new int(0);
    *kept = new char[10]();
    *kept = new (std::nothrow) char[100]();
    *kept = new Aligned();
    std::thread([kept] { *kept = Voice::make(); }).join();
}

static void gather(Instance*, void**) {
    std::vector<int> notes;
    notes.push_back(60);
}

static constexpr Case plan(const char* name, void (*start)(void**), void (*note)(Instance*, void**)) {
    Case result{};
    result.name = name;
    result.start = start;
    result.note = note;
    return result;
}

static constexpr Case global_voices() {
    Case result = plan("cpp-global-deque", nullptr, request);
    result.make = Voice::make;
    result.take = keep_in_deque;
    return result;
}

} // namespace fixture

const Case cpp_cases[] = {
    fixture::plan("cpp-loses-every-kind", fixture::lose_every_kind, nullptr),
    fixture::plan("cpp-vector-in-run", nullptr, fixture::gather),
    fixture::global_voices(),
    {},
};
