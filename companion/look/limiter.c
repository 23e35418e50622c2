// SPDX-License-Identifier: ISC

// A flash is a large rise of light and the fall after it. Falls always pass. A rise is held just
// short of being large for as long as three flashes have ended within the last second.

#include "companion/look/limiter.h"

#include "companion/look/canvas.h"
#include "companion/look/rgb.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum {
  MOST_FLASHES = 3,
  QUARTER_COUNT = 4,
  WHOLE = QUARTER_COUNT
};

// What can flash. Each is in linear light, which is close to the square of a pixel's brightness.
typedef enum {
  LUMINANCE,
  BRIGHTNESS,
  REDNESS,
  MEASURE_COUNT
} Measure;

// The smallest change of a whole fixture that is large. For luminance that is WCAG's tenth, less
// a margin for gamma. The others catch a blue strobe, and red against an equally luminous colour.
static const float large_changes[MEASURE_COUNT] = {0.085F, 0.3F, 0.25F};

// Parts that flash in turns leave the whole steady, so each quarter is watched too. A quarter
// needs a larger change, as every edge that moves through it makes a small one.
static const float quarter_tolerance = 3;

// A flash has not ended while its light still sinks by this share of a large change.
static const float still_falling = 0.15F;

// A second, and a margin for outputs that send a picture a little late.
static const double window_seconds = 1.03;

// The light comes back over this time, as coming back at once would be a flash with no cause.
static const float recovery_seconds = 0.12F;

// Follows one measure of one area.
typedef struct {
  bool is_high;
  float extreme;                  ///< The top since the last rise, or the bottom since the fall.
  float end_value;                ///< The value when the last flash ended.
  double forgotten[MOST_FLASHES]; ///< When each of the last flashes stops counting, oldest first.
} Watch;

// The mean light of each quarter, and last of the whole.
typedef struct {
  float areas[QUARTER_COUNT + 1][MEASURE_COUNT];
} MeanLight;

struct Limiter {
  Layout layout;
  Watch watches[QUARTER_COUNT + 1][MEASURE_COUNT];
  double seconds;
  MeanLight light; ///< Of the picture in hand, before any dimming.
  float gain;
  float last_gain;               ///< With that of the fixtures together.
  float gaps[QUARTER_COUNT + 1]; ///< The share of each area that has no light.
  bool may_shine_white;
};

Limiter* limiter_new(const Layout layout)
{
  Limiter* const limiter = calloc(1, sizeof *limiter);
  if (limiter) {
    limiter->layout = layout;
    limiter->gain = 1;
  }
  return limiter;
}

void limiter_free(Limiter* const limiter)
{
  free(limiter);
}

static void add_light(const ChordlightRgb* const pixels, const size_t count, float* const sums)
{
  float luminance = 0;
  float brightness = 0;
  float redness = 0;
  for (size_t i = 0; i < count; ++i) {
    const ChordlightRgb pixel = pixels[i];
    const float top = rgb_brightness(pixel);
    luminance += top * (0.2126F * pixel.red + 0.7152F * pixel.green + 0.0722F * pixel.blue);
    brightness += top * top;
    const float other = pixel.green + pixel.blue;
    redness += top * (greater(pixel.red, other) - other);
  }
  sums[LUMINANCE] += luminance;
  sums[BRIGHTNESS] += brightness;
  sums[REDNESS] += redness;
}

// A line is cut in four, and a matrix in two by two.
static MeanLight measure(const Canvas canvas)
{
  const Layout layout = canvas.layout;
  const size_t down = layout.height == 1 ? 1 : layout.width == 1 ? QUARTER_COUNT : 2;
  const size_t across = QUARTER_COUNT / down;
  MeanLight light = {0};
  for (size_t quarter = 0; quarter < QUARTER_COUNT; ++quarter) {
    const size_t left = layout.width * (quarter % across) / across;
    const size_t right = layout.width * (quarter % across + 1) / across;
    const size_t top = layout.height * (quarter / across) / down;
    const size_t bottom = layout.height * (quarter / across + 1) / down;
    float sums[MEASURE_COUNT] = {0};
    for (size_t y = top; y < bottom; ++y) {
      add_light(canvas_row(canvas, y).pixels + left, right - left, sums);
    }
    for (int i = 0; i < MEASURE_COUNT; ++i) {
      light.areas[quarter][i] = sums[i] / greater((float)((right - left) * (bottom - top)), 1);
      light.areas[WHOLE][i] += sums[i] / (float)layout_pixel_count(layout);
    }
  }
  return light;
}

void limiter_set_coverage(Limiter* const limiter, ChordlightRgb* const pixels)
{
  const MeanLight full = measure((Canvas){limiter->layout, pixels});
  for (int area = 0; area <= QUARTER_COUNT; ++area) {
    const float covered = full.areas[area][BRIGHTNESS];
    limiter->gaps[area] = covered > 0 ? 1 - covered : 0;
  }
}

