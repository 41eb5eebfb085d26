#include "graph.h"

#include "allocator.h"
#include "depot.h"
#include "owner.h"
#include "roots.h"
#include "scrub.h"

#include <stdlib.h>

// Bounds on one scan, so that removing a plugin never stalls a host for long.
#define READ_LIMIT ((size_t)1 << 30)
#define UNTRACKED_READ_LIMIT (256 * 1024)
#define UNTRACKED_BYTES_A_POINTER 512

#define WORD sizeof(uintptr_t)
#define PAGE 4096
#define NEAR_LIMIT (2 * PAGE)

// The size field before each of glibc's chunks.
#define CHUNK_ALIGNMENT (2 * WORD)
#define CHUNK_PREVIOUS_IN_USE 1
#define CHUNK_IS_MAPPED 2
#define CHUNK_FLAGS ((uintptr_t)7)

// The pointers to untracked memory that a deep walk has met, inverted.
struct Untracked {
    size_t limit;
    size_t count;
    bool overflowed;
    uintptr_t* in_order;
    uintptr_t set[]; // open addressing, SET_FACTOR times `limit` long. It also holds the ends of blocks
};

#define SET_FACTOR 4 // a pointer takes up to three slots, and a search needs an empty one
#define END_MARK 1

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
    const bool far = graph->ignores_far_pointers && offset >= NEAR_LIMIT;
    return !offset || (offset < size && !next_chunk && !far) ? node : NULL;
}

static void push(Graph* graph, uintptr_t start, size_t size) {
    if (make_room(graph, (void**)&graph->pending, graph->pending_count, &graph->pending_capacity,
                  sizeof(Span))) {
        graph->pending[graph->pending_count++] = (Span){~start, size};
    }
}

// The slot that holds `key`, or the empty one where it belongs.
static uintptr_t* slot_for(Untracked* untracked, uintptr_t key) {
    for (uint64_t hash = heap_mix(0, key);; ++hash) {
        uintptr_t* slot = &untracked->set[hash % (SET_FACTOR * untracked->limit)];
        if (!*slot || *slot == ~key) {
            return slot;
        }
    }
}

static void remember(Untracked* untracked, uintptr_t address) {
    uintptr_t* slot = slot_for(untracked, address);
    if (*slot) {
        return;
    }
    if (untracked->count < untracked->limit) {
        *slot = untracked->in_order[untracked->count++] = ~address;
    } else {
        untracked->overflowed = true;
    }
}

// The size of the glibc block that starts at `address`, or 0 if it does not look like one in use.
static size_t untracked_size(uintptr_t address) {
    uintptr_t header = 0;
    if (roots_read(address - WORD, &header, WORD) != WORD) {
        return 0;
    }
    const size_t size = header & ~CHUNK_FLAGS;
    if (size < 2 * CHUNK_ALIGNMENT || size % CHUNK_ALIGNMENT) {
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

// As untracked_size(), but knows the pointers that containers keep to the end of their storage. Before such
// an address lies the container's last word, which may look like a size.
static size_t size_unless_end(const Graph* graph, uintptr_t address) {
    if (*slot_for(graph->untracked, address | END_MARK) || node_holding(graph, address - WORD)) {
        return 0;
    }
    const size_t size = untracked_size(address);
    if (size) {
        const uintptr_t end = ((address + size) & ~(CHUNK_ALIGNMENT - 1)) | END_MARK;
        *slot_for(graph->untracked, end) = ~end;
        // glibc gives a block more than was asked for when the rest would be too small for a chunk.
        *slot_for(graph->untracked, end - CHUNK_ALIGNMENT) = ~(end - CHUNK_ALIGNMENT);
    }
    return size;
}

// Our instances are the way into the host's memory, where stale copies lie.
static bool holds_instance(const Graph* graph, uintptr_t start, size_t size) {
    const HeapOwner* owner = graph->owners;
    while (owner && (uintptr_t)owner->instance - start >= size) {
        owner = owner->next;
    }
    return owner != NULL;
}

// The pointer may skip a one-word header, as those to GLib's fundamental types do.
static void follow_untracked(Graph* graph, uintptr_t address) {
    const uintptr_t start = address & ~(CHUNK_ALIGNMENT - 1);
    const bool inner = graph->trusts_inner_pointers && address == start + WORD && !node_holding(graph, start);
    if ((start == address || inner) && !libraries_hold((void*)address)) {
        remember(graph->untracked, start);
    }
}

static void follow(Graph* graph, uintptr_t address) {
    Node* node = node_holding(graph, address);
    if (!node) {
        if (graph->untracked) {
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
            if (could_be_address(words[i])) {
                follow(graph, words[i]);
            }
        }
        graph->bytes_read += (size_t)copied;
        at = copied ? at + (size_t)copied : (at | (PAGE - 1)) + 1;
    }
}

void graph_walk(Graph* graph, uintptr_t start, size_t size) {
    read_span(graph, start, size);
    graph->guessing = false;
    while (graph->pending_count) {
        const Span span = graph->pending[--graph->pending_count];
        read_span(graph, ~span.inverted_start, span.size);
    }
}

bool graph_walk_deep(Graph* graph, uintptr_t start, size_t size, size_t limit, size_t guess) {
    Untracked* untracked =
        allocator_is_glibc() ? calloc(1, sizeof *untracked + (SET_FACTOR + 1) * limit * WORD) : NULL;
    if (!untracked) {
        graph_walk(graph, start, size);
        return false;
    }
    untracked->limit = limit;
    untracked->in_order = untracked->set + SET_FACTOR * limit;
    graph->untracked = untracked;
    graph_walk(graph, start, size);

    size_t next = 0;
    for (size_t bytes = 0;
         next < untracked->count && graph->unreached && bytes < limit * UNTRACKED_BYTES_A_POINTER; ++next) {
        const uintptr_t block = ~untracked->in_order[next];
        const size_t chunk = size_unless_end(graph, block);
        const size_t whole = chunk ? chunk : guess;
        const size_t part = whole < UNTRACKED_READ_LIMIT ? whole : UNTRACKED_READ_LIMIT;
        if (!holds_instance(graph, block, whole)) {
            graph->guessing = !chunk;
            graph_walk(graph, block, part);
            bytes += part;
        }
    }
    const bool finished = next == untracked->count && !untracked->overflowed;
    graph->untracked = NULL;
    free(untracked);
    return finished;
}
