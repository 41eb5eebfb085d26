// The tap's own calls to the host's map(). Each is made inside a call from the host, and on that thread.
#ifndef ATOMSCOPE_MAPPING_H
#define ATOMSCOPE_MAPPING_H

#include "registry.h"

// Learns the IDs of LV2's usual terms, once for each space. Call after instantiate().
void mapping_learn_vocabulary(Space* space);

// The same, and those of the URIs in the plugin's description.
void mapping_learn(TapInstance* instance);

// For the tap's own thread: the ID of a URI that the user wants to send, or 0. If nobody has mapped it yet,
// this waits for a call from the host.
uint32_t mapping_await(TapInstance* instance, const char* uri);

// Maps what mapping_await() waits for, if anything.
void mapping_serve(Space* space);

#endif
