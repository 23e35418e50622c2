// SPDX-License-Identifier: ISC

// The chord's root colours everything, and its third and fifth drift through as slow clouds.
// Each drum hit is a gust that pushes them on.

#include "companion/look/painter.h"
#include "companion/look/span.h"

// A wash follows the harmony, not the melody.
static const float colour_glide_seconds = 0.35F;

// A wash is the calm look, so it takes this share of the pulse, and that softly.
static const float duck_share = 0.5F;
static const float duck_seconds = 0.05F;

// How many times faster the clouds drift while a hit lifts the light all the way.
static const float gust_speed = 24;

// All the waves are back where they began after this time.
static const float cycle_seconds = 60;

// The brightness in the valleys between clouds.
static const float least_brightness = 0.6F;

typedef struct {
  ChordlightRgb root, third, fifth;
  float vividness;
  float duck;
  float phase; ///< Of the cycle, in turns.
} Wash;

// Close to a sine, of a positive number of turns.
static inline float wave(const float turns)
{
  const float t = 2 * (turns - (float)(int)turns) - 1;
  return 4 * t * (1 - fabsf(t));
}

// Every wave fits a whole number of times along x, so a ring has no seam.
static void shade(const void* const data, Span* restrict const span)
{
  const Wash wash = *(const Wash*)data;
  const float phase = wash.phase;
  for (int i = 0; i < SPAN_LENGTH; ++i) {
    const float x = span->x[i] + 1;
    const float y = span->y[i] + 1;
    const float bend = 0.16F * wave(1.3F * y + 5 * phase);
    const float ripple = wave(2 * x + 0.9F * y + 7 * (1 - phase));
    const float cloud = 0.75F * wave(x + 0.4F * y + bend + 4 * phase) + 0.25F * ripple;
    const float tint = ease(1.5F * fabsf(cloud) - 0.15F);
    const ChordlightRgb tone = rgb_mix(wash.third, wash.fifth, cloud > 0 ? 1.0F : 0.0F);
    const ChordlightRgb vivid = rgb_vivid(rgb_mix(wash.root, tone, tint), wash.vividness);
    const float swell = least_brightness + (1 - least_brightness) * (0.7F + 0.3F * ripple);
    span_set(span, i, rgb_at_brightness(vivid, (1 - wash.duck) * swell));
  }
}

// Returns the colour of the strongest note in a range of semitones above the root, or the root's.
static ChordlightRgb chord_tone(const Music* const music, const int lowest, const int highest)
{
  int strongest = music->root;
  float best = 0;
  for (int interval = lowest; interval <= highest; ++interval) {
    const int pitch_class = (music->root + interval) % CHORDLIGHT_CLASS_COUNT;
    if (music_weight(music, pitch_class) > best) {
      best = music_weight(music, pitch_class);
      strongest = pitch_class;
    }
  }
  return rgb_mix(music->colours[music->root], music->colours[strongest], ease(3 * best));
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  Wash* const wash = state;
  const float seconds = colour_glide_seconds;
  wash->root = music_glide_colour(music, wash->root, music->colours[music->root], seconds);
  wash->third = music_glide_colour(music, wash->third, chord_tone(music, 1, 5), seconds);
  wash->fifth = music_glide_colour(music, wash->fifth, chord_tone(music, 6, 11), seconds);

  const float change = duck_share * music->pulse.duck - wash->duck;
  wash->duck = flush(wash->duck + change * music_glide(music, duck_seconds));
  const float speed = music->style->speed * (1 + gust_speed * music->pulse.lift);
  wash->vividness = music->vividness;
  wash->phase = fmodf(wash->phase + speed * music->elapsed_seconds / cycle_seconds, 1);
  span_shade(canvas, shade, wash);
}

const LookPainter wash_painter = {.state_size = sizeof(Wash), .paint = paint};
