// SPDX-License-Identifier: ISC

#include "lib/simd/cpu.h"

#include <stdbool.h>
#include <xmmintrin.h>

extern const Kernels kernels_avx512, kernels_avx2, kernels_sse2, kernels_plain;

enum {
  FLUSH_TO_ZERO = 1 << 15,
  DENORMALS_ARE_ZERO = 1 << 6
};

const Kernels* cpu_kernels(const unsigned rank)
{
  static const Kernels* const all[] = {&kernels_avx512, &kernels_avx2, &kernels_sse2,
                                       &kernels_plain};
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  const bool avx512 =
      avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
  const unsigned index = rank + !avx512 + !avx2;
  return index < sizeof all / sizeof(Kernels*) ? all[index] : NULL;
}

uint64_t cpu_flush_denormals(void)
{
  const unsigned mode = _mm_getcsr();
  _mm_setcsr(mode | FLUSH_TO_ZERO | DENORMALS_ARE_ZERO);
  return mode;
}

void cpu_restore(const uint64_t mode)
{
  _mm_setcsr((unsigned)mode);
}
