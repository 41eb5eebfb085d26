// Values on a stream, encoded as in docs/capture-format.md. The runner cannot go on without its
// stream or without memory, so these functions end the process instead of failing.
#pragma once

#include <stdint.h>
#include <stdio.h>

// The exit status for a fault of the runner's own.
enum { EXIT_OWN_FAULT = 3 };

typedef struct {
    uint32_t size;
    uint8_t* data; // from malloc, with a NUL after it
} Bytes;

_Noreturn void die(const char* format, ...) __attribute__((format(printf, 1, 2)));

// Zeroed memory.
void* allocate(size_t size);
void* reallocate(void* memory, size_t size);
Bytes copy_bytes(const void* data, uint32_t size);
// A new string, as printf() would write it.
char* format(const char* pattern, ...) __attribute__((format(printf, 1, 2)));

void put_u8(FILE* out, uint8_t value);
void put_u32(FILE* out, uint32_t value);
void put_f64(FILE* out, double value);
void put_bytes(FILE* out, const void* data, uint32_t size);
// NULL is written as the empty string.
void put_str(FILE* out, const char* text);

void get_exactly(FILE* in, void* data, size_t size);
uint32_t get_u32(FILE* in);
double get_f64(FILE* in);
Bytes get_bytes(FILE* in);
// The caller frees the result.
char* get_str(FILE* in);
