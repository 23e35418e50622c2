// SPDX-License-Identifier: ISC

// One lane: the reference for the other paths, and what any other processor runs.

#ifndef LIB_SIMD_VEC_PATH_H
#define LIB_SIMD_VEC_PATH_H

#include <math.h>

#define PATH_NAME "plain"
#define KERNEL(name) name##_plain

enum {
  LANES = 1,
  REGISTERS = 16
};

typedef float Vec __attribute__((vector_size(sizeof(float))));

static inline Vec vec_min(const Vec a, const Vec b)
{
  return a[0] < b[0] ? a : b;
}

static inline Vec vec_max(const Vec a, const Vec b)
{
  return a[0] > b[0] ? a : b;
}

static inline Vec vec_sqrt(const Vec v)
{
  return (Vec){sqrtf(v[0])};
}

/// Returns elements 0, 2, 4 and so on of `a` followed by `b`.
static inline Vec vec_evens(const Vec a, const Vec b)
{
  (void)b;
  return a;
}

/// Returns elements 1, 3, 5 and so on of `a` followed by `b`.
static inline Vec vec_odds(const Vec a, const Vec b)
{
  (void)a;
  return b;
}

/// Returns the first half of a[0], b[0], a[1], b[1] and so on.
static inline Vec vec_zip_low(const Vec a, const Vec b)
{
  (void)b;
  return a;
}

/// Returns the second half.
static inline Vec vec_zip_high(const Vec a, const Vec b)
{
  (void)a;
  return b;
}

/// Returns b[0], then `a` backward down to a[1].
static inline Vec vec_reflect(const Vec a, const Vec b)
{
  (void)a;
  return b;
}

static inline float vec_sum(const Vec v)
{
  return v[0];
}

static inline float vec_largest(const Vec v)
{
  return v[0];
}

#endif
