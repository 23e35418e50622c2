// SPDX-License-Identifier: ISC

// What differs between processor families. The build picks one of the cpu_*.c files.

#ifndef LIB_SIMD_CPU_H
#define LIB_SIMD_CPU_H

#include "lib/kernel/kernels.h"

#include <stdint.h>

/// Returns the kernels that this processor can run, from the fastest at rank 0; null past the last.
const Kernels* cpu_kernels(unsigned rank);

/// Makes denormal numbers count as zero on this thread, and returns what cpu_restore() needs.
uint64_t cpu_flush_denormals(void);

void cpu_restore(uint64_t mode);

#endif
