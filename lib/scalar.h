// SPDX-License-Identifier: ISC

#ifndef LIB_SCALAR_H
#define LIB_SCALAR_H

// Unlike fminf() and fmaxf(), these are single instructions everywhere.

static inline float lesser(const float a, const float b)
{
  return a < b ? a : b;
}

static inline float greater(const float a, const float b)
{
  return a > b ? a : b;
}

/// NaN becomes `low`.
static inline float clamp(const float value, const float low, const float high)
{
  return lesser(greater(value, low), high);
}

#endif
