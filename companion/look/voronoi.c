// SPDX-License-Identifier: ISC

// Each note has a seed at its own place, and colours the pixels where it pulls hardest.
// Between drum hits, the light shrinks to a glow round each seed.

#include "companion/look/painter.h"
#include "companion/look/span.h"

// Borders sweep over many pixels, so they move more slowly than the edges of the linear look.
static const float glide_seconds = 0.1F;

// Seeds wander this many classes either way, once in the given time, so a held chord stays alive.
static const float sway_classes = 0.45F;
static const float sway_seconds = 11;

// A seed's squared radius, which keeps its pull finite. Weak notes still get a spot.
static const float core_squared = 0.004F;

// The squared distance at which a seed's glow has halved, and the brightness far from any seed,
// to which a seed adds this much.
static const float glow_squared = 0.06F;
static const float far_brightness = 0.45F;
static const float near_brightness = 0.62F;

// Seeds under this weight colour nothing, and the eighth power of their pull would be denormal.
static const float least_weight = 0.004F;

typedef struct {
  float weights[CHORDLIGHT_CLASS_COUNT];
  float phase; ///< Of the sway, in turns.
} Voronoi;

typedef struct {
  float x, y, weight;
  ChordlightRgb colour;
} Seed;

typedef struct {
  Seed seeds[CHORDLIGHT_CLASS_COUNT];
  int seed_count;
  float period;
  float glow_squared;
  float far_brightness;
} Diagram;

// A seed that pulls less than this share of another's pull adds under 1% to a pixel.
static const float least_pull_share = 0.25F;

static float pull_at(const Seed seed, const float distance)
{
  return seed.weight / (core_squared + distance * distance);
}

// Most spans lie inside one cell or cross one border, and need few of the seeds.
static int find_nearby_seeds(const Diagram* const diagram, const Span* const span,
                             Seed* const seeds)
{
  const float radius = span->x[SPAN_LENGTH / 2] - span->x[0];
  float distances[CHORDLIGHT_CLASS_COUNT];
  float sure_pull = 0;
  for (int i = 0; i < diagram->seed_count; ++i) {
    const Seed seed = diagram->seeds[i];
    distances[i] =
        sqrtf(span_distance_squared(span, SPAN_LENGTH / 2, seed.x, seed.y, diagram->period));
    sure_pull = greater(sure_pull, pull_at(seed, distances[i] + radius));
  }
  int count = 0;
  for (int i = 0; i < diagram->seed_count; ++i) {
    const float most_pull = pull_at(diagram->seeds[i], greater(distances[i] - radius, 0));
    if (!span->is_straight || most_pull >= least_pull_share * sure_pull) {
      seeds[count++] = diagram->seeds[i];
    }
  }
  return count;
}

// A colour counts by its seed's share of the pull, squared. Inside a cell that is 1. At a border
// it is a quarter from each side, which draws a soft dark seam where two hues would make mud.
static void shade(const void* const data, Span* restrict const span)
{
  const Diagram* const diagram = data;
  float totals[SPAN_LENGTH];
  float strongest[SPAN_LENGTH];
  for (int i = 0; i < SPAN_LENGTH; ++i) {
    span_set(span, i, (ChordlightRgb){0, 0, 0});
    totals[i] = 0;
    strongest[i] = 0;
  }
  Seed seeds[CHORDLIGHT_CLASS_COUNT];
  const int seed_count = find_nearby_seeds(diagram, span, seeds);
  for (int j = 0; j < seed_count; ++j) {
    const Seed seed = seeds[j];
    const float period = diagram->period;
    for (int i = 0; i < SPAN_LENGTH; ++i) {
      const float pull =
          seed.weight / (core_squared + span_distance_squared(span, i, seed.x, seed.y, period));
      const float sharp = (pull * pull) * (pull * pull);
      span_set(span, i, rgb_add(span_get(span, i), rgb_scale(seed.colour, sharp * sharp)));
      totals[i] += sharp;
      strongest[i] = greater(strongest[i], pull);
    }
  }
  for (int i = 0; i < SPAN_LENGTH; ++i) {
    const float nearness = diagram->glow_squared * strongest[i];
    const float glow = diagram->far_brightness + near_brightness * nearness / (1 + nearness);
    const float gain = glow / (totals[i] * totals[i]);
    span_set(span, i, rgb_scale(span_get(span, i), gain));
  }
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  Voronoi* const voronoi = state;
  const Field field = field_of(canvas.layout);
  const float glide = voronoi->phase > 0 ? music_glide(music, glide_seconds) : 1;
  voronoi->phase = fmodf(voronoi->phase + music->elapsed_seconds / sway_seconds, 1);

  const float open = 1 - music->pulse.duck;
  Diagram diagram = {.period = field.period,
                     .glow_squared = glow_squared * open * open * open,
                     .far_brightness = far_brightness * open * sqrtf(open)};
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    voronoi->weights[i] =
        flush(voronoi->weights[i] + (music_weight(music, i) - voronoi->weights[i]) * glide);
    if (voronoi->weights[i] > least_weight) {
      Seed* const seed = &diagram.seeds[diagram.seed_count++];
      *seed = (Seed){.weight = voronoi->weights[i], .colour = music->colours[i]};
      const float sway = sway_classes * sinf(2 * (float)M_PI * voronoi->phase + 2.4F * (float)i);
      field_home(field, (float)i + sway, &seed->x, &seed->y);
    }
  }
  if (diagram.seed_count > 0) {
    span_shade(canvas, shade, &diagram);
  }
}

const LookPainter voronoi_painter = {.state_size = sizeof(Voronoi), .paint = paint};
