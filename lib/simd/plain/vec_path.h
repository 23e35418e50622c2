// SPDX-License-Identifier: ISC

// The compiler's own vectors: the reference for the other paths, and what any other processor runs.

#ifndef LIB_SIMD_VEC_PATH_H
#define LIB_SIMD_VEC_PATH_H

#include <math.h>

#define PATH_NAME "plain"
#define KERNEL(name) name##_plain

enum {
  LANES = 4,
  REGISTERS = 16
};

typedef float Vec __attribute__((vector_size(LANES * sizeof(float))));

static inline Vec vec_min(const Vec a, const Vec b)
{
  return (Vec){a[0] < b[0] ? a[0] : b[0], a[1] < b[1] ? a[1] : b[1], a[2] < b[2] ? a[2] : b[2],
               a[3] < b[3] ? a[3] : b[3]};
}

static inline Vec vec_max(const Vec a, const Vec b)
{
  return (Vec){a[0] > b[0] ? a[0] : b[0], a[1] > b[1] ? a[1] : b[1], a[2] > b[2] ? a[2] : b[2],
               a[3] > b[3] ? a[3] : b[3]};
}

static inline Vec vec_sqrt(const Vec v)
{
  return (Vec){sqrtf(v[0]), sqrtf(v[1]), sqrtf(v[2]), sqrtf(v[3])};
}

/// Returns elements 0, 2, 4 and so on of `a` followed by `b`.
static inline Vec vec_evens(const Vec a, const Vec b)
{
  return (Vec){a[0], a[2], b[0], b[2]};
}

/// Returns elements 1, 3, 5 and so on of `a` followed by `b`.
static inline Vec vec_odds(const Vec a, const Vec b)
{
  return (Vec){a[1], a[3], b[1], b[3]};
}

/// Returns the first half of a[0], b[0], a[1], b[1] and so on.
static inline Vec vec_zip_low(const Vec a, const Vec b)
{
  return (Vec){a[0], b[0], a[1], b[1]};
}

/// Returns the second half.
static inline Vec vec_zip_high(const Vec a, const Vec b)
{
  return (Vec){a[2], b[2], a[3], b[3]};
}

/// Returns b[0], then `a` backward down to a[1].
static inline Vec vec_reflect(const Vec a, const Vec b)
{
  return (Vec){b[0], a[3], a[2], a[1]};
}

static inline float vec_sum(const Vec v)
{
  return (v[0] + v[2]) + (v[1] + v[3]);
}

static inline float vec_largest(const Vec v)
{
  const Vec pair = vec_max(vec_evens(v, v), vec_odds(v, v));
  return pair[0] > pair[1] ? pair[0] : pair[1];
}

#endif
