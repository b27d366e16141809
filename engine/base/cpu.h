// The instruction sets that vector code is compiled for, and which of them this processor runs.
// The Makefile compiles a file whose name ends in avx512.c or avx2.c for that set.
#ifndef FROBSCAN_BASE_CPU_H
#define FROBSCAN_BASE_CPU_H

#include <stdbool.h>

// Fastest first.
typedef enum { ISA_AVX512, ISA_AVX2, ISA_PORTABLE, ISA_SCALAR, ISA_COUNT } Isa;

const char *isa_name(Isa isa);
bool isa_supported(Isa isa);
Isa isa_best(void);

#endif
