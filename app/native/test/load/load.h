// What the plugins and the host agree on.
#ifndef LOAD_H
#define LOAD_H

enum { REFERENCES_PER_CYCLE = 100 };

#endif
