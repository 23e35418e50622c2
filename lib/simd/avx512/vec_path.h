// SPDX-License-Identifier: ISC

#ifndef LIB_SIMD_VEC_PATH_H
#define LIB_SIMD_VEC_PATH_H

#include <immintrin.h>

#define PATH_NAME "avx512"
#define KERNEL(name) name##_avx512

enum {
  LANES = 16,
  REGISTERS = 32
};

typedef __m512 Vec;

static inline Vec vec_min(const Vec a, const Vec b)
{
  return _mm512_min_ps(a, b);
}

static inline Vec vec_max(const Vec a, const Vec b)
{
  return _mm512_max_ps(a, b);
}

static inline Vec vec_sqrt(const Vec v)
{
  return _mm512_sqrt_ps(v);
}

static inline Vec vec_evens(const Vec a, const Vec b)
{
  const __m512i evens =
      _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
  return _mm512_permutex2var_ps(a, evens, b);
}

static inline Vec vec_odds(const Vec a, const Vec b)
{
  const __m512i odds = _mm512_setr_epi32(1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);
  return _mm512_permutex2var_ps(a, odds, b);
}

static inline Vec vec_zip_low(const Vec a, const Vec b)
{
  const __m512i low = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  return _mm512_permutex2var_ps(a, low, b);
}

static inline Vec vec_zip_high(const Vec a, const Vec b)
{
  const __m512i high =
      _mm512_setr_epi32(8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  return _mm512_permutex2var_ps(a, high, b);
}

static inline Vec vec_reflect(const Vec a, const Vec b)
{
  const __m512i backward = _mm512_setr_epi32(16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1);
  return _mm512_permutex2var_ps(a, backward, b);
}

// Here every unaligned load spans two cache lines, so shifting aligned ones is quicker.
#define HAVE_VEC_SHIFT

static inline Vec vec_shift(const Vec a, const Vec b, const int count)
{
  const __m512i lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return _mm512_permutex2var_ps(a, _mm512_add_epi32(lanes, _mm512_set1_epi32(count)), b);
}

static inline float vec_sum(const Vec v)
{
  return _mm512_reduce_add_ps(v);
}

static inline float vec_largest(const Vec v)
{
  return _mm512_reduce_max_ps(v);
}

#endif
