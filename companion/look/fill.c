// SPDX-License-Identifier: ISC

// Each beat lights another quarter, and each bar starts anew in the next tone of the chord, over
// the dimmed colour of the last. A matrix fills from the bottom, so its direction is up.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

// The edge runs through its quarter in this share of a beat.
static const float run_share = 0.15F;

static const float unlit_brightness = 0.45F;

// Colours the rows at a distance from where the direction starts.
static void fill_rows(const Canvas canvas, const Direction direction, const size_t length,
                      const size_t distance, const ChordlightRgb colour)
{
  const bool starts_at_top = direction == DIRECTION_BACKWARD || direction == DIRECTION_INWARD;
  const size_t y = starts_at_top ? distance : length - 1 - distance;
  canvas_fill(canvas_row(canvas, y), colour);
  if (direction_is_folded(direction)) {
    canvas_fill(canvas_row(canvas, canvas.layout.height - 1 - y), colour);
  }
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  (void)state;
  const Step step = music_step(music, 1);
  const size_t bar = step.count / STEPS_PER_BAR;
  const float filled =
      ((float)(step.count % STEPS_PER_BAR) + ease(0.5F + step.phase / run_share)) / STEPS_PER_BAR;
  const float gain = 1 - 0.8F * music->pulse.duck;
  const ChordlightRgb lit = rgb_scale(music->tones[(bar + 1) % TONE_COUNT], gain);
  const ChordlightRgb unlit = rgb_scale(music->tones[bar % TONE_COUNT], unlit_brightness * gain);

  const bool is_matrix = canvas.layout.height > 1;
  const Direction direction = music->style->direction;
  const size_t height = canvas.layout.height;
  const size_t row_count = direction_is_folded(direction) ? (height + 1) / 2 : height;
  const size_t length = is_matrix ? row_count : canvas.layout.width;
  for (size_t i = 0; i < length; ++i) {
    const float cover = length > 1 ? clamp_unit(filled * (float)length - (float)i) : 1;
    const ChordlightRgb colour = rgb_mix(unlit, lit, cover);
    if (is_matrix) {
      fill_rows(canvas, direction, length, i, colour);
    } else {
      canvas.pixels[i] = colour;
    }
  }
}

const LookPainter fill_painter = {.paints_lamps = true, .paint = paint};
