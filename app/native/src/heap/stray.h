// Reports accesses that the guards have caught.
#ifndef ATOMSCOPE_STRAY_H
#define ATOMSCOPE_STRAY_H

#include "guard.h"

// Reports a write to the bytes around a live block, once. `stack` is where this is being checked, or 0.
void stray_check_slack(Guarded* block, uint32_t stack);

// Likewise for all live blocks of an owner.
void stray_check_owner(const HeapOwner* owner);

#endif
