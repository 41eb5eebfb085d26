// Turns a sanitizer's report, which the runner hands over as text, into an entry with numbered stacks.
#include "core/entries.h"
#include "heap/depot.h"
#include "heap/stack.h"
#include "tap/tap.h"

#include <stdlib.h>
#include <string.h>

enum { FRAME_LIMIT = 48, TEXT_LIMIT = 1024, ENTRY_LIMIT = 60 * 1024 };

// Some lines of a report, and the stack that follows them.
typedef struct {
    char text[TEXT_LIMIT];
    uint32_t length;
    Location frames[FRAME_LIMIT];
    uint32_t depth;
    bool has_frames;
    bool begins_in_host; // the runner or the tap made the access itself
    bool left_plugin;
} Section;

// A sanitizer reports on one thread at a time.
static Section section;
static char entry[ENTRY_LIMIT];
static size_t entry_size;

static void put(const void* bytes, size_t size) {
    memcpy(entry + entry_size, bytes, size);
    entry_size += size;
}

static bool is_runtime(const char* path) {
    const char* slash = strrchr(path, '/');
    const char* name = slash ? slash + 1 : path;
    return !strncmp(name, "libclang_rt.", 12) || (!strncmp(name, "lib", 3) && strstr(name, "san.so"));
}

static void add_frame(uintptr_t address) {
    const Location frame = libraries_locate((const char*)address);
    section.has_frames = true;
    if (libraries_is_our_code(address) || frame.library == libraries_number("")) {
        section.begins_in_host |= !section.depth;
        section.left_plugin |= section.depth > 0;
    } else if (!section.left_plugin && section.depth < FRAME_LIMIT && frame.library &&
               !is_runtime(libraries_path(frame.library))) {
        section.frames[section.depth++] = frame;
    }
}

// False if the entry is full.
static bool end_section(void) {
    const bool fits = entry_size + section.length + 3 * sizeof(uint32_t) <= sizeof entry;
    if (fits) {
        const uint32_t stack = stack_publish(depot_number(section.frames, section.depth));
        put(&section.length, sizeof section.length);
        put(section.text, section.length);
        put(&stack, sizeof stack);
        put(&section.begins_in_host, 1);
    }
    section = (Section){0};
    return fits;
}

TAP_EXPORT void atomscope_tap_report(const char* text) {
    const HeapScope outer = heap_pause();
    uint32_t count = 0;
    entry_size = sizeof count;
    for (const char* line = stack_prepare(abort) ? text : ""; *line;) {
        line += strspn(line, " ");
        const size_t length = strcspn(line, "\n");
        if (line[0] == TAP_FRAME_MARK[0]) {
            add_frame(strtoull(line + 1, NULL, 16));
        } else if (length) {
            count += section.has_frames && end_section();
            if (section.length + length < sizeof section.text) {
                memcpy(section.text + section.length, line, length);
                section.length += length;
                section.text[section.length++] = '\n';
            }
        }
        line += length + (line[length] != 0);
    }
    count += end_section();
    memcpy(entry, &count, sizeof count);
    heap_set_scope(outer);

    const TapHeader header = {TAP_KIND_SANITIZER, TAP_ESSENTIAL, current_call(),
                              tap_number(tap_context.instance), tap_cycle(tap_context.instance)};
    tap_write(header, entry, entry_size, NULL, 0);
}
