// Tells the recorder how the process ends, and names the plugin's call if it ends inside one.
#ifndef ATOMSCOPE_FAULT_H
#define ATOMSCOPE_FAULT_H

#include <stdbool.h>

void fault_watch_exit(void);

// Puts our handler in front of the host's for the signals of a crash. The probe cannot hide one, so it has
// none.
void fault_watch_signals(void);

// These two are safe in a signal handler. `fatal` says that the host has no handler of its own.
void fault_signalled(int signal, bool caused_here, bool fatal);
void fault_exiting(int status);

#endif
