// SPDX-License-Identifier: ISC

// Every fourth lamp is lit, and the light takes a step at each beat, with a short trail. Each step
// has the next tone of the chord.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

enum {
  PERIOD = 4
};

// From the lit lamp back along its trail.
static const float brightnesses[PERIOD] = {1, 0.85F, 0.6F, 0.38F};

// A strip is cut into this many blocks.
static const float usual_block_count = 12;

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  (void)state;
  const size_t width = canvas.layout.width;
  const size_t block_count = canvas_block_count(canvas, usual_block_count / music->style->size);
  const size_t period = block_count < PERIOD ? block_count : PERIOD;
  const size_t count = music_step(music, 1).count;

  size_t x = 0;
  for (size_t block = 0; block < block_count; ++block) {
    const size_t age = (count + period - block % period) % period;
    const ChordlightRgb tone =
        music->tones[(count + (size_t)PERIOD * TONE_COUNT - age) % TONE_COUNT];
    const float duck = age ? music->pulse.duck : 0.6F * music->pulse.duck;
    const ChordlightRgb colour = rgb_scale(tone, brightnesses[age] * (1 - duck));
    for (; x * block_count < (block + 1) * width; ++x) {
      canvas.pixels[x] = colour;
    }
  }
  canvas_repeat_row(canvas);
}

const LookPainter chase_painter = {.paints_lamps = true, .paint = paint};
