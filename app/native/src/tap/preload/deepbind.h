// A library opened with RTLD_DEEPBIND binds to libc ahead of anything preloaded: the tap would miss its
// dlsym(), if it is part of a host, and its heap, if it is a plugin.
#ifndef ATOMSCOPE_DEEPBIND_H
#define ATOMSCOPE_DEEPBIND_H

// Bends to ours the links of a library that was just loaded, and of those that came with it, to the functions
// that we hide.
void deepbind_bend_links(void* handle);

#endif
