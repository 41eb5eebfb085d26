// Decides what counts as holding a block. The plugin's side holds anything: its globals, the libraries that
// it allocates through, its UI, blobs, and instances that are still alive. Other libraries' globals hold only
// blocks that were never in a message, since a stale copy of a message must not hide a leak.
#include "reach.h"

#include "blob/blob.h"
#include "depot.h"
#include "owner.h"
#include "roots.h"

#include <stdlib.h>

typedef struct {
    bool plugin[LIBRARY_LIMIT];    // has an instance whose blocks are being judged
    bool allocated[LIBRARY_LIMIT]; // is on the stack of such a block
    bool references;               // one of those blocks was in a message
} Involved;

static bool reach_any(Graph* graph, Node* node) {
    if (node->reached || node->flags & BLOCK_LEAKED) {
        return false;
    }
    node->reached = true;
    graph->unreached -= node->judged;
    return true;
}

static bool reach_unless_reference(Graph* graph, Node* node) {
    return !(node->reference && node->judged) && reach_any(graph, node);
}

static void find_involved(const Graph* graph, Involved* involved) {
    *involved = (Involved){0};
    for (const Node* node = graph->nodes; node < graph->nodes + graph->count; ++node) {
        if (node->judged && !node->reached) {
            involved->plugin[node->origin.owner->library] = true;
            involved->references |= node->reference != 0;
            const Location* frames = NULL;
            for (uint32_t i = depot_frames(node->origin.stack, &frames); i--;) {
                involved->allocated[frames[i].library] = true;
            }
        }
    }
    involved->plugin[0] = involved->allocated[0] = false;
}

static void walk_payload(void* graph, const void* start, size_t size) {
    graph_walk(graph, (uintptr_t)start, size);
}

// The loader's blocks hold the thread-local variables of libraries that were loaded late, as plugins are.
static bool holds_by_itself(const Node* node, const Involved* involved) {
    const HeapOwner* owner = node->origin.owner;
    if (node->judged || node->reached || node->flags & (BLOCK_FREED | BLOCK_LEAKED) ||
        node->origin.maker == MADE_BY_HOST) {
        return false;
    }
    const bool related = involved->references || involved->plugin[owner->library];
    return node->origin.maker == MADE_BY_LOADER || related;
}

static void walk_from_plugin_side(Graph* graph, const Involved* involved, const Root* roots, size_t count) {
    const uint32_t libc = libraries_locate(abort).library;
    graph->visitor = reach_any;
    graph->through_untracked = graph->trusts_inner_pointers = true;
    for (const Root* root = roots; root < roots + count; ++root) {
        const bool helper = involved->allocated[root->library] && root->library != libc;
        if (involved->plugin[root->library] || (helper && !libraries_is_host(root->library))) {
            graph_walk(graph, root->start, root->size);
        }
    }
    graph->through_untracked = graph->trusts_inner_pointers = false;
    blob_visit_payloads(walk_payload, graph);
    for (Node* node = graph->nodes; graph->unreached && node < graph->nodes + graph->count; ++node) {
        if (holds_by_itself(node, involved)) {
            node->reached = true;
            graph_walk(graph, node_address(node), node->origin.size);
        }
    }
}

static void walk_from_other_globals(Graph* graph, const Involved* involved, const Root* roots, size_t count) {
    graph->visitor = reach_unless_reference;
    for (const Root* root = roots; root < roots + count; ++root) {
        if (!libraries_is_host(root->library) && !involved->plugin[root->library]) {
            graph->through_untracked = involved->allocated[root->library];
            graph_walk(graph, root->start, root->size);
        }
    }
    graph->through_untracked = false;
}

void reach_mark(Graph* graph) {
    size_t count = 0;
    Root* roots = roots_list(&count);
    graph->incomplete |= !roots;
    if (roots) {
        Involved involved;
        find_involved(graph, &involved);
        walk_from_plugin_side(graph, &involved, roots, count);
        find_involved(graph, &involved);
        walk_from_other_globals(graph, &involved, roots, count);
    }
    free(roots);
}
