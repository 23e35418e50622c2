// SPDX-License-Identifier: ISC

#include "companion/patch/readback.h"

#include "companion/look/rgb.h"
#include "companion/patch/lamp.h"

#include <math.h>

static ChordlightRgb before_gamma(const Fixture* const fixture, const ChordlightRgb light)
{
  return rgb_at_brightness(light, powf(rgb_brightness(light), 1 / fixture->gamma));
}

void readback_pixels(const Fixture* const fixture, const uint8_t* const channels,
                     ChordlightRgb* const pixels)
{
  const size_t head_count = fixture->profile->head_count;
  for (size_t lamp = 0; lamp < fixture->unit_count; ++lamp) {
    ChordlightRgb lights[DMX_UNIVERSE_SIZE];
    lamp_read(fixture->profile, channels + fixture->offsets[lamp], lights);
    for (size_t head = 0; head < head_count; ++head) {
      pixels[fixture_layout_index(fixture, lamp * head_count + head)] =
          before_gamma(fixture, lights[head]);
    }
  }
}
