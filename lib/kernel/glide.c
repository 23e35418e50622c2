// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

// Levels are lowered by this, so that what is all but dark is exactly dark.
static const float faintest = 0.02F;

static const float palette_rate = 0.08F; // A tenth of a second.

// Brings an angle from between -360 and 720 degrees to between 0 and 360.
static inline Vec wrap(const Vec degrees)
{
  const Vec positive = degrees + vec_where(degrees < 0, vec_all(360));
  return positive - vec_where(positive >= 360, vec_all(360));
}

void KERNEL(glide)(FrameBuilder* const builder, const Estimate* const estimate,
                   const Tracker* const tracker, const float gain, ChordlightFrame* const frame)
{
  VECTOR_ALIGNED float levels[CLASS_SLOTS];
  VECTOR_ALIGNED float hues[CLASS_SLOTS];
  for (size_t i = 0; i < CLASSES; i += LANES) {
    const Vec target = vec_load(estimate->level + i) * (1 - vec_load(tracker->left_out + i));
    const Vec rate = vec_min(builder->rate_scale * vec_load(estimate->rate + i), vec_all(1));
    const Vec level = vec_load(builder->level + i) + rate * (target - vec_load(builder->level + i));
    vec_store(builder->level + i, level);
    vec_store(levels + i, vec_clamp((gain * level - faintest) * (1 / (1 - faintest)), 0, 1));

    const Vec turn =
        wrap(vec_load(builder->target_hue + i) - vec_load(builder->hue + i) + 180) - 180;
    const Vec hue = wrap(vec_load(builder->hue + i) + palette_rate * turn);
    vec_store(builder->hue + i, hue);

    const Vec detune = vec_load(tracker->detune + i);
    const Vec slope = vec_where(detune < 0, vec_load(builder->hue_per_flat + i)) +
                      vec_where(detune >= 0, vec_load(builder->hue_per_sharp + i));
    vec_store(hues + i, wrap(hue + slope * detune));
  }
  memcpy(frame->levels, levels, sizeof frame->levels);
  memcpy(frame->hues, hues, sizeof frame->hues);
}