void limiter_assume_white(Limiter* const limiter)
{
  limiter->may_shine_white = true;
}

void limiter_inherit(Limiter* const limiter, const Limiter* const old)
{
  Limiter heir = *old;
  memcpy(heir.gaps, limiter->gaps, sizeof heir.gaps);
  heir.may_shine_white = limiter->may_shine_white;
  *limiter = heir;
}

static float large_change(const int area, const int measure_index)
{
  return large_changes[measure_index] * (area < QUARTER_COUNT ? quarter_tolerance : 1);
}

static float watch_ceiling(const Watch* const watch, const float large, const double seconds)
{
  const bool may_rise = watch->is_high || seconds >= watch->forgotten[0];
  return may_rise ? INFINITY : watch->extreme + 0.98F * large;
}

static void end_flash(Watch* const watch, const float value, const double seconds)
{
  watch->end_value = value;
  watch->forgotten[MOST_FLASHES - 1] = seconds + window_seconds;
}

static void watch_follow(Watch* const watch, const float value, const float large,
                         const double seconds)
{
  watch->extreme = watch->is_high ? greater(value, watch->extreme) : lesser(value, watch->extreme);
  if (fabsf(value - watch->extreme) >= large) {
    watch->is_high = !watch->is_high;
    watch->extreme = value;
    if (!watch->is_high) {
      memmove(watch->forgotten, watch->forgotten + 1, (MOST_FLASHES - 1) * sizeof(double));
      end_flash(watch, value, seconds);
    }
  } else if (!watch->is_high && value < watch->end_value - still_falling * large) {
    end_flash(watch, value, seconds);
  }
}

static float safe_gain(const Limiter* const limiter)
{
  float light_gain = 1;
  for (int area = 0; area <= QUARTER_COUNT; ++area) {
    for (int i = 0; i < MEASURE_COUNT; ++i) {
      const float value = limiter->light.areas[area][i];
      const float ceiling =
          watch_ceiling(&limiter->watches[area][i], large_change(area, i), limiter->seconds);
      if (value > ceiling) {
        light_gain = lesser(light_gain, ceiling / value);
      }
    }
  }
  return sqrtf(light_gain);
}

static void choose_gain(Limiter* const limiter, const MeanLight light, const float elapsed_seconds)
{
  const float elapsed = greater(elapsed_seconds, 0);
  limiter->seconds += elapsed;
  for (int area = 0; area <= QUARTER_COUNT; ++area) {
    for (int i = 0; i < MEASURE_COUNT; ++i) {
      limiter->light.areas[area][i] = light.areas[area][i] / (1 - limiter->gaps[area]);
    }
    if (limiter->may_shine_white) {
      limiter->light.areas[area][LUMINANCE] = limiter->light.areas[area][BRIGHTNESS];
    }
  }
  limiter->gain = lesser(safe_gain(limiter), limiter->gain + elapsed / recovery_seconds);
}

static void follow(Limiter* const limiter, const float gain)
{
  for (int area = 0; area <= QUARTER_COUNT; ++area) {
    for (int i = 0; i < MEASURE_COUNT; ++i) {
      watch_follow(&limiter->watches[area][i], limiter->light.areas[area][i] * gain * gain,
                   large_change(area, i), limiter->seconds);
    }
  }
}

static void dim(Limiter* const limiter, const float gain, ChordlightRgb* const pixels)
{
  if (gain < 1) {
    canvas_dim((Canvas){limiter->layout, pixels}, gain);
  }
  limiter->last_gain = gain;
  follow(limiter, gain);
}

float limiter_last_gain(const Limiter* const limiter)
{
  return limiter->last_gain;
}

void limiter_apply(Limiter* const limiter, const float elapsed_seconds, ChordlightRgb* const pixels)
{
  choose_gain(limiter, measure((Canvas){limiter->layout, pixels}), elapsed_seconds);
  dim(limiter, limiter->gain, pixels);
}

void limiter_apply_together(Limiter* const shared, const float elapsed_seconds,
                            const Limited* const fixtures, const size_t count)
{
  MeanLight mean = {0};
  for (const Limited* fixture = fixtures; fixture < fixtures + count; ++fixture) {
    Limiter* const own = fixture->limiter;
    choose_gain(own, measure((Canvas){own->layout, fixture->pixels}), elapsed_seconds);
    for (int i = 0; i < MEASURE_COUNT; ++i) {
      mean.areas[WHOLE][i] += own->light.areas[WHOLE][i] * own->gain * own->gain / (float)count;
    }
  }

  choose_gain(shared, mean, elapsed_seconds);
  follow(shared, shared->gain);
  for (const Limited* fixture = fixtures; fixture < fixtures + count; ++fixture) {
    dim(fixture->limiter, fixture->limiter->gain * shared->gain, fixture->pixels);
  }
}
