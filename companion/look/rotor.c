// SPDX-License-Identifier: ISC

// Blades in the chord's tones turn round the middle of a matrix, by one blade at each beat. On a
// line they are stripes that march.

#include "companion/look/painter.h"
#include "companion/look/span.h"

static const float usual_sets_of_blades = 2;
static const float gap_brightness = 0.2F;

// The tips trail by this share of a turn, in each unit of the field.
static const float sweep = 0.15F;

typedef struct {
  ChordlightRgb tones[TONE_COUNT];
  float x, y;
  bool is_line;
  float blade_count;
  float advance; ///< In blades, from 0 up to TONE_COUNT.
  float gain;
} Rotor;

// Close to the angle of a direction, in turns from 0 to 1.
static inline float bearing(const float x, const float y)
{
  const float slope = y / greater(fabsf(x) + fabsf(y), 1e-6F);
  const float eighths = slope * (1.5F + 0.5F * fabsf(slope) * (3 - 2 * fabsf(slope)));
  return 0.25F + (x > 0 ? eighths : 4 - eighths) / 8;
}

static void shade(const void* const data, Span* restrict const span)
{
  const Rotor rotor = *(const Rotor*)data;
  for (int i = 0; i < SPAN_LENGTH; ++i) {
    const float x = span->x[i] - rotor.x;
    const float y = span->y[i] - rotor.y;
    const float turns = rotor.is_line ? span->x[i] : bearing(x, y) + sweep * sqrtf(x * x + y * y);
    const float blades = rotor.blade_count * turns + TONE_COUNT - rotor.advance;
    const float across = blades - (float)(int)blades;
    const float profile = ease(6 * lesser(across, 1 - across) - 0.3F);
    const float brightness = gap_brightness + (1 - gap_brightness) * profile;
    span_set(span, i, rgb_scale(tone_at(rotor.tones, blades), brightness * rotor.gain));
  }
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  (void)state;
  const Field field = field_of(canvas.layout);
  const Step step = music_step(music, 1);
  const float sets = greater(roundf(usual_sets_of_blades / music->style->size), 1);
  const Rotor rotor = {.tones = {music->tones[0], music->tones[1], music->tones[2]},
                       .x = field.width / 2,
                       .y = field.height / 2,
                       .is_line = field.height == 0,
                       .blade_count = TONE_COUNT * sets,
                       .advance = (float)(step.count % TONE_COUNT) + step_thrust(step),
                       .gain = 1 - 0.8F * music->pulse.duck};
  span_shade(canvas, shade, &rotor);
}

const LookPainter rotor_painter = {.paint = paint};
