#include "wire.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "values are written as they lie in memory");

void die(const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("atomscope-runner: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    _exit(EXIT_OWN_FAULT);
}

void* reallocate(void* memory, size_t size) {
    void* result = realloc(memory, size ? size : 1);
    if (!result) {
        die("out of memory for %zu bytes", size);
    }
    return result;
}

void* allocate(size_t size) {
    return memset(reallocate(NULL, size), 0, size);
}

Bytes copy_bytes(const void* data, uint32_t size) {
    Bytes copy = {size, allocate((size_t)size + 1)};
    if (data) {
        memcpy(copy.data, data, size);
    }
    return copy;
}

char* format(const char* pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    char* text;
    const int length = vasprintf(&text, pattern, arguments);
    va_end(arguments);
    if (length < 0) {
        die("out of memory for a string");
    }
    return text;
}

void put_u8(FILE* out, uint8_t value) {
    fputc(value, out);
}

void put_u32(FILE* out, uint32_t value) {
    fwrite(&value, sizeof value, 1, out);
}

void put_f64(FILE* out, double value) {
    fwrite(&value, sizeof value, 1, out);
}

void put_bytes(FILE* out, const void* data, uint32_t size) {
    put_u32(out, size);
    fwrite(data, 1, size, out);
}

void put_str(FILE* out, const char* text) {
    put_bytes(out, text ? text : "", text ? (uint32_t)strlen(text) : 0);
}

void get_exactly(FILE* in, void* data, size_t size) {
    if (fread(data, 1, size, in) != size) {
        die("Atomscope has gone away");
    }
}

uint32_t get_u32(FILE* in) {
    uint32_t value;
    get_exactly(in, &value, sizeof value);
    return value;
}

double get_f64(FILE* in) {
    double value;
    get_exactly(in, &value, sizeof value);
    return value;
}

Bytes get_bytes(FILE* in) {
    Bytes bytes = copy_bytes(NULL, get_u32(in));
    get_exactly(in, bytes.data, bytes.size);
    return bytes;
}

char* get_str(FILE* in) {
    return (char*)get_bytes(in).data;
}
