// SPDX-License-Identifier: ISC

// Neighbours show the chord's root and another of its tones, and trade them at each beat. A matrix
// is a chequerboard.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <math.h>

// The more alike the two colours are, the dimmer is the second, so that the trade always shows.
static const float unlike_brightness = 0.82F;
static const float alike_brightness = 0.63F;

static const float usual_block_count = 6;

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  (void)state;
  const Layout layout = canvas.layout;
  const size_t count = music_step(music, 1).count;
  const ChordlightRgb second = music->tones[1 + count / STEPS_PER_BAR % 2];
  const ChordlightRgb gap = rgb_add(second, rgb_scale(music->tones[0], -1));
  const float contrast = ease(fabsf(gap.red) + fabsf(gap.green) + fabsf(gap.blue));
  const float second_brightness =
      alike_brightness + (unlike_brightness - alike_brightness) * contrast;
  const float gain = 1 - 0.9F * music->pulse.duck;
  const ChordlightRgb colours[] = {rgb_scale(music->tones[0], gain),
                                   rgb_scale(second, second_brightness * gain)};

  const size_t across = canvas_block_count(canvas, usual_block_count / music->style->size);
  const size_t down = (2 * across * layout.height + layout.width) / (2 * layout.width);
  for (size_t y = 0; y < layout.height; ++y) {
    ChordlightRgb* const row = canvas_row(canvas, y).pixels;
    const size_t shift = count + y * down / layout.height;
    for (size_t block = 0; block < across; ++block) {
      for (size_t x = block * layout.width / across; x < (block + 1) * layout.width / across; ++x) {
        row[x] = colours[(block + shift) % 2];
      }
    }
  }
}

const LookPainter swap_painter = {.paints_lamps = true, .paint = paint};
