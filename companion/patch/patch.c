// SPDX-License-Identifier: ISC

#include "companion/patch/patch.h"

#include "companion/look/rgb.h"
#include "companion/patch/lamp.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  CURVE_STEPS = 1024, // The curve is then within a fifth of an output step.
  BATCH_SIZE = 128,
};

// Dither moves each pixel's rounding threshold on by the golden ratio a frame, which spreads the
// thresholds evenly over any run of frames, also when a slow device takes only every nth. The
// next pixel starts elsewhere, so that a strip as a whole is steady. Both are fractions of 2^32.
static const uint32_t frame_stride = 0x9E3779B9U;
static const uint32_t pixel_stride = 0xC13FA9A9U;

// In output steps. A dimmer pixel would blink too seldom to look steady, and in a brighter one a
// step is too small to see.
static const float dither_from = 0.125F;
static const float dither_up_to = 64;

struct Patch {
  const Fixture* fixture;
  uint32_t phase;               ///< Of the dither.
  size_t red, green, blue;      ///< Places in a pixel's bytes.
  size_t white;                 ///< Likewise, if the pixel has four.
  float gains[CURVE_STEPS + 1]; ///< From a pixel to output steps, by its largest component.
  ChordlightRgb* leds;          ///< With a map, the pixels in the order of the wire. Else null.
  Motors* motors;               ///< Null unless it has lamps.
  uint32_t offsets[];           ///< Of each of those, or of the layout's, in the output's bytes.
};

/// The light of a few pixels in output steps, from 0 to 255. Working on them stage by stage lets
/// the compiler use vector instructions, and no branches.
typedef struct {
  float red[BATCH_SIZE];
  float green[BATCH_SIZE];
  float blue[BATCH_SIZE];
} PixelBatch;

static ChordlightRgb clamped(const ChordlightRgb pixel)
{
  return (ChordlightRgb){clamp_unit(pixel.red), clamp_unit(pixel.green), clamp_unit(pixel.blue)};
}

static float white_in(const ChordlightRgb light)
{
  return lesser(light.red, lesser(light.green, light.blue));
}

static ChordlightRgb batch_at(const PixelBatch* const batch, const size_t index)
{
  return (ChordlightRgb){batch->red[index], batch->green[index], batch->blue[index]};
}

static ChordlightRgb scaled(const ChordlightRgb pixel, const ChordlightRgb shares, const float gain)
{
  return (ChordlightRgb){pixel.red * shares.red * gain, pixel.green * shares.green * gain,
                         pixel.blue * shares.blue * gain};
}

/// Gamma acts on the largest component, and the others keep their ratio to it, and so the hue.
static float gain_at(const Fixture* const fixture, const float peak)
{
  return powf(peak, fixture->gamma - 1) * fixture->brightness;
}

/// Fills a batch from the pixel `first` on, and returns how many pixels it got.
static size_t fill_batch(const Patch* const patch, const ChordlightRgb* const pixels,
                         const size_t first, const ChordlightRgb shares,
                         PixelBatch* restrict const batch)
{
  const size_t left = patch->fixture->unit_count - first;
  const size_t count = left < BATCH_SIZE ? left : BATCH_SIZE;
  int places[BATCH_SIZE];
  for (size_t i = 0; i < count; ++i) {
    const ChordlightRgb pixel = clamped(pixels[first + i]);
    batch->red[i] = pixel.red;
    batch->green[i] = pixel.green;
    batch->blue[i] = pixel.blue;
    const float place = rgb_brightness(pixel) * CURVE_STEPS + 0.5F;
    places[i] = (int)place;
  }
  for (size_t i = 0; i < count; ++i) {
    const float gain = patch->gains[places[i]];
    batch->red[i] *= gain * shares.red;
    batch->green[i] *= gain * shares.green;
    batch->blue[i] *= gain * shares.blue;
  }
  return count;
}

/// Returns what to add to a pixel's steps before dropping their fractions. All of its colours get
/// the same, so those that are equal stay equal in every frame.
static inline float rounding_for(const bool dither, const float peak_steps, const uint32_t phase)
{
  const float up_to = dither ? dither_up_to : 0;
  const float threshold = (float)(int)(phase >> 24) / 256;
  return peak_steps >= dither_from && peak_steps < up_to ? threshold : 0.5F;
}

/// Returns the factor that keeps the fixture within its current.
static float power_scale(const Patch* const patch, const ChordlightRgb* const pixels)
{
  const Fixture* const fixture = patch->fixture;
  if (fixture->max_amperes == 0) {
    return 1;
  }
  const float leds_saved_by_white = fixture->unit_size == 4 ? 2 : 0;
  double steps = 0;
  for (size_t first = 0; first < fixture->unit_count; first += BATCH_SIZE) {
    PixelBatch batch;
    const size_t batch_count = fill_batch(patch, pixels, first, fixture->white_balance, &batch);
    for (size_t i = 0; i < batch_count; ++i) {
      const ChordlightRgb light = batch_at(&batch, i);
      steps += light.red + light.green + light.blue - leds_saved_by_white * white_in(light);
    }
  }
  const double count = (double)fixture->unit_count;
  const double step_amperes = fixture->pixel_amperes / (double)(fixture->unit_size * UINT8_MAX);
  const double spare_amperes = fixture->max_amperes - count * FIXTURE_DARK_PIXEL_AMPERES;
  const double rounding_steps = count * (double)fixture->unit_size;
  const double allowed = fmax(spare_amperes / step_amperes - rounding_steps, 0);
  return steps > allowed ? (float)(allowed / steps) : 1;
}

