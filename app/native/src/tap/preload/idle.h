// Lets the recorder say that a host loaded no plugin. Hearing nothing does not prove that: the host may have
// crashed, or have become or started a program without the tap.
#ifndef ATOMSCOPE_IDLE_H
#define ATOMSCOPE_IDLE_H

void idle_saw_plugin(void);

// Leaves a file beside the recorder's socket, if this is the host that it started, and that has neither
// looked up a plugin nor had a child. Safe in a signal handler.
void idle_at_exit(void);

#endif
