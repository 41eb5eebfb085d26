#include "facts.h"

#include "owner.h"
#include "stack.h"

_Static_assert(sizeof(Fact) == 72, "a Fact has no padding");

Fact facts_about(FactKind kind, uintptr_t address, const Block* block) {
    const Origin* origin = &block->origin;
    return (Fact){.made_stack = origin->stack,
                  .freed_stack = block->freed_stack,
                  .kind = kind,
                  .made_call = origin->call,
                  .traits = origin->maker == MADE_BY_UI ? FACT_MADE_BY_UI : 0,
                  .owner = tap_number(origin->owner->instance),
                  .reference = block->reference,
                  .address = address,
                  .bytes = origin->size,
                  .count = 1,
                  .blocks = 1,
                  .made_cycle = origin->cycle,
                  .made_job = origin->job};
}

bool facts_write(const HeapOwner* subject, uint8_t call, Fact* fact, const void* preview) {
    const uint32_t instance = tap_number(subject->instance);
    if (!instance) {
        return false;
    }
    fact->stack = stack_publish(fact->stack);
    fact->made_stack = stack_publish(fact->made_stack);
    fact->freed_stack = stack_publish(fact->freed_stack);
    const uint8_t flags = (fact->traits & FACT_REPEATED ? TAP_QUIET : 0) |
                          (fact->kind == FACT_UNREACHABLE || fact->kind == FACT_KEPT ? TAP_ESSENTIAL : 0);
    const TapHeader header = {TAP_KIND_HEAP, flags, call, instance, tap_cycle(subject->instance)};
    return tap_write(header, fact, sizeof *fact, preview, fact->preview_size);
}