static void write_batch(const Patch* restrict const patch, const PixelBatch* const batch,
                        const size_t first, const size_t count, uint8_t* restrict const channels)
{
  const bool dither = patch->fixture->dither;
  const bool has_white = patch->fixture->unit_size == 4;
  const float white_share = has_white ? 1 : 0;
  int red[BATCH_SIZE];
  int green[BATCH_SIZE];
  int blue[BATCH_SIZE];
  int white[BATCH_SIZE];
  uint32_t phase = patch->phase + (uint32_t)first * pixel_stride;
  for (size_t i = 0; i < count; ++i, phase += pixel_stride) {
    const ChordlightRgb light = batch_at(batch, i);
    const float rounding = rounding_for(dither, rgb_brightness(light), phase);
    const float grey = white_in(light) * white_share;
    red[i] = (int)(light.red - grey + rounding);
    green[i] = (int)(light.green - grey + rounding);
    blue[i] = (int)(light.blue - grey + rounding);
    white[i] = (int)(grey + rounding);
  }
  for (size_t i = 0; i < count; ++i) {
    uint8_t* const bytes = channels + patch->offsets[first + i];
    bytes[patch->red] = (uint8_t)red[i];
    bytes[patch->green] = (uint8_t)green[i];
    bytes[patch->blue] = (uint8_t)blue[i];
    if (has_white) {
      bytes[patch->white] = (uint8_t)white[i];
    }
  }
}

static void write_pixels(const Patch* const patch, const ChordlightRgb* const pixels,
                         uint8_t* const channels)
{
  const ChordlightRgb shares = rgb_scale(patch->fixture->white_balance, power_scale(patch, pixels));
  for (size_t first = 0; first < patch->fixture->unit_count; first += BATCH_SIZE) {
    PixelBatch batch;
    const size_t count = fill_batch(patch, pixels, first, shares, &batch);
    write_batch(patch, &batch, first, count, channels);
  }
}

static void gather_leds(const PixelMap* const map, const ChordlightRgb* const pixels,
                        ChordlightRgb* const leds)
{
  for (size_t i = 0; i < map->led_count; ++i) {
    leds[i] = map->cells[i] == MAP_NO_CELL ? (ChordlightRgb){0, 0, 0} : pixels[map->cells[i]];
  }
}

static void write_lamps(const Patch* const patch, const ChordlightRgb* const pixels,
                        uint8_t* const channels)
{
  const Fixture* const fixture = patch->fixture;
  const size_t head_count = fixture->profile->head_count;
  uint32_t phase = patch->phase;
  for (size_t lamp = 0; lamp < fixture->unit_count; ++lamp, phase += pixel_stride) {
    ChordlightRgb lights[DMX_UNIVERSE_SIZE];
    float peak = 0;
    for (size_t head = 0; head < head_count; ++head) {
      const size_t index = fixture_layout_index(fixture, lamp * head_count + head);
      const ChordlightRgb pixel = clamped(pixels[index]);
      lights[head] = scaled(pixel, fixture->white_balance, gain_at(fixture, rgb_brightness(pixel)));
      peak = greater(peak, rgb_brightness(lights[head]));
    }
    const float rounding = rounding_for(fixture->dither, peak * UINT8_MAX, phase);
    lamp_write(fixture->profile, lights, rounding, channels + fixture->offsets[lamp]);
    motors_write_wheels(patch->motors, lamp, lights, channels + fixture->offsets[lamp]);
  }
  motors_write_axes(patch->motors, channels);
}

Patch* patch_new(const Fixture* const fixture)
{
  const size_t pixel_count = fixture->order[0] ? fixture->unit_count : 0;
  Patch* const patch = calloc(1, sizeof(Patch) + pixel_count * sizeof(uint32_t));
  if (patch && fixture->map) {
    patch->leds = calloc(fixture->map->led_count, sizeof(ChordlightRgb));
  }
  if (patch && fixture->profile) {
    patch->motors = motors_new(fixture);
  }
  if (!patch || (fixture->map && !patch->leds) || (fixture->profile && !patch->motors)) {
    patch_free(patch);
    return NULL;
  }
  patch->fixture = fixture;
  patch->red = strcspn(fixture->order, "r");
  patch->green = strcspn(fixture->order, "g");
  patch->blue = strcspn(fixture->order, "b");
  patch->white = strcspn(fixture->order, "w");
  for (int i = 0; i <= CURVE_STEPS; ++i) {
    patch->gains[i] = UINT8_MAX * gain_at(fixture, (float)i / CURVE_STEPS);
  }
  for (size_t i = 0; i < pixel_count; ++i) {
    patch->offsets[fixture->map ? i : fixture_layout_index(fixture, i)] = fixture->offsets[i];
  }
  return patch;
}

void patch_free(Patch* const patch)
{
  if (patch) {
    motors_free(patch->motors);
    free(patch->leds);
    free(patch);
  }
}

Motors* patch_motors(const Patch* const patch)
{
  return patch->motors;
}

void patch_apply(Patch* const patch, const ChordlightRgb* const pixels, uint8_t* const channels)
{
  if (patch->fixture->profile) {
    write_lamps(patch, pixels, channels);
  } else if (patch->leds) {
    gather_leds(patch->fixture->map, pixels, patch->leds);
    write_pixels(patch, patch->leds, channels);
  } else {
    write_pixels(patch, pixels, channels);
  }
  patch->phase += frame_stride;
}

void patch_park(const Patch* const patch, uint8_t* const channels)
{
  const Fixture* const fixture = patch->fixture;
  for (size_t lamp = 0; fixture->profile && lamp < fixture->unit_count; ++lamp) {
    lamp_park(fixture->profile, channels + fixture->offsets[lamp]);
  }
  if (patch->motors) {
    motors_write_axes(patch->motors, channels);
  }
}
