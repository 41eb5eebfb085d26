// Decides what counts as holding a block. The plugin's side holds anything: its globals, the libraries that
// it allocates through, its UI, blobs, and instances that are still alive. Other libraries' globals hold only
// blocks that were never in a message, since a stale copy of a message must not hide a leak.
#include "reach.h"

#include "allocator.h"
#include "depot.h"
#include "owner.h"
#include "roots.h"

#include <stdlib.h>
#include <unistd.h>

// How many pointers into untracked memory are followed from a library's globals.
#define PLUGIN_DEPTH 8192
#define HELPER_DEPTH 8192
#define LIBC_DEPTH 512
#define LAST_TRY_DEPTH 65536

// A library may cut its objects from larger blocks, as GLib does its hash tables.
#define SLICE_SIZE 128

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
    node->cached = graph->in_library;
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

// Being a block's allocator, and no more, gives a library no reason to keep it.
static bool made_in(const Node* node, uint32_t library) {
    const Location* frames = NULL;
    for (uint32_t i = depot_frames(node->origin.stack, &frames); i-- > 1;) {
        if (frames[i].library == library) {
            return true;
        }
    }
    return false;
}

// A guess may run into a neighbour's memory, so it counts only for what the library itself made.
static bool reach_from_helper(Graph* graph, Node* node) {
    const Root* root = graph->context;
    return (!graph->guessing || made_in(node, root->library)) && reach_any(graph, node);
}

static void walk_from_helper(Graph* graph, const Root* root) {
    graph->visitor = reach_from_helper;
    graph->context = (void*)root;
    graph->ignores_far_pointers = graph->in_library = true;
    if (!graph_walk_deep(graph, root->start, root->size, HELPER_DEPTH, SLICE_SIZE)) {
        // A library that the host uses too may keep more than we can look through.
        for (Node* node = graph->nodes; node < graph->nodes + graph->count; ++node) {
            node->doubtful |= node->judged && made_in(node, root->library);
        }
    }
    graph->ignores_far_pointers = graph->in_library = false;
    graph->visitor = reach_any;
}

static void walk_from_plugin(Graph* graph, const Root* root) {
    if (!graph_walk_deep(graph, root->start, root->size, PLUGIN_DEPTH, 0) && allocator_is_glibc() &&
        graph->unreached && !graph_walk_deep(graph, root->start, root->size, LAST_TRY_DEPTH, 0)) {
        for (Node* node = graph->nodes; node < graph->nodes + graph->count; ++node) {
            node->doubtful |= node->judged && node->origin.owner->library == root->library;
        }
    }
}

static bool reach_if_made_in_root(Graph* graph, Node* node) {
    return made_in(node, ((const Root*)graph->context)->library) && reach_unless_reference(graph, node);
}

// The C library's globals lead into all of the host's heap. So beyond the nearest blocks they count only for
// what was made inside it.
static void walk_from_libc(Graph* graph, const Root* root) {
    if (graph_walk_deep(graph, root->start, root->size, LIBC_DEPTH, 0) || !allocator_is_glibc()) {
        return;
    }
    bool wanted = false;
    for (const Node* node = graph->nodes; node < graph->nodes + graph->count; ++node) {
        wanted |= node->judged && !node->reached && made_in(node, root->library);
    }
    graph->visitor = reach_if_made_in_root;
    graph->context = (void*)root;
    if (wanted && !graph_walk_deep(graph, root->start, root->size, LAST_TRY_DEPTH, 0)) {
        for (Node* node = graph->nodes; node < graph->nodes + graph->count; ++node) {
            node->doubtful |= node->judged && made_in(node, root->library);
        }
    }
    graph->visitor = reach_unless_reference;
}

// putenv() keeps the string that it is given. The array may belong to the program, whose globals do not
// count.
static void walk_from_environment(Graph* graph) {
    enum { MOST_VARIABLES = 8192 };
    static uintptr_t variables[MOST_VARIABLES]; // among our own globals, which no scan reads
    const uintptr_t array = (uintptr_t)environ;
    const ssize_t size = roots_read(array, variables, sizeof variables);
    size_t count = 0;
    while ((ssize_t)((count + 1) * sizeof *variables) <= size && variables[count]) {
        ++count;
    }
    graph_walk(graph, array, count * sizeof *variables);
}

static void walk_from_plugin_side(Graph* graph, Involved* involved, const Root* roots, size_t count) {
    const uint32_t libc = libraries_libc();
    graph->visitor = reach_any;
    graph->trusts_inner_pointers = true;
    for (const Root* root = roots; root < roots + count; ++root) {
        if (involved->plugin[root->library]) {
            walk_from_plugin(graph, root);
        }
    }
    find_involved(graph, involved);
    for (const Root* root = roots; root < roots + count; ++root) {
        const uint32_t library = root->library;
        if (involved->allocated[library] && !involved->plugin[library] && library != libc &&
            !libraries_is_host(library)) {
            walk_from_helper(graph, root);
        }
    }
    graph->trusts_inner_pointers = false;
    if (heap_blobs) {
        heap_blobs->visit_payloads(walk_payload, graph);
    }
    for (Node* node = graph->nodes; graph->unreached && node < graph->nodes + graph->count; ++node) {
        if (holds_by_itself(node, involved)) {
            node->reached = true;
            graph_walk(graph, node_address(node), node->origin.size);
        }
    }
}

static void walk_from_other_globals(Graph* graph, const Involved* involved, const Root* roots, size_t count) {
    const uint32_t libc = libraries_libc();
    graph->visitor = reach_unless_reference;
    graph->ignores_far_pointers = true;
    for (const Root* root = roots; root < roots + count; ++root) {
        graph->in_library = root->library != 0;
        if (root->library == libc && involved->allocated[libc]) {
            walk_from_libc(graph, root);
        } else if (!libraries_is_host(root->library) && !involved->plugin[root->library]) {
            graph_walk(graph, root->start, root->size);
        }
    }
    graph->ignores_far_pointers = graph->in_library = false;
    walk_from_environment(graph);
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
