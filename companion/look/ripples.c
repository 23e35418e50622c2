// SPDX-License-Identifier: ISC

// Every attack drops a ripple, at the place and in the colour of its note, on a dim pool of the
// music's colour. The pool swells with each drum hit.

#include "companion/look/painter.h"
#include "companion/look/span.h"

enum {
  RIPPLE_COUNT = 8
};

// A ripple starts fast and slows down, and reaches this far before it is gone.
static const float life_seconds = 1.5F;
static const float reach = 0.6F;

// Half a ripple's thickness when it starts, and how much that grows with its radius.
static const float first_thickness = 0.055F;
static const float thickness_growth = 0.09F;

// With this pause between ripples, the one that makes room for a new one has all but faded.
static const float pause_seconds = 0.16F;

// An attack is a rise by this much from the lowest level since the last one.
static const float level_rise = 0.4F;

// A level that takes much longer than this to rise is a swell, and no attack.
static const float swell_seconds = 0.35F;

// A drum hit takes the colour of a note that is at least this strong.
static const float lit_level = 0.25F;

static const float pool_brightness = 0.36F;
static const float pool_glide_seconds = 0.25F;
static const float hit_whiteness = 0.15F;

typedef struct {
  float seconds_left;
  float x, y;
  ChordlightRgb colour;
} Ripple;

typedef struct {
  Ripple ripples[RIPPLE_COUNT];
  int newest;
  int last_class;
  uint32_t hit_count; ///< As of the last ripple.
  float level_valleys[CHORDLIGHT_CLASS_COUNT];
  ChordlightRgb pool_colour;
  ChordlightRgb pool_light;
  float period;
  float size;
} Ripples;

static void shade(const void* const data, Span* restrict const span)
{
  const Ripples* const pool = data;
  const float period = pool->period;
  for (int i = 0; i < SPAN_LENGTH; ++i) {
    span_set(span, i, pool->pool_light);
  }
  for (int j = 0; j < RIPPLE_COUNT; ++j) {
    const Ripple ripple = pool->ripples[j];
    if (ripple.seconds_left == 0) {
      continue;
    }
    const float youth = ripple.seconds_left / life_seconds;
    const float radius = reach * (1 - youth * youth);
    const float sharpness = 1 / (pool->size * (first_thickness + thickness_growth * radius));
    const float opacity = ease(1.4F * youth);
    for (int i = 0; i < SPAN_LENGTH; ++i) {
      const float distance = sqrtf(span_distance_squared(span, i, ripple.x, ripple.y, period));
      const float offset = (distance - radius) * sharpness;
      const float crest = 1 - lesser(offset * offset, 1);
      span_set(span, i, rgb_mix(span_get(span, i), ripple.colour, opacity * crest * crest));
    }
  }
}

// Returns the class whose level has risen most, if that makes an attack.
static int struck_class(const Ripples* const pool, const Music* const music)
{
  int struck = CHORDLIGHT_NO_CLASS;
  float best_rise = level_rise;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (music->levels[i] - pool->level_valleys[i] > best_rise) {
      best_rise = music->levels[i] - pool->level_valleys[i];
      struck = i;
    }
  }
  return struck;
}

// Drum hits under a held chord go round its notes.
static int next_lit_class(const Ripples* const pool, const Music* const music)
{
  for (int step = 1; step <= CHORDLIGHT_CLASS_COUNT; ++step) {
    const int pitch_class = (pool->last_class + step) % CHORDLIGHT_CLASS_COUNT;
    if (music->levels[pitch_class] > lit_level) {
      return pitch_class;
    }
  }
  return music->leading;
}

static float newest_age(const Ripples* const pool)
{
  return life_seconds - pool->ripples[pool->newest].seconds_left;
}

static void drop(Ripples* const pool, const Music* const music, const Field field,
                 const int pitch_class)
{
  // It begins with this picture's span of time, or within it where the pause ended.
  const float age = lesser(music->elapsed_seconds, newest_age(pool) - pause_seconds);
  pool->newest = (pool->newest + 1) % RIPPLE_COUNT;
  Ripple* const ripple = &pool->ripples[pool->newest];
  *ripple = (Ripple){.seconds_left = life_seconds - age, .colour = music->colours[pitch_class]};
  field_home(field, (float)pitch_class, &ripple->x, &ripple->y);
  pool->last_class = pitch_class;
  pool->level_valleys[pitch_class] = music->levels[pitch_class];
}

static void listen_for_attacks(Ripples* const pool, const Music* const music, const Field field)
{
  const int struck = struck_class(pool, music);
  const bool is_hit = music->pulse.hit_count != pool->hit_count && music->pulse.lift > 0;
  pool->hit_count = music->pulse.hit_count;
  if (newest_age(pool) >= pause_seconds && struck != CHORDLIGHT_NO_CLASS) {
    drop(pool, music, field, struck);
  } else if (newest_age(pool) >= pause_seconds && is_hit) {
    drop(pool, music, field, next_lit_class(pool, music));
    pool->ripples[pool->newest].colour =
        rgb_whiten(pool->ripples[pool->newest].colour, hit_whiteness);
  }

  const float creep = music_glide(music, swell_seconds);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    float* const valley = &pool->level_valleys[i];
    *valley = lesser(*valley + (music->levels[i] - *valley) * creep, music->levels[i]);
  }
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  Ripples* const pool = state;
  const Field field = field_of(canvas.layout);
  for (int i = 0; i < RIPPLE_COUNT; ++i) {
    Ripple* const ripple = &pool->ripples[i];
    ripple->seconds_left =
        greater(ripple->seconds_left - music->style->speed * music->elapsed_seconds, 0);
  }
  listen_for_attacks(pool, music, field);

  pool->pool_colour =
      music_glide_colour(music, pool->pool_colour, music->colours[music->root], pool_glide_seconds);
  pool->pool_light = music_vivid(music, pool->pool_colour, pool_brightness + music->pulse.lift);
  pool->period = field.period;
  pool->size = music->style->size;
  span_shade(canvas, shade, pool);
  canvas_dim(canvas, 1 - music->pulse.duck / 2);
}

const LookPainter ripples_painter = {.state_size = sizeof(Ripples), .paint = paint};
