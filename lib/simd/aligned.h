// SPDX-License-Identifier: ISC

#ifndef LIB_SIMD_ALIGNED_H
#define LIB_SIMD_ALIGNED_H

#include <stdlib.h>
#include <string.h>

enum {
  MOST_LANES = 16, ///< Floats in the widest vector of any path.
  VECTOR_BYTES = MOST_LANES * sizeof(float),
};

#define VECTOR_ALIGNED _Alignas(VECTOR_BYTES)

static inline size_t round_up(const size_t count, const size_t multiple)
{
  return (count + multiple - 1) / multiple * multiple;
}

/// Returns zeroed memory for free(), or null. Its pages are touched, so none faults in later.
static inline void* aligned_zeros(const size_t bytes)
{
  const size_t whole = round_up(bytes, VECTOR_BYTES);
  void* const memory = aligned_alloc(VECTOR_BYTES, whole);
  return memory ? memset(memory, 0, whole) : NULL;
}

#endif
