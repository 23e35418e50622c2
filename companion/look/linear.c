// SPDX-License-Identifier: ISC

// The notes share the whole length in the order of the scale, each as wide as it is strong. Between
// drum hits the light draws in to the middle, and each hit throws it out to the ends. On a matrix,
// the bands are flames that sway, and leap with the drums.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <math.h>
#include <stdlib.h>

// A change of chord slides the edges in the first time. While the notes keep changing, as in a
// riff, the edges slow down toward the second, and the bands change their colours in place.
static const float calm_seconds = 0.09F;
static const float restless_seconds = 0.9F;
static const float unrest_seconds = 1.5F;
static const float full_unrest = 0.4F;

// A band takes the colour of a note of the first weight, and keeps its own down to the second.
static const float taking_weight = 0.4F;
static const float keeping_weight = 0.25F;

// It drops the colour of a note that has ended in the first time, and any other in the second.
static const float ended_seconds = 0.012F;
static const float sounding_seconds = 0.08F;

// The width of the blend between two bands, as a share of the length.
static const float edge_share = 0.02F;

// A band is dimmer toward its neighbours: to this share, over this share of the length.
static const float seam_brightness = 0.65F;
static const float seam_share = 0.08F;

// The brightness of the weakest note. Its width already tells how weak it is.
static const float least_glow = 0.6F;

// How far a hit whitens the middle.
static const float hit_whiteness = 0.2F;

// Flames: the height of the strongest, the brightness above them, and how they sway.
static const float tallest = 1.45F;
static const float sky_brightness = 0.2F;
static const float sway_share = 0.055F;
static const float sway_seconds = 7;
static const float gust_speed = 12; // How many times faster they sway in a full hit.

// Flames show the pulse by their height, so they draw in only this share as far as a line does.
static const float flame_duck_share = 0.4F;

typedef struct {
  float shares[CHORDLIGHT_CLASS_COUNT]; ///< Of the length. They add up to 1, or are all 0.
  float glows[CHORDLIGHT_CLASS_COUNT];  ///< The weights of the notes that the bands show.
  int owners[CHORDLIGHT_CLASS_COUNT];   ///< The class that each band shows.
  int former_owners[CHORDLIGHT_CLASS_COUNT];
  ChordlightRgb colours[CHORDLIGHT_CLASS_COUNT];
  float unrest;     ///< How far the shares have lately been from the notes.
  float turn;       ///< Where on a ring the first band starts.
  float phase;      ///< Of the sway, in turns.
  float brightness; ///< In the last picture.
} Linear;

// Returns how far the bands moved on average, as a share of the length.
static float glide_shares(Linear* const linear, const Music* const music, const float unseen)
{
  float targets[CHORDLIGHT_CLASS_COUNT];
  float total = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    targets[i] = music_weight(music, i);
    total += targets[i];
  }
  float mismatch = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    targets[i] /= greater(total, 1);
    mismatch += fabsf(targets[i] - linear->shares[i]) / 2;
  }

  const float seconds =
      calm_seconds + (restless_seconds - calm_seconds) * ease(linear->unrest / full_unrest);
  const float glide = greater(music_glide(music, seconds), unseen);
  linear->unrest += (mismatch * (1 - glide) - linear->unrest) * music_glide(music, unrest_seconds);
  linear->unrest = flush(linear->unrest);

  float start_moved = 0;
  float mean_moved = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const float before = linear->shares[i];
    const float growth = (targets[i] - before) * glide;
    linear->shares[i] = flush(before + growth);
    mean_moved += (start_moved + growth / 2) * (before + growth / 2);
    start_moved += growth;
  }
  return mean_moved;
}

// A band shows its own note if that sounds, else the note that it showed, else one near in pitch.
static int choose_owner(const Music* const music, const int band, const int last_owner)
{
  if (music_weight(music, band) > (band == last_owner ? keeping_weight : taking_weight)) {
    return band;
  }
  if (music_weight(music, last_owner) > taking_weight) {
    return last_owner;
  }
  int owner = band;
  float best = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const float claim = music_weight(music, i) / (float)(3 + abs(i - band));
    if (claim > best) {
      best = claim;
      owner = i;
    }
  }
  return owner;
}

static void glide_colours(Linear* const linear, const Music* const music, const float unseen)
{
  const float ended_glide = greater(music_glide(music, ended_seconds), unseen);
  const float sounding_glide = greater(music_glide(music, sounding_seconds), unseen);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const int owner = choose_owner(music, i, linear->owners[i]);
    if (owner != linear->owners[i]) {
      linear->former_owners[i] = linear->owners[i];
      linear->owners[i] = owner;
    }
    const float glide =
        music_weight(music, linear->former_owners[i]) > 0 ? sounding_glide : ended_glide;
    const float share = linear->shares[i] > 0 ? glide : 1;
    linear->colours[i] = rgb_settle(linear->colours[i], music->colours[owner], share);
    linear->glows[i] =
        flush(linear->glows[i] + (music_weight(music, owner) - linear->glows[i]) * share);
  }
}

