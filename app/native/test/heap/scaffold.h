// What the heap test plugins share. Each is a Case, named urn:atomscope:test:heap:NAME.
#ifndef ATOMSCOPE_HEAP_SCAFFOLD_H
#define ATOMSCOPE_HEAP_SCAFFOLD_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Instance Instance;

// Every function is optional. `kept` is a place in the instance for one pointer.
typedef struct {
    const char* name;
    void (*start)(void** kept);
    void (*note)(Instance* self, void** kept);             // in run(), for each Note On
    void* (*make)(void);                                   // in work(), for each job that request() sends
    void (*take)(Instance* self, void** kept, void* made); // in work_response()
    void (*discard)(void* block);                          // in work(), for each job that send_back() sends
    void (*receive)(void* block);                          // in run(), for each pointer in the input
    void (*restore)(char* path, void** kept);
    void (*stop)(void** kept);
} Case;

// Each list ends with a case that has no name.
extern const Case c_cases[], cpp_cases[], guard_cases[];

void request(Instance* self, void** kept);
void map_in_host(Instance* self);
void send_back(Instance* self, void* block);
void write_pointer(Instance* self, void* block);

#ifdef __cplusplus
}
#endif

#endif
