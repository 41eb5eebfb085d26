// Runs a plugin that was built with a sanitizer, and passes the sanitizer's reports to the tap.
#pragma once

// Starts the program anew with the runtimes that ATOMSCOPE_SANITIZER names, since they must be loaded before
// every other library. Returns if there are none, or they are loaded. Call it first.
void sanitizer_load(char** argv);

// Call once the tap is linked.
void sanitizer_start(void);
