/* The blobs that the producer sends. Their types are mapped in the general context. */
#ifndef ATOMSCOPE_BLOB_TYPES_H
#define ATOMSCOPE_BLOB_TYPES_H

#include "example.h"

#define WAVETABLE_URI EXAMPLE_PREFIX "Wavetable"
#define WAVETABLE_FRAMES 156

typedef struct {
    char name[16];
    float frames[WAVETABLE_FRAMES];
} Wavetable;

#define TUNING_URI EXAMPLE_PREFIX "Tuning"

typedef struct {
    char name[16];
    float cents[12];
} Tuning;

static_assert(sizeof(Wavetable) == 640 && sizeof(Tuning) == 64, "the sizes that the manual quotes");

#endif
