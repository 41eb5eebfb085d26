// Reads the traffic ahead of the recorder, and defines each ID in it whose name is remembered. The recorder
// takes only what has been through here. The host's unmap() is asked for the rest later, and on its own
// thread. Nothing here is for the audio thread.
#ifndef ATOMSCOPE_RESOLVE_H
#define ATOMSCOPE_RESOLVE_H

#include "spaces.h"

// Works through a batch of entries. True if there may be more.
bool resolve_some(Session* session);

// Works through all that has been written so far, within a time limit.
void resolve_all(Session* session);

// These two are for the inside of a call that the host has made, and that is not a real-time one. The first
// asks for the IDs found so far, and costs one load if there are none. The second looks for more first.
void resolve_wanted(Space* space);
void resolve_in_call(Space* space);

// Waits until no look-up is using a space that has lost its last user, and frees its tables. False if that
// takes too long.
bool resolve_forget(Space* space);

void resolve_after_fork(void);

#endif
