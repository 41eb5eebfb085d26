// A snapshot of the tracked blocks, and a walk along the pointers between them. The host runs on meanwhile.
#ifndef ATOMSCOPE_GRAPH_H
#define ATOMSCOPE_GRAPH_H

#include "blocks.h"

typedef struct Node {
    uintptr_t inverted_address; // so that a snapshot leaves no pointers behind in freed memory
    Origin origin;
    Block* block;
    uint32_t reference;
    uint8_t flags;
    bool judged; // it has outlived cleanup, and this scan decides about it
    bool reached;
    bool cached;          // it was reached from the globals of a library that is not the plugin's
    bool doubtful;        // globals may hold it further on than we could look
    struct Node* root;    // of the leaked structure that it is part of
    uint64_t total_bytes; // of a root and what hangs on it
    uint32_t total_blocks;
} Node;

typedef struct {
    uintptr_t inverted_start;
    size_t size;
} Span;

typedef struct Graph Graph;
typedef struct Untracked Untracked;

// Called for each pointer to a live node. True walks on into that node.
typedef bool (*GraphVisitor)(Graph* graph, Node* node);

struct Graph {
    Node* nodes; // by address
    size_t count;
    size_t capacity;
    const HeapOwner* owners;
    size_t unreached; // judged nodes; a walk ends when none is left
    bool incomplete;  // memory, time or permission ran out

    GraphVisitor visitor;
    void* context;
    // glibc points at the next chunk, whose header starts in a block's last word. So unless this is set, a
    // pointer to that word does not count, and neither does one into an untracked block.
    bool trusts_inner_pointers;

    // A number or a stale address easily lies within a large block. If set, only its start counts as pointed
    // into.
    bool ignores_far_pointers;

    bool in_library; // the walk began at the globals of a library that is not the plugin's
    bool guessing;   // the pointer being visited lay where no block is known to be

    Span* pending;
    size_t pending_count;
    size_t pending_capacity;
    Untracked* untracked; // during a deep walk
    size_t bytes_read;
};

static inline uintptr_t node_address(const Node* node) {
    return ~node->inverted_address;
}

void graph_snapshot(Graph* graph, const HeapOwner* owners);
void graph_free(Graph* graph);

// Visits everything that the pointers in some memory lead to.
void graph_walk(Graph* graph, uintptr_t start, size_t size);

// As graph_walk(), and on through blocks that were made outside any plugin call, nearest first: a global
// container may have been set up when its library was loaded. That may lead into all of the host's heap, so
// it follows at most `limit` pointers. False if there were more. Where no block starts, it reads `guess`
// bytes.
bool graph_walk_deep(Graph* graph, uintptr_t start, size_t size, size_t limit, size_t guess);

#endif
