// A thread that a plugin starts works for the same instance, and must end before its code is unloaded.
#ifndef ATOMSCOPE_THREADS_H
#define ATOMSCOPE_THREADS_H

// Puts on record each such thread whose library has gone.
void threads_after_unload(void);

// The same for the calling thread alone, from the handler of its crash.
void threads_explain_crash(void);

#endif