// Returns how much of a flame is left at an altitude from 0 to 1. On a line, all of it is.
static float flame_at(const Linear* const linear, const Music* const music, const int pitch_class,
                      const float altitude)
{
  const float height =
      tallest * (0.55F + 0.45F * linear->glows[pitch_class]) * (1 - music->pulse.duck);
  return 1 - ease(altitude / height * 1.25F - 0.25F);
}

// A band is a dim body with a bright core, which narrows toward the tip of a flame.
static void paint_band(const Band body, const ChordlightRgb colour, const float flame,
                       const Canvas row)
{
  const float base = sky_brightness + (seam_brightness - sky_brightness) * flame * flame;
  canvas_add_band(row, body, rgb_scale(colour, base));

  // There is no seam at the end of a line, nor on a ring that one band fills.
  const float width = (float)row.layout.width;
  const bool is_ring = row.layout.shape == LAYOUT_RING;
  const float room = body.to - body.from;
  const float taper = (1 - flame) * room;
  const float seam = is_ring && room > width - 1 ? 0 : lesser(seam_share * width, room / 2);
  const float softness = greater(seam + taper / 2, body.softness);
  const float inset = (softness - body.softness) / 2 + taper / 5;
  const float end_inset = inset - flame * softness;
  const Band core = {body.from + (!is_ring && body.from < 0 ? end_inset : inset),
                     body.to - (!is_ring && body.to > width ? end_inset : inset), softness};
  canvas_add_band(row, core, rgb_scale(colour, (1 - base) * sqrtf(flame)));
}

static void paint_bands(const Linear* const linear, const Music* const music, const float altitude,
                        const Canvas row)
{
  // On a line, the outer edges lie just past the ends, so that the end pixels are fully lit.
  const bool is_ring = row.layout.shape == LAYOUT_RING;
  const float width = (float)row.layout.width;
  const float softness = greater(edge_share * width, 1.5F);
  const float length = is_ring ? width : width + softness;
  const float start = is_ring ? linear->turn * width : -softness / 2;

  float place = 0;
  float from = start;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (linear->shares[i] == 0) {
      continue;
    }
    place += linear->shares[i];
    const float wave = sinf(2 * (float)M_PI * (linear->phase - 0.8F * altitude + 0.6F * place));
    const float sway = 4 * place * (1 - place) * sway_share * sqrtf(altitude) * wave;
    const float to = start + (place + sway) * length;
    const float glow = least_glow + (1 - least_glow) * sqrtf(linear->glows[i]);
    paint_band((Band){from, to, softness},
               rgb_scale(rgb_vivid(linear->colours[i], music->vividness), glow),
               flame_at(linear, music, i, altitude), row);
    from = to;
  }
}

static void paint_pulse(const Pulse* const pulse, const float share, const Canvas row)
{
  const float step = 2 / (float)row.layout.width;
  const float duck = share * pulse->duck;
  const float whiteness = hit_whiteness * pulse->lift;
  for (int x = 0; x < (int)row.layout.width; ++x) {
    const float offset = ((float)x + 0.5F) * step - 1;
    const float outward = offset * offset;
    const float gain = greater(1 - duck * (0.6F + 1.2F * outward), 0);
    row.pixels[x] = rgb_scale(rgb_whiten(row.pixels[x], whiteness * (1 - outward)), gain);
  }
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  Linear* const linear = state;

  // What was hardly seen gives way at once, or a loud note would light it as it fades.
  const float unseen = 1 - linear->brightness / music->brightness;
  glide_colours(linear, music, unseen);
  const float moved = glide_shares(linear, music, unseen);
  linear->brightness = music->brightness;
  if (canvas.layout.shape == LAYOUT_RING) {
    // A ring has no ends, so it turns against the movement and held notes stay where they are.
    linear->turn = fmodf(linear->turn - moved, 1);
  }
  linear->phase = fmodf(linear->phase + music->elapsed_seconds *
                                            (1 + gust_speed * music->pulse.lift) / sway_seconds,
                        1);

  const size_t height = canvas.layout.height;
  for (size_t y = 0; y < height; ++y) {
    const Canvas row = canvas_row(canvas, y);
    paint_bands(linear, music, (float)(height - 1 - y) / (float)height, row);
    paint_pulse(&music->pulse, height > 1 ? flame_duck_share : 1, row);
  }
}

const LookPainter linear_painter = {.state_size = sizeof(Linear), .paint = paint};
