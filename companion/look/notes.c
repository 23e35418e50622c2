// SPDX-License-Identifier: ISC

// Each lamp shows one note. With twelve or more, every class has its own. With fewer, the strongest
// notes take the free lamps, and each keeps its lamp for as long as it sounds. Lamps pump with the
// drums, zones on a strip also widen, and bars on a matrix also jump.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <math.h>

// A note under this weight does not get a lamp, and its lamp is free for others.
static const float least_weight = 0.1F;

// To take a lamp that is in use, a note must be this much stronger, or the two would take turns.
static const float takeover_ratio = 1.5F;

static const float glide_seconds = 0.04F;

// The dark part of each class's zone on a strip or a matrix.
static const float gap_share = 0.12F;

typedef struct {
  bool is_taken;
  int pitch_class;
  ChordlightRgb light;
} Lamp;

typedef struct {
  Lamp lamps[CHORDLIGHT_CLASS_COUNT];
} Notes;

static float lamp_weight(const Lamp* const lamp, const Music* const music)
{
  const float weight = lamp->is_taken ? music_weight(music, lamp->pitch_class) : 0;
  return weight >= least_weight ? weight : 0;
}

static int strongest_without_lamp(const Lamp* const lamps, const int count,
                                  const Music* const music)
{
  bool has_lamp[CHORDLIGHT_CLASS_COUNT] = {false};
  for (int i = 0; i < count; ++i) {
    has_lamp[lamps[i].pitch_class] |= lamps[i].is_taken;
  }
  int strongest = CHORDLIGHT_NO_CLASS;
  float best = least_weight;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (!has_lamp[i] && music_weight(music, i) > best) {
      best = music_weight(music, i);
      strongest = i;
    }
  }
  return strongest;
}

// Of equally free lamps, a class gets the first from its own place on, so it tends to come back.
static Lamp* weakest_lamp(Lamp* const lamps, const int count, const int pitch_class,
                          const Music* const music)
{
  const int home = pitch_class * count / CHORDLIGHT_CLASS_COUNT;
  Lamp* weakest = &lamps[home];
  for (int i = 1; i < count; ++i) {
    Lamp* const lamp = &lamps[(home + i) % count];
    if (lamp_weight(lamp, music) < lamp_weight(weakest, music)) {
      weakest = lamp;
    }
  }
  return weakest;
}

static void hand_out(Lamp* const lamps, const int count, const Music* const music)
{
  for (int round = 0; round < count; ++round) {
    const int newcomer = strongest_without_lamp(lamps, count, music);
    if (newcomer == CHORDLIGHT_NO_CLASS) {
      return;
    }
    Lamp* const lamp = weakest_lamp(lamps, count, newcomer, music);
    if (music_weight(music, newcomer) < takeover_ratio * lamp_weight(lamp, music)) {
      return;
    }
    lamp->is_taken = true;
    lamp->pitch_class = newcomer;
  }
}

static void paint_few(Lamp* const lamps, const Music* const music, const Canvas canvas)
{
  const int count = (int)layout_pixel_count(canvas.layout);
  hand_out(lamps, count, music);
  for (int i = 0; i < count; ++i) {
    Lamp* const lamp = &lamps[i];
    if (lamp->is_taken) {
      const ChordlightRgb light = music_light(music, lamp->pitch_class);
      lamp->light = music_glide_colour(music, lamp->light, light, glide_seconds);
      canvas.pixels[i] = lamp->light;
    }
  }
}

static void paint_lamps(const Music* const music, const Canvas canvas)
{
  const size_t count = layout_pixel_count(canvas.layout);
  for (size_t i = 0; i < count; ++i) {
    canvas.pixels[i] = music_light(music, (int)(i * CHORDLIGHT_CLASS_COUNT / count));
  }
}

// On a matrix, each zone is a bar that stands as high as its level, brightest at the top.
static void paint_zones(const Music* const music, const Canvas canvas)
{
  const float zone = (float)canvas.layout.width / CHORDLIGHT_CLASS_COUNT;
  const float gap = zone >= 4 ? greater(gap_share * zone, 1) : 0;
  const float height = (float)canvas.layout.height;
  const float duck = music->pulse.duck;
  const float inset = height > 1 ? 0 : 0.4F * duck * (zone - gap);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const Band band = {roundf((float)i * zone + gap / 2) + inset,
                       roundf((float)(i + 1) * zone - gap / 2) - inset, 1};
    const float bar = music->levels[i] * height * (height > 1 ? 1 - duck : 1);
    for (size_t y = 0; (float)y < bar; ++y) {
      const float rise = height > 1 ? 0.4F + 0.6F * clamp_unit((float)(y + 1) / bar) : 1;
      const float cover = height > 1 ? clamp_unit(bar - (float)y) : 1;
      canvas_add_band(canvas_row(canvas, canvas.layout.height - 1 - y), band,
                      rgb_scale(music_light(music, i), rise * cover));
    }
  }
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  Notes* const notes = state;
  float duck = music->pulse.duck;
  if (layout_pixel_count(canvas.layout) < CHORDLIGHT_CLASS_COUNT) {
    paint_few(notes->lamps, music, canvas);
  } else if (canvas.layout.shape == LAYOUT_GROUP || canvas.layout.width < CHORDLIGHT_CLASS_COUNT) {
    paint_lamps(music, canvas);
  } else {
    paint_zones(music, canvas);
    duck /= 2;
  }
  canvas_dim(canvas, 1 - duck);
}

const LookPainter notes_painter = {
    .state_size = sizeof(Notes), .paints_lamps = true, .paint = paint};
