// What the echo plugin and the counting host agree on.
#ifndef ECHO_H
#define ECHO_H

#define ECHO_URI "urn:atomscope:test:echo"

enum { PORT_IN, PORT_OUT, PORT_LEVEL, PORT_AUDIO };

// The plugin copies each event to its output, and obeys these MIDI controllers.
typedef enum {
    DO_WORK = 1, // its response adds an event to the output, and so does the end_run() after it
    DO_LOG,
    DO_LEAK,
    DO_SEGFAULT = 10,
    DO_ABORT,
    DO_EXIT,
    DO_HANG,
    DO_OVERFLOW_STACK,
    DO_SEGFAULT_IN_WORK,
    DO_CLAIM_TOO_MUCH,
} Command;

#endif
