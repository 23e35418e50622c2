// SPDX-License-Identifier: ISC

#include "lib/simd/cpu.h"

extern const Kernels kernels_neon, kernels_plain;

enum {
  FLUSH_TO_ZERO = 1 << 24
};

const Kernels* cpu_kernels(const unsigned rank)
{
  static const Kernels* const all[] = {&kernels_neon, &kernels_plain};
  return rank < sizeof all / sizeof(Kernels*) ? all[rank] : NULL;
}

uint64_t cpu_flush_denormals(void)
{
  uint64_t mode = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
  cpu_restore(mode | FLUSH_TO_ZERO);
  return mode;
}

void cpu_restore(const uint64_t mode)
{
  __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
}
