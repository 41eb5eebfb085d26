#include "fact.h"

#include "heap/stack.h"
#include "store.h"

/* Whether the plugin's own code is on the stack. */
static bool is_call(FactAction action) {
    return action != FACT_DELIVERED && action != FACT_SENT && action != FACT_RUN_RETURNED &&
           action != FACT_LEFT && action != FACT_DESTROYED;
}

/* The call that a fact belongs to, where the tap reports it just outside that call. */
static uint8_t call_of(FactAction action) {
    if (action == FACT_LEFT) {
        return TAP_CALL_CLEANUP;
    }
    if (action == FACT_DESTROYED) {
        return TAP_CALL_DESTROY;
    }
    if (action == FACT_DELIVERED || action == FACT_SENT || action == FACT_RUN_RETURNED) {
        return TAP_CALL_RUN;
    }
    return tap_context.call ? tap_context.call : heap_scope.call;
}

void fact_report(const BlobClient* client, Fact* fact, const Blob* blob, size_t preview) {
    const uint32_t instance = client ? tap_number(client->instance) : 0;
    if (instance == 0) {
        return;
    }
    if (is_call(fact->action)) {
        fact->stack = stack_capture();
    } else if (!fact->stack && fact->traits & FACT_DELIVERED_REFERENCE &&
               (fact->action == FACT_RUN_RETURNED || fact->action == FACT_LEFT)) {
        fact->stack = stack_of_run(client->instance); /* which never looked at it */
    }
    fact->stack = stack_publish(fact->stack);
    if (fact->action == FACT_LEFT) {
        tap_wait_for_room();
    }
    if (blob) {
        fact->blob = blob->number;
        fact->type = blob->type;
        fact->size = blob->size;
        fact->preview_size = (uint32_t)(preview < fact->size ? preview : fact->size);
    }
    const TapHeader header = {.kind = TAP_KIND_REFERENCE,
                              .flags = fact->action == FACT_LEFT ? TAP_ESSENTIAL : 0,
                              .call = call_of(fact->action),
                              .instance = instance,
                              .cycle = tap_cycle(client->instance)};
    tap_write(header, fact, sizeof(*fact), blob ? blob->data : NULL, fact->preview_size);
}
