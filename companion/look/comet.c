// SPDX-License-Identifier: ISC

// A bright head in the chord's root crosses in two beats and turns back, over a dim ground in
// another tone. On a ring it goes round once in a bar.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <math.h>

// In lengths of the fixture.
static const float usual_tail = 0.75F;
static const float nose = 0.03F;

static const float ground_brightness = 0.52F;

// Returns the light at a place that the head passed `age` lengths ago, in a cycle of some length.
static float glow_at(float age, const float cycle, const float tail)
{
  age += age < 0 ? cycle : 0;
  const float behind = clamp_unit(age / tail);
  return greater(1 - behind * behind, 1 - (cycle - age) / nose);
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  (void)state;
  const bool is_ring = canvas.layout.shape == LAYOUT_RING;
  const float cycle = is_ring ? 1 : 2;
  const float head = cycle * music_step(music, 1.0F / STEPS_PER_BAR).phase;
  const float tail = lesser(usual_tail * music->style->size, cycle);
  const ChordlightRgb ground =
      rgb_scale(music->tones[1], ground_brightness * (1 - music->pulse.duck));
  const ChordlightRgb light = rgb_scale(music->tones[0], 1 - 0.6F * music->pulse.duck);

  const int width = (int)canvas.layout.width;
  for (int x = 0; x < width; ++x) {
    const float place = ((float)x + 0.5F) / (float)width;
    const float back = is_ring ? 0 : glow_at(head - (cycle - place), cycle, tail);
    const float glow = greater(glow_at(head - place, cycle, tail), back);
    const ChordlightRgb trail = rgb_scale(light, 0.6F + 0.4F * glow * glow);
    canvas.pixels[x] = rgb_mix(ground, trail, ease(3 * glow));
  }
  canvas_repeat_row(canvas);
}

const LookPainter comet_painter = {.paint = paint};
