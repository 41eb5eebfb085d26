// The tap's own thread, which talks to Atomscope. A process that makes no instance never starts it.
#ifndef ATOMSCOPE_KEEPER_H
#define ATOMSCOPE_KEEPER_H

#include "registry.h"

// Starts the thread if need be, and waits a while for a recorder's word on `instance`, which may be NULL.
void keeper_introduce(TapInstance* instance);

// Whether this is the process that the thread runs in, and not the child of a vfork(). Safe in a signal
// handler.
bool keeper_is_here(void);

// Removes the socket, as the process ends. Safe in a signal handler.
void keeper_retire(void);

// Defined by the preloaded library, or by the probe.
extern const bool tap_is_probe;

#endif
