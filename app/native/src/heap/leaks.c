#include "leaks.h"

#include "allocator.h"
#include "facts.h"
#include "owner.h"
#include "reach.h"

#include <stdlib.h>

#define FOR_EACH_NODE(node, graph)                                                                           \
    for (Node* node = (graph)->nodes; node < (graph)->nodes + (graph)->count; ++node)

static bool is_leftover(const Node* node) {
    return node->origin.owner->due && !(node->flags & (BLOCK_FREED | BLOCK_LEAKED)) &&
           (node->reference || node->origin.maker == MADE_BY_PLUGIN);
}

static bool is_lost(const Node* node) {
    return node->judged && !node->reached;
}

// False when the block was freed since the snapshot.
static bool still_there(const Node* node) {
    return blocks_find(node_address(node)) == node->block && !(node->block->flags & BLOCK_FREED);
}

// A thread's stack and registers are out of our sight, so its instance waits for the last moment.
static bool must_wait(const HeapOwner* owner, ScanMoment moment) {
    return atomic_load(&owner->threads) > 0 && !owner->unloaded && moment != AT_EXIT;
}

static void survey(Graph* graph, HeapOwner* owners, ScanMoment moment, bool suspects_only) {
    graph_snapshot(graph, owners);
    FOR_EACH_NODE(node, graph) {
        node->judged = is_leftover(node) && !must_wait(node->origin.owner, moment) &&
                       (!suspects_only || node->flags & BLOCK_SUSPECT);
        graph->unreached += node->judged;
    }
    if (graph->unreached) {
        reach_mark(graph);
    }
    FOR_EACH_NODE(node, graph) {
        if (node->judged && still_there(node)) {
            if (node->reached) {
                atomic_fetch_and(&node->block->flags, (uint8_t) ~(BLOCK_SUSPECT | BLOCK_CACHED));
                atomic_fetch_or(&node->block->flags, node->cached ? BLOCK_CACHED : 0);
            } else {
                atomic_fetch_or(&node->block->flags, BLOCK_SUSPECT);
            }
        }
    }
}

// Hangs a lost node on the root that is being walked. An earlier root joins with all that hangs on it.
static bool claim(Graph* graph, Node* node) {
    Node* root = graph->context;
    if (!is_lost(node) || node == root || node->reference || (node->root && node->root != node)) {
        return false;
    }
    const bool fresh = !node->root;
    root->total_bytes += fresh ? node->origin.size : node->total_bytes;
    root->total_blocks += fresh ? 1 : node->total_blocks;
    node->root = root;
    return fresh;
}

// A reference is always the root of its own structure, and has first claim on what it points to.
static void find_roots(Graph* graph, bool references) {
    graph->visitor = claim;
    FOR_EACH_NODE(node, graph) {
        if (is_lost(node) && !node->root && (node->reference != 0) == references) {
            node->root = graph->context = node;
            node->total_bytes = node->origin.size;
            node->total_blocks = 1;
            graph_walk(graph, node_address(node), node->origin.size);
        }
    }
}

static int compare(uint64_t left, uint64_t right) {
    return (left > right) - (left < right);
}

// Roots that compare equal are reported together.
static int by_site(const Node* left, const Node* right) {
    int order = compare((uintptr_t)left->origin.owner, (uintptr_t)right->origin.owner);
    order = order ? order : compare(left->reference, right->reference);
    order = order ? order : compare(left->flags & BLOCK_CACHED, right->flags & BLOCK_CACHED);
    order = order ? order : compare(left->origin.stack, right->origin.stack);
    return order ? order : compare(left->origin.call, right->origin.call);
}

static int by_site_and_age(const void* left_node, const void* right_node) {
    const Node* left = left_node;
    const Node* right = right_node;
    const int order = by_site(left, right);
    return order ? order : compare((uint64_t)(left->origin.cycle + 1), (uint64_t)(right->origin.cycle + 1));
}

static Fact fact_about(FactKind kind, const Node* node) {
    const Block copy = {.origin = node->origin, .reference = node->reference};
    return facts_about(kind, node_address(node), &copy);
}

