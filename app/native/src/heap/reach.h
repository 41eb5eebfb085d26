#ifndef ATOMSCOPE_REACH_H
#define ATOMSCOPE_REACH_H

#include "graph.h"

// Marks the nodes that something still holds, until no judged node is left.
void reach_mark(Graph* graph);

#endif
