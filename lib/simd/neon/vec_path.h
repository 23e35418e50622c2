// SPDX-License-Identifier: ISC

#ifndef LIB_SIMD_VEC_PATH_H
#define LIB_SIMD_VEC_PATH_H

#include <arm_neon.h>

#define PATH_NAME "neon"
#define KERNEL(name) name##_neon

enum {
  LANES = 4,
  REGISTERS = 32
};

typedef float32x4_t Vec;

static inline Vec vec_min(const Vec a, const Vec b)
{
  return vminq_f32(a, b);
}

static inline Vec vec_max(const Vec a, const Vec b)
{
  return vmaxq_f32(a, b);
}

static inline Vec vec_sqrt(const Vec v)
{
  return vsqrtq_f32(v);
}

static inline Vec vec_evens(const Vec a, const Vec b)
{
  return vuzp1q_f32(a, b);
}

static inline Vec vec_odds(const Vec a, const Vec b)
{
  return vuzp2q_f32(a, b);
}

static inline Vec vec_zip_low(const Vec a, const Vec b)
{
  return vzip1q_f32(a, b);
}

static inline Vec vec_zip_high(const Vec a, const Vec b)
{
  return vzip2q_f32(a, b);
}

static inline Vec vec_reflect(const Vec a, const Vec b)
{
  const Vec swapped = vrev64q_f32(a);
  return vextq_f32(vdupq_laneq_f32(b, 0), vextq_f32(swapped, swapped, 2), 3);
}

static inline float vec_sum(const Vec v)
{
  return vaddvq_f32(v);
}

static inline float vec_largest(const Vec v)
{
  return vmaxvq_f32(v);
}

#endif
