// SPDX-License-Identifier: ISC

/*
  A vector of floats, as wide as the instruction set that this file is compiled for.

  Everything in lib/kernel is written once against this header, and built once for each folder
  beside it. Arithmetic uses the ordinary operators, with vectors and scalars mixed freely.
*/

#ifndef LIB_SIMD_VEC_H
#define LIB_SIMD_VEC_H

#include "vec_path.h" // The build picks the folder.

#include <stdint.h>
#include <string.h>

typedef int32_t VecInt __attribute__((vector_size(sizeof(Vec))));

// Clang takes GCC's count as a factor, and would leave a shorter loop rolled, its sums in memory.
#ifdef __clang__
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 32")
#endif
#define ROLLED _Pragma("GCC unroll 1")
#define ALWAYS_INLINE inline __attribute__((always_inline))

static inline Vec vec_load(const float* const from)
{
  Vec v;
  memcpy(&v, from, sizeof v);
  return v;
}

static inline void vec_store(float* const to, const Vec v)
{
  memcpy(to, &v, sizeof v);
}

/// Loads a vector for several uses. Otherwise GCC would read it from memory again for each.
static inline Vec vec_load_once(const float* const from)
{
  Vec v = vec_load(from);
#ifdef __AVX__
  __asm__("" : "+v"(v));
#endif
  return v;
}

/// Loads from a constant offset past an aligned place. It may read the rest of the next vector too.
static ALWAYS_INLINE Vec vec_load_after(const float* const aligned, const size_t offset)
{
#ifdef HAVE_VEC_SHIFT
  const float* const first = aligned + offset / LANES * LANES;
  return vec_shift(vec_load(first), vec_load(first + LANES), (int)(offset % LANES));
#else
  return vec_load(aligned + offset);
#endif
}

static inline Vec vec_all(const float value)
{
  return value - (Vec){0};
}

/// Returns 0, 1, 2 and so on.
static inline Vec vec_lane_numbers(void)
{
  static const float numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return vec_load(numbers);
}

/// Returns `v` where a comparison held, and 0 elsewhere.
static inline Vec vec_where(const VecInt condition, const Vec v)
{
  return (Vec)(condition & (VecInt)v);
}

static inline Vec vec_choose(const VecInt condition, const Vec yes, const Vec no)
{
  return (Vec)((condition & (VecInt)yes) | (~condition & (VecInt)no));
}

/// Moves stored values toward `target` by the share `rate` of the way.
static inline void vec_glide(float* const values, const Vec target, const Vec rate)
{
  vec_store(values, vec_load(values) + rate * (target - vec_load(values)));
}

static inline Vec vec_abs(const Vec v)
{
  return (Vec)((VecInt)v & INT32_MAX);
}

static inline Vec vec_clamp(const Vec v, const float low, const float high)
{
  return vec_min(vec_max(v, vec_all(low)), vec_all(high));
}

/// Returns the base 2 logarithm of positive values, within 0.001.
static inline Vec vec_log2(const Vec v)
{
  const VecInt bits = (VecInt)v;
  const Vec exponent = __builtin_convertvector((bits >> 23) - 127, Vec);
  const Vec fraction = (Vec)((bits & 0x007FFFFF) | 0x3F800000) - 1;
  return exponent + fraction * (1.422865F + fraction * (-0.582085F + fraction * 0.159220F));
}

/// Returns 2 to the power of values from -63 to 65, within 0.02%. It is exact for whole numbers.
static inline Vec vec_exp2(const Vec v)
{
  const Vec biased = vec_clamp(127 + v, 64, 192);
  const VecInt exponent = __builtin_convertvector(biased, VecInt);
  const Vec fraction = biased - __builtin_convertvector(exponent, Vec);
  const Vec mantissa = 1 + fraction * (0.695502F + fraction * (0.226270F + fraction * 0.078024F));
  return mantissa * (Vec)(exponent << 23);
}

/// Returns 1 / (1 + e^-v), within 0.0001.
static inline Vec vec_logistic(const Vec v)
{
  return 1 / (1 + vec_exp2(-1.442695F * v));
}

#endif