static void write_fact(const HeapOwner* owner, Fact* fact) {
    tap_wait_for_room();
    facts_write(owner, owner->unloaded ? TAP_CALL_UNLOAD : TAP_CALL_CLEANUP, fact, NULL);
}

// Marks blocks as it reports them, so the graph cannot be searched again afterwards.
static void report_lost(Graph* graph, ScanMoment moment) {
    const uint32_t doubts =
        (graph->incomplete ? DOUBT_SCAN_CUT_SHORT : 0) | (allocator_has_own_new() ? DOUBT_OWN_NEW : 0);
    graph->bytes_read = 0;
    find_roots(graph, true);
    find_roots(graph, false);

    size_t count = 0;
    FOR_EACH_NODE(node, graph) {
        if (is_lost(node) && still_there(node)) {
            atomic_fetch_or(&node->block->flags, BLOCK_LEAKED | (node->root == node ? BLOCK_LEAK_ROOT : 0));
            if (node->root == node) {
                graph->nodes[count++] = *node;
            }
        }
    }
    qsort(graph->nodes, count, sizeof(Node), by_site_and_age);
    for (const Node *first = graph->nodes, *node = first; first < graph->nodes + count; first = node) {
        const HeapOwner* owner = first->origin.owner;
        Fact fact = fact_about(FACT_UNREACHABLE, first);
        fact.which =
            doubts | (owner->overflowed ? DOUBT_TABLE_FULL : 0) | (owner->threads > 0 ? DOUBT_THREAD : 0);
        fact.traits |= moment == AT_UNLOAD && owner->unloaded ? FACT_AFTER_UNLOAD : 0;
        fact.traits |= fact.traits & FACT_AFTER_UNLOAD && first->flags & BLOCK_CACHED ? FACT_CACHED : 0;
        fact.bytes = fact.count = fact.blocks = 0;
        for (; node < graph->nodes + count && !by_site(first, node); ++node) {
            fact.which |= node->doubtful ? DOUBT_GLOBALS_TOO_LARGE : 0;
            fact.count += 1;
            fact.bytes += node->total_bytes;
            fact.blocks += node->total_blocks;
        }
        fact.traits |= fact.which ? FACT_UNSURE : 0;
        write_fact(owner, &fact);
    }
}

// Notes who still has blocks to be judged later, and says once of each reference that something holds it.
static void note_leftovers(Graph* graph, HeapOwner* owners, bool postpone) {
    for (HeapOwner* owner = owners; owner; owner = owner->next) {
        if (owner->due) {
            owner->has_leftovers = owner->has_references = owner->postponed = false;
        }
    }
    FOR_EACH_NODE(node, graph) {
        HeapOwner* owner = node->origin.owner;
        if (!is_leftover(node) || (is_lost(node) && !postpone)) {
            continue;
        }
        owner->has_leftovers = true;
        owner->has_references |= node->reference != 0;
        owner->postponed |= is_lost(node) || owner->threads > 0;
        if (node->reference && !is_lost(node) && owner->threads == 0 && still_there(node) &&
            !(atomic_fetch_or(&node->block->flags, BLOCK_KEPT) & BLOCK_KEPT)) {
            Fact fact = fact_about(FACT_KEPT, node);
            write_fact(owner, &fact);
        }
    }
}

static bool any_open(const HeapOwner* owner) {
    while (owner && owner->closed) {
        owner = owner->next;
    }
    return owner != NULL;
}

void leaks_find(HeapOwner* owners, ScanMoment moment) {
    if (!tap_recording()) {
        return;
    }
    Graph graph;
    survey(&graph, owners, moment, false);
    if (graph.unreached && !graph.incomplete) {
        // The host is not stopped, so a pointer may have moved past the first look.
        graph_free(&graph);
        survey(&graph, owners, moment, true);
    }
    // With fewer instances alive, a later scan has less to read.
    const bool postpone = graph.incomplete && moment != AT_EXIT && any_open(owners);
    note_leftovers(&graph, owners, postpone);
    if (graph.unreached && !postpone) {
        report_lost(&graph, moment);
    }
    graph_free(&graph);
}
