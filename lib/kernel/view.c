// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/dft/dft.h"
#include "lib/kernel/kernels.h"

// The real or the imaginary part of each view.
typedef struct {
  Vec of[VIEW_COUNT];
} Parts;

// `sums` starts a quarter tone below a semitone, and goes up in quarter tones.
static ALWAYS_INLINE Parts differences(const float* const sums)
{
  const Vec below = vec_evens(vec_load(sums), vec_load(sums + LANES));
  const Vec centre = vec_odds(vec_load(sums), vec_load(sums + LANES));
  const Vec above = vec_evens(vec_load(sums + 2), vec_load(sums + 2 + LANES));
  const Vec next = vec_odds(vec_load(sums + 2), vec_load(sums + 2 + LANES));
  return (Parts){{
      [VIEW_QUICK] = centre,
      [VIEW_FLAT] = centre - below,
      [VIEW_SHARP] = centre - above,
      [VIEW_CENTRE] = (centre - below) + (centre - above),
      [VIEW_BETWEEN] = (above - next) - (centre - above),
  }};
}

// An octave's last vector may spill into the next octave, which is written after it.
void KERNEL(view)(ViewFilter* const filters, const ChordlightDft* const dft,
                  Spectrum* const spectrum)
{
  for (size_t octave = 0; octave < OCTAVES; ++octave) {
    ViewFilter* const filter = &filters[octave];
    const float* const sums = dft->octaves[octave].sums;
    for (size_t i = 0; i < CLASSES; i += LANES) {
      Parts re = differences(sums + 2 * i);
      Parts im = differences(sums + 2 * i + TABLE_LANE_GROUP);

      const Vec held_re = vec_load(filter->held_re + i);
      const Vec held_im = vec_load(filter->held_im + i);
      const Vec turn_re = vec_load(filter->turn_re + i);
      const Vec turn_im = vec_load(filter->turn_im + i);
      re.of[VIEW_HELD] = re.of[VIEW_CENTRE] + held_re * turn_re - held_im * turn_im;
      im.of[VIEW_HELD] = im.of[VIEW_CENTRE] + held_re * turn_im + held_im * turn_re;
      vec_store(filter->held_re + i, re.of[VIEW_HELD]);
      vec_store(filter->held_im + i, im.of[VIEW_HELD]);

      UNROLLED
      for (size_t view = 0; view < VIEW_COUNT; ++view) {
        const Vec power = re.of[view] * re.of[view] + im.of[view] * im.of[view];
        vec_store(&spectrum->power[view][octave * CLASSES + i],
                  vec_load(filter->gain[view] + i) * power);
      }
    }
  }
}
