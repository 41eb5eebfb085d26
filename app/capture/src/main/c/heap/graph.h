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
    struct Node* root;    // of the leaked structure that it is part of
    uint64_t total_bytes; // of a root and what hangs on it
    uint32_t total_blocks;
} Node;

typedef struct {
    uintptr_t inverted_start;
    size_t size;
} Span;

typedef struct Graph Graph;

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
    bool through_untracked; // walk on through blocks that were made outside any plugin call
    // glibc points at the next chunk, whose header starts in a block's last word. So unless this is set, a
    // pointer to that word does not count, and neither does one into an untracked block.
    bool trusts_inner_pointers;

    Span* pending;
    size_t pending_count;
    size_t pending_capacity;
    uintptr_t* probed; // a hash set of inverted addresses
    size_t probed_count;
    size_t bytes_read;
};

static inline uintptr_t node_address(const Node* node) {
    return ~node->inverted_address;
}

void graph_snapshot(Graph* graph, const HeapOwner* owners);
void graph_free(Graph* graph);

// Visits everything that the pointers in some memory lead to.
void graph_walk(Graph* graph, uintptr_t start, size_t size);

#endif
