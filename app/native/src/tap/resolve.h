// Reads the traffic ahead of the recorder, and asks the host for the URI of each ID that no plugin mapped.
// The recorder takes only what has been through here, so a URI stands before its first use.
// Nothing here is for the audio thread.
#ifndef ATOMSCOPE_RESOLVE_H
#define ATOMSCOPE_RESOLVE_H

#include "spaces.h"

// Works through a batch of entries. True if there may be more.
bool resolve_some(Session* session);

// Works through all that has been written so far, within a time limit. Accepts NULL.
void resolve_all(Session* session);

// Asks the host's map for an ID, while the space is sure to have one. 0 on failure.
uint32_t resolve_map(Space* space, const char* uri);

// From here on the host's maps may be gone, so only the host's own threads ask them.
void resolve_host_exits(void);

// Waits until no look-up is using a space that has lost its last user, and frees its tables.
void resolve_forget(Space* space);

void resolve_after_fork(void);

#endif
