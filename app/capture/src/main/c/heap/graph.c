#include "graph.h"

#include "allocator.h"
#include "depot.h"
#include "owner.h"
#include "roots.h"

#include <stdlib.h>

// Bounds on one scan, so that removing a plugin never stalls a host for long.
#define READ_LIMIT ((size_t)1 << 30)
#define PROBE_LIMIT 131072
#define PROBED_SIZE (2 * PROBE_LIMIT)
#define LARGEST_UNTRACKED (64 << 20)

#define WORD sizeof(uintptr_t)
#define PAGE 4096

// The size field before each of glibc's chunks.
#define CHUNK_ALIGNMENT (2 * WORD)
#define CHUNK_PREVIOUS_IN_USE 1
#define CHUNK_IS_MAPPED 2
#define CHUNK_FLAGS ((uintptr_t)7)

static bool make_room(Graph* graph, void** items, size_t count, size_t* capacity, size_t item_size) {
    if (count == *capacity) {
        void* larger = reallocarray(*items, count * 2 + 256, item_size);
        if (!larger) {
            graph->incomplete = true;
            return false;
        }
        *items = larger;
        *capacity = count * 2 + 256;
    }
    return true;
}

// Another thread may free the block, and its place be taken, while we copy. Leaks are checked again later.
__attribute__((no_sanitize("thread"))) static void add_node(void* context, uintptr_t address, Block* block) {
    Graph* graph = context;
    if (make_room(graph, (void**)&graph->nodes, graph->count, &graph->capacity, sizeof(Node))) {
        graph->nodes[graph->count++] = (Node){.inverted_address = ~address,
                                              .origin = block->origin,
                                              .block = block,
                                              .reference = block->reference,
                                              .flags = block->flags};
    }
}

static int by_address(const void* left, const void* right) {
    return (node_address(left) > node_address(right)) - (node_address(left) < node_address(right));
}

void graph_snapshot(Graph* graph, const HeapOwner* owners) {
    *graph = (Graph){.owners = owners};
    blocks_visit(add_node, graph);
    if (graph->count) {
        qsort(graph->nodes, graph->count, sizeof(Node), by_address);
    }
}

void graph_free(Graph* graph) {
    free(graph->nodes);
    free(graph->pending);
    free(graph->probed);
}

// The node that `address` points at or into.
static Node* node_holding(const Graph* graph, uintptr_t address) {
    if (address < node_address(graph->nodes)) {
        return NULL;
    }
    size_t low = 0;
    size_t high = graph->count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(node_address(&graph->nodes[middle]) <= address ? &low : &high) = middle;
    }
    Node* node = &graph->nodes[low];
    const size_t offset = address - node_address(node);
    // Of a large block in quarantine only the address is left.
    const size_t size = node->flags & BLOCK_FREED ? 0 : node->origin.size;
    const bool next_chunk =
        !graph->trusts_inner_pointers && offset % CHUNK_ALIGNMENT == 0 && offset + WORD >= size;
    return !offset || (offset < size && !next_chunk) ? node : NULL;
}

static void push(Graph* graph, uintptr_t start, size_t size) {
    if (make_room(graph, (void**)&graph->pending, graph->pending_count, &graph->pending_capacity,
                  sizeof(Span))) {
        graph->pending[graph->pending_count++] = (Span){~start, size};
    }
}

static bool first_probe(Graph* graph, uintptr_t address) {
    if (graph->probed_count == PROBE_LIMIT ||
        (!graph->probed && !(graph->probed = calloc(PROBED_SIZE, sizeof *graph->probed)))) {
        graph->incomplete = true;
        return false;
    }
    for (uint64_t hash = heap_mix(0, address);; ++hash) {
        uintptr_t* slot = &graph->probed[hash % PROBED_SIZE];
        if (*slot == ~address) {
            return false;
        }
        if (!*slot) {
            *slot = ~address;
            ++graph->probed_count;
            return true;
        }
    }
}

// The size of the glibc block that starts at `address`, or 0 if it does not look like one in use.
static size_t untracked_size(uintptr_t address) {
    uintptr_t header = 0;
    if (roots_read(address - WORD, &header, WORD) != WORD) {
        return 0;
    }
    const size_t size = header & ~CHUNK_FLAGS;
    if (size < 2 * CHUNK_ALIGNMENT || size > LARGEST_UNTRACKED || size % CHUNK_ALIGNMENT) {
        return 0;
    }
    if (header & CHUNK_IS_MAPPED) {
        return (address - CHUNK_ALIGNMENT + size) % PAGE ? 0 : size - CHUNK_ALIGNMENT;
    }
    uintptr_t next = 0;
    const bool in_use =
        roots_read(address - WORD + size, &next, WORD) == WORD && next & CHUNK_PREVIOUS_IN_USE;
    return in_use ? size - WORD : 0;
}

static void follow_untracked_at(Graph* graph, uintptr_t start) {
    if (!first_probe(graph, start)) {
        return;
    }
    const size_t size = untracked_size(start);
    for (const HeapOwner* owner = graph->owners; size && owner; owner = owner->next) {
        if ((uintptr_t)owner->instance - start < size) {
            return; // the way into the host's memory, where stale copies lie
        }
    }
    if (size) {
        push(graph, start, size);
    }
}

// A global container may have been set up when its library was loaded, before anything was tracked.
// The pointer to it may skip a small header, as those to GLib's types do.
static void follow_untracked(Graph* graph, uintptr_t address) {
    if (address % WORD || !allocator_is_glibc() || libraries_locate((void*)address).library) {
        return;
    }
    const uintptr_t start = address & ~(CHUNK_ALIGNMENT - 1);
    if (start == address || (graph->trusts_inner_pointers && !node_holding(graph, start))) {
        follow_untracked_at(graph, start);
    }
}

static void follow(Graph* graph, uintptr_t address) {
    Node* node = node_holding(graph, address);
    if (!node) {
        if (graph->through_untracked) {
            follow_untracked(graph, address);
        }
    } else if (!(node->flags & BLOCK_FREED) && graph->visitor(graph, node)) {
        push(graph, node_address(node), node->origin.size);
    }
}

static void read_span(Graph* graph, uintptr_t start, size_t size) {
    static uintptr_t words[8192]; // among our own globals, which no scan reads
    const uintptr_t end = start + size;
    for (uintptr_t at = (start + WORD - 1) & ~(WORD - 1); at + WORD <= end && graph->unreached;) {
        const size_t wanted = end - at < sizeof words ? (end - at) & ~(WORD - 1) : sizeof words;
        const ssize_t copied = graph->bytes_read < READ_LIMIT ? roots_read(at, words, wanted) : -1;
        if (copied < 0) {
            graph->incomplete = true;
            return;
        }
        for (size_t i = 0; i < (size_t)copied / WORD; ++i) {
            if (words[i] >= 16 * PAGE && !((uint64_t)words[i] >> 48)) {
                follow(graph, words[i]);
            }
        }
        graph->bytes_read += (size_t)copied;
        at = copied ? at + (size_t)copied : (at | (PAGE - 1)) + 1;
    }
}

void graph_walk(Graph* graph, uintptr_t start, size_t size) {
    read_span(graph, start, size);
    while (graph->pending_count) {
        const Span span = graph->pending[--graph->pending_count];
        read_span(graph, ~span.inverted_start, span.size);
    }
}
