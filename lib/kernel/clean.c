// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

// 30 dB over full scale. Anything louder is a fault upstream, and would blind the gain for long.
static const float loudest = 32;

// The share of a frame's mean that joins the offset, which makes a high-pass filter near 4 Hz.
static const float offset_rate = 0.2F;

static inline Vec finite_or_zero(const Vec v)
{
  return vec_where(vec_abs(v) <= loudest, v);
}

// The offset moves in a ramp, since steps at the frame rate would sound like a note.
float KERNEL(clean)(DcBlocker* const dc_blocker, float* const samples, const size_t count)
{
  const float slope = dc_blocker->drift / (float)count;
  Vec offset = dc_blocker->offset + slope * vec_lane_numbers();
  Vec sum = {0};
  Vec power = {0};
  size_t i = 0;
  for (; i + LANES <= count; i += LANES, offset += slope * LANES) {
    const Vec clean = finite_or_zero(vec_load(samples + i)) - offset;
    vec_store(samples + i, clean);
    sum += clean;
    power += clean * clean;
  }
  if (i < count) {
    const VecInt inside = vec_lane_numbers() < (float)(count - i);
    const Vec clean = vec_where(inside, finite_or_zero(vec_load(samples + i)) - offset);
    vec_store(samples + i, clean);
    sum += clean;
    power += clean * clean;
  }

  dc_blocker->offset += dc_blocker->drift;
  dc_blocker->drift = offset_rate * vec_sum(sum) / (float)count;
  return vec_sum(power) / (float)count;
}
