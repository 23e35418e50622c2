// SPDX-License-Identifier: ISC

// The notes share the whole length in the order of the scale, each as wide as it is strong.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <math.h>

// Edges slide rather than jump, and a new note still has most of its room within a 16th note.
static const float glide_seconds = 0.06F;

// The width of the blend between two bands, as a share of the length.
static const float edge_share = 0.02F;

// Width already tells how strong a note is, so even the weakest keeps this much brightness.
static const float least_brightness = 0.6F;

typedef struct {
  float shares[CHORDLIGHT_CLASS_COUNT]; ///< Of the length. They add up to 1, or are all 0.
  float turn;                           ///< Where on a ring the first band starts.
  float top_level;                      ///< In the last picture.
} Linear;

// Returns how far the bands moved on average, as a share of the length.
static float glide_shares(Linear* const linear, const Music* const music)
{
  float weights[CHORDLIGHT_CLASS_COUNT];
  float total_weight = 0;
  float total_share = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    weights[i] = music_weight(music, i);
    total_weight += weights[i];
    total_share += linear->shares[i];
  }
  if (total_weight == 0) {
    return 0;
  }

  // Bands that were hardly seen give way at once, or a loud note would light them as they shrink.
  const float unseen = 1 - linear->top_level / music->top_level;
  const float glide = total_share > 0 ? greater(music_glide(music, glide_seconds), unseen) : 1;
  float start_moved = 0;
  float mean_moved = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const float before = linear->shares[i];
    const float growth = (weights[i] / total_weight - before) * glide;
    linear->shares[i] = flush(before + growth);
    mean_moved += (start_moved + growth / 2) * (before + growth / 2);
    start_moved += growth;
  }
  return mean_moved;
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  Linear* const linear = state;
  const bool is_ring = canvas.layout.shape == LAYOUT_RING;
  const float moved = glide_shares(linear, music);
  linear->top_level = music->top_level;
  if (is_ring) {
    // A ring has no ends, so it turns against the movement and held notes stay where they are.
    linear->turn = fmodf(linear->turn - moved, 1);
  }

  // On a line, the outer edges lie just past the ends, so that the end pixels are fully lit.
  const float width = (float)canvas.layout.width;
  const float softness = greater(edge_share * width, 1.5F);
  const float length = is_ring ? width : width + softness;
  float from = is_ring ? linear->turn * width : -softness / 2;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (linear->shares[i] == 0) {
      continue;
    }
    const float to = from + linear->shares[i] * length;
    const float accent = least_brightness + (1 - least_brightness) * sqrtf(music_weight(music, i));
    const float brightness = accent * level_brightness(music->top_level);
    canvas_add_band(canvas, (Band){from, to, softness}, rgb_scale(music->colours[i], brightness));
    from = to;
  }
  canvas_repeat_row(canvas);
}

const LookPainter linear_painter = {.state_size = sizeof(Linear), .paint = paint};
