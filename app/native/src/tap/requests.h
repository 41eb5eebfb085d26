// What the tap's thread says to Atomscope, and does for it.
#ifndef ATOMSCOPE_REQUESTS_H
#define ATOMSCOPE_REQUESTS_H

#include "message.h"

// Reads one message and acts on it. False if the peer has gone, or makes no sense.
bool requests_serve(int peer);

// `was_closed` says that other code in this process has closed our end.
void requests_peer_left(int peer, bool was_closed);

// Tells the recorder of the instances that it does not know.
void requests_announce(void);

void requests_after_fork(void);

#endif
