#include "stray.h"

#include "core/instance.h"
#include "owner.h"
#include "stack.h"

#include <ucontext.h>

enum { NEAR = 16 << 20 };

typedef enum { ACCESS_UNKNOWN, ACCESS_READ, ACCESS_WRITE, ACCESS_WRITE_FOUND_LATER } Access;

typedef struct {
    uint32_t instance;
    uint32_t stack;
    int64_t cycle;
    uint32_t job;
    uint32_t call;
} Moment;

// The payload of a stray access entry.
typedef struct {
    uint32_t stack;
    uint8_t access;
    uint8_t is_freed;
    uint16_t unused;
    uint32_t port;
    uint32_t reference;
    uint64_t address;
    uint64_t size;
    int64_t offset;
    Moment made;
    Moment freed;
} StrayFields;

static Moment moment_of(const Origin* origin) {
    return (Moment){origin->owner ? tap_number(origin->owner->instance) : 0, stack_publish(origin->stack),
                    origin->cycle, origin->job, origin->call};
}

// Also while the plugin is in a function of the host, where the heap's scope is paused.
static const HeapOwner* running_owner(const Guarded* block) {
    const HeapOwner* called = tap_context.instance ? tap_context.instance->heap : NULL;
    return heap_scope.owner ? heap_scope.owner : called ? called : block->made.owner;
}

static void report(const Guarded* block, Access access, int64_t offset, uint32_t stack) {
    const Block* tracked = block->is_freed ? NULL : blocks_find(block->address);
    const StrayFields fields = {.stack = stack_publish(stack),
                                .access = access,
                                .is_freed = block->is_freed,
                                .port = block->port,
                                .reference = tracked ? tracked->reference : block->reference,
                                .address = block->address,
                                .size = block->made.size,
                                .offset = offset,
                                .made = moment_of(&block->made),
                                .freed = moment_of(&block->freed)};
    const TapInstance* instance = running_owner(block)->instance;
    const TapHeader header = {TAP_KIND_STRAY_ACCESS, TAP_ESSENTIAL,
                              tap_context.call ? tap_context.call : heap_scope.call, tap_number(instance),
                              tap_cycle(instance)};
    tap_write(header, &fields, sizeof fields, NULL, 0);
}

void stray_check_slack(Guarded* block, uint32_t stack) {
    int64_t offset = 0;
    if (!block->is_freed && !block->slack_reported && guard_find_damage(block, &offset)) {
        block->slack_reported = true;
        report(block, ACCESS_WRITE_FOUND_LATER, offset, stack);
    }
}

static void check_if_owned(const void* owner, Guarded* block) {
    if (block->made.owner == owner) {
        stray_check_slack(block, 0);
    }
}

void stray_check_owner(const HeapOwner* owner) {
    guard_visit(check_if_owned, owner);
}

static Access access_of(const ucontext_t* context) {
#ifdef __x86_64__
    enum { PAGE_FAULT_WRITE = 2 };
    return context->uc_mcontext.gregs[REG_ERR] & PAGE_FAULT_WRITE ? ACCESS_WRITE : ACCESS_READ;
#else
    (void)context;
    return ACCESS_UNKNOWN;
#endif
}

void heap_explain_fault(const siginfo_t* info, const void* context) {
    const uintptr_t address = (uintptr_t)info->si_addr;
    const Guarded* block = info->si_signo == SIGSEGV && info->si_code > 0 ? guard_nearest(address) : NULL;
    // One that is far from any block is a wild pointer, and a crash like any other.
    if (block && address + NEAR - block->address < block->made.size + 2 * NEAR) {
        report(block, access_of(context), (int64_t)(address - block->address),
               stack_of_signal(running_owner(block)->library));
    }
}
