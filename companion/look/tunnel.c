// SPDX-License-Identifier: ISC

// Each beat pushes a ring out from the middle, in the next tone of the chord. Rings grow as they
// come, like those of a tunnel.

#include "companion/look/painter.h"
#include "companion/look/span.h"

// How many rings there are between the middle and an end.
static const float usual_ring_count = 3.5F;

static const float inner_brightness = 0.35F;

typedef struct {
  ChordlightRgb tones[TONE_COUNT]; ///< The newest ring's first.
  float x, y;
  float ring_count;
  float advance; ///< Of the newest ring, from 0 to 1.
  float gain;
} Tunnel;

static void shade(const void* const data, Span* restrict const span)
{
  const Tunnel tunnel = *(const Tunnel*)data;
  for (int i = 0; i < SPAN_LENGTH; ++i) {
    const float radius = 2 * sqrtf(span_distance_squared(span, i, tunnel.x, tunnel.y, 100));
    const float rings = tunnel.ring_count * sqrtf(radius) + 1 - tunnel.advance;
    const float depth = rings - (float)(int)rings;
    const float profile = ease(1.6F * depth) * ease(14 * (1 - depth));
    const float brightness = inner_brightness + (1 - inner_brightness) * profile;
    span_set(span, i, rgb_scale(tone_at(tunnel.tones, rings), brightness * tunnel.gain));
  }
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  (void)state;
  const Field field = field_of(canvas.layout);
  const Step step = music_step(music, 1);
  Tunnel tunnel = {.x = field.width / 2,
                   .y = field.height / 2,
                   .ring_count = usual_ring_count / music->style->size,
                   .advance = step_thrust(step),
                   .gain = 1 - 0.8F * music->pulse.duck};
  for (size_t i = 0; i < TONE_COUNT; ++i) {
    tunnel.tones[i] = music->tones[(step.count + TONE_COUNT - i) % TONE_COUNT];
  }
  span_shade(canvas, shade, &tunnel);
}

const LookPainter tunnel_painter = {.paint = paint};
