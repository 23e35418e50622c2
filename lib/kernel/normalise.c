// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

static const float range_in_doublings = 20; // Of power: 60 dB.

// 6 dB a second: slower than a room's echo dies away, so a tail is never lifted back up.
static const float release_per_step = 0.977F;

void KERNEL(normalise)(const Spectrum* const spectrum, Features* const features)
{
  Vec peak = vec_all(LEAST_POWER);
  for (size_t i = FIRST_NOTE_SLOT; i < PITCHES; i += LANES) {
    peak = vec_max(peak, vec_max(vec_load(spectrum->power[VIEW_FLAT] + i),
                                 vec_load(spectrum->power[VIEW_SHARP] + i)));
  }
  features->peak_power = vec_largest(peak);
  features->reference_power =
      greater(features->peak_power, features->reference_power * release_per_step);

  const float gain = 1 / features->reference_power;
  for (size_t view = 0; view < VIEW_COUNT; ++view) {
    for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
      const Vec power = gain * vec_load(spectrum->power[view] + FIRST_NOTE_SLOT + i);
      vec_store(features->level[view] + i,
                vec_max(1 + vec_log2(power) * (1 / range_in_doublings), (Vec){0}));
    }
  }
}
