#ifndef ATOMSCOPE_LEAKS_H
#define ATOMSCOPE_LEAKS_H

#include "heap.h"

typedef enum { AT_CLEANUP, AT_UNLOAD, AT_EXIT } ScanMoment;

// Reports the blocks of the owners that are due that nothing reaches. One thread at a time, outside any
// plugin's scope.
void leaks_find(HeapOwner* owners, ScanMoment moment);

#endif
