// SPDX-License-Identifier: ISC

// The last few seconds flow by. A line carries their colours away from its start. A matrix is a
// piano roll with C at the bottom, which moves to the left. Drum hits flow by as bright stripes.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <math.h>
#include <string.h>

enum {
  SLICE_COUNT = 128
};

// About five seconds in all, and two slices or more for a 16th note.
static const float slice_seconds = 0.04F;

// The brightness of the oldest moment.
static const float oldest_brightness = 0.35F;

// The brightness of a chord that is only remembered.
static const float unsure_brightness = 0.7F;

// Lanes of at least this many rows are parted by a dark line.
static const size_t least_framed_rows = 4;

// The present, and then the slices from new to old.
typedef struct {
  ChordlightRgb moments[SLICE_COUNT + 2];
} Lane;

typedef struct {
  float phase; ///< The age of the newest slice, in slices.
  Lane lanes[CHORDLIGHT_CLASS_COUNT];
} History;

static void record(Lane* const lane, const ChordlightRgb present, const size_t new_slices)
{
  if (new_slices > 0) {
    memmove(&lane->moments[1 + new_slices], &lane->moments[1],
            (SLICE_COUNT + 1 - new_slices) * sizeof present);
  }
  for (size_t i = 0; i <= new_slices; ++i) {
    lane->moments[i] = present;
  }
}

static ChordlightRgb recall(const Lane* const lane, const float phase, const float age)
{
  const float place = age < phase ? age / phase : age - phase + 1;
  const int newer = (int)place;
  return rgb_mix(lane->moments[newer], lane->moments[newer + 1], place - (float)newer);
}

static void paint_lane(const Lane* const lane, const float phase, const bool starts_right,
                       const Canvas row)
{
  const int width = (int)row.layout.width;
  const float step = 1 / (float)width;
  for (int x = 0; x < width; ++x) {
    const float age = (float)x * step;
    const ChordlightRgb colour = recall(lane, phase, age * (SLICE_COUNT - 1));
    row.pixels[starts_right ? width - 1 - x : x] =
        rgb_scale(colour, 1 - (1 - oldest_brightness) * age * age);
  }
}

static void paint_roll(const History* const history, const Canvas canvas)
{
  const size_t height = canvas.layout.height;
  for (size_t i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const size_t top = height - (i + 1) * height / CHORDLIGHT_CLASS_COUNT;
    const size_t rows = height - i * height / CHORDLIGHT_CLASS_COUNT - top;
    const size_t gap = height / CHORDLIGHT_CLASS_COUNT >= least_framed_rows ? 1 : 0;
    const Canvas lane = canvas_rows(canvas, top + gap, rows - gap);
    paint_lane(&history->lanes[i], history->phase, true, lane);
    canvas_repeat_row(lane);
  }
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  History* const history = state;
  const float phase = history->phase + music->style->speed * music->elapsed_seconds / slice_seconds;
  const size_t new_slices = (size_t)lesser(phase, SLICE_COUNT);
  history->phase = phase - floorf(phase);

  const float gain =
      (unsure_brightness + (1 - unsure_brightness) * music->sureness) * (1 - music->pulse.duck);
  if (canvas.layout.height == 1) {
    record(&history->lanes[0], rgb_scale(music_blend(music), gain), new_slices);
    paint_lane(&history->lanes[0], history->phase, false, canvas);
    return;
  }
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    record(&history->lanes[i], rgb_scale(music_light(music, i), gain), new_slices);
  }
  paint_roll(history, canvas);
}

const LookPainter history_painter = {.state_size = sizeof(History), .paint = paint};
