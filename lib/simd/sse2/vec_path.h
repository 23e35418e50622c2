// SPDX-License-Identifier: ISC

#ifndef LIB_SIMD_VEC_PATH_H
#define LIB_SIMD_VEC_PATH_H

#include <emmintrin.h>

#define PATH_NAME "sse2"
#define KERNEL(name) name##_sse2

enum {
  LANES = 4,
  REGISTERS = 16
};

typedef __m128 Vec;

static inline Vec vec_min(const Vec a, const Vec b)
{
  return _mm_min_ps(a, b);
}

static inline Vec vec_max(const Vec a, const Vec b)
{
  return _mm_max_ps(a, b);
}

static inline Vec vec_sqrt(const Vec v)
{
  return _mm_sqrt_ps(v);
}

static inline Vec vec_evens(const Vec a, const Vec b)
{
  return _mm_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0));
}

static inline Vec vec_odds(const Vec a, const Vec b)
{
  return _mm_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1));
}

static inline Vec vec_zip_low(const Vec a, const Vec b)
{
  return _mm_unpacklo_ps(a, b);
}

static inline Vec vec_zip_high(const Vec a, const Vec b)
{
  return _mm_unpackhi_ps(a, b);
}

static inline Vec vec_reflect(const Vec a, const Vec b)
{
  return _mm_move_ss(_mm_shuffle_ps(a, a, _MM_SHUFFLE(1, 2, 3, 0)), b);
}

static inline float vec_sum(const Vec v)
{
  const Vec pair = v + _mm_movehl_ps(v, v);
  return pair[0] + pair[1];
}

static inline float vec_largest(const Vec v)
{
  const Vec pair = vec_max(v, _mm_movehl_ps(v, v));
  return vec_max(pair, vec_odds(pair, pair))[0];
}

#endif
