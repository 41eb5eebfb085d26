// A shared library that keeps a table for the whole process, as FFTW does its planner, and never frees it.
#include <stdlib.h>

void* shared_table(void) {
    static void* table;
    return table ? table : (table = calloc(1, 300));
}
