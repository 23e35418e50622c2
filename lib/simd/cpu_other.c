// SPDX-License-Identifier: ISC

#include "lib/simd/cpu.h"

extern const Kernels kernels_plain;

const Kernels* cpu_kernels(const unsigned rank)
{
  return rank == 0 ? &kernels_plain : NULL;
}

// C has no portable way to flush denormals, so they stay as the host set them.
uint64_t cpu_flush_denormals(void)
{
  return 0;
}

void cpu_restore(const uint64_t mode)
{
  (void)mode;
}
