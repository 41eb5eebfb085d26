// Records a plugin's worker messages, and pairs the steps of each job.
#ifndef ATOMSCOPE_WORKER_H
#define ATOMSCOPE_WORKER_H

#include "registry.h"

// NULL when out of memory.
Worker* worker_new(const LV2_Worker_Interface* plugins);

// What the host gets in place of the plugin's interface.
const LV2_Worker_Interface* worker_wrap(const LV2_Worker_Interface* plugins);

LV2_Worker_Status worker_schedule(TapInstance* instance, const LV2_Worker_Schedule* hosts, uint32_t size,
                                  const void* data);

#endif
