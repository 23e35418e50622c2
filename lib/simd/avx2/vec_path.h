// SPDX-License-Identifier: ISC

#ifndef LIB_SIMD_VEC_PATH_H
#define LIB_SIMD_VEC_PATH_H

#include <immintrin.h>

#define PATH_NAME "avx2"
#define KERNEL(name) name##_avx2

enum {
  LANES = 8,
  REGISTERS = 16
};

typedef __m256 Vec;

static inline Vec vec_min(const Vec a, const Vec b)
{
  return _mm256_min_ps(a, b);
}

static inline Vec vec_max(const Vec a, const Vec b)
{
  return _mm256_max_ps(a, b);
}

static inline Vec vec_sqrt(const Vec v)
{
  return _mm256_sqrt_ps(v);
}

static inline Vec vec_evens(const Vec a, const Vec b)
{
  const Vec by_halves = _mm256_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0));
  return (Vec)_mm256_permute4x64_pd((__m256d)by_halves, _MM_SHUFFLE(3, 1, 2, 0));
}

static inline Vec vec_odds(const Vec a, const Vec b)
{
  const Vec by_halves = _mm256_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1));
  return (Vec)_mm256_permute4x64_pd((__m256d)by_halves, _MM_SHUFFLE(3, 1, 2, 0));
}

static inline Vec vec_zip_low(const Vec a, const Vec b)
{
  return _mm256_permute2f128_ps(_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b), 0x20);
}

static inline Vec vec_zip_high(const Vec a, const Vec b)
{
  return _mm256_permute2f128_ps(_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b), 0x31);
}

static inline Vec vec_reflect(const Vec a, const Vec b)
{
  const __m256i backward = _mm256_setr_epi32(0, 7, 6, 5, 4, 3, 2, 1);
  return _mm256_blend_ps(_mm256_permutevar8x32_ps(a, backward), b, 1);
}

static inline float vec_sum(const Vec v)
{
  const __m128 four = _mm256_castps256_ps128(v) + _mm256_extractf128_ps(v, 1);
  const __m128 pair = four + _mm_movehl_ps(four, four);
  return pair[0] + pair[1];
}

static inline float vec_largest(const Vec v)
{
  const __m128 four = _mm_max_ps(_mm256_castps256_ps128(v), _mm256_extractf128_ps(v, 1));
  const __m128 pair = _mm_max_ps(four, _mm_movehl_ps(four, four));
  return _mm_max_ss(pair, _mm_movehdup_ps(pair))[0];
}

#endif
