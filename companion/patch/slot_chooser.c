// SPDX-License-Identifier: ISC

#include "companion/patch/slot_chooser.h"

#include "companion/look/rgb.h"
#include "companion/patch/hsv.h"

#include <math.h>
#include <string.h>

// A passing note is over before it has turned the wheel.
static const float memory_seconds = 0.5F;

// White is as far from a pure colour as another one this far round the circle of hues.
static const float white_distance_turns = 80.0F / 360;

// Another slot must be nearer by this much, so that a colour between two does not rock the wheel.
static const float hysteresis_turns = 6.0F / 360;

// Another slot needs this many times the votes of the present one: the first figure just after the
// hold, and the second from this long after it. So a busy look does not turn it whenever it may.
static const float first_lead = 8;
static const float last_lead = 1.4F;
static const float reluctant_seconds = 6;

static const float forgotten_light = 1e-12F;

/// The square of the saturation lets a tint, such as warm white, count as white.
static float distance_turns(const Hsv a, const Hsv b)
{
  const float hue = remainderf(a.hue - b.hue, 1);
  const float purity =
      (a.saturation * a.saturation - b.saturation * b.saturation) * white_distance_turns;
  return sqrtf(a.saturation * b.saturation * hue * hue + purity * purity);
}

static size_t find_nearest(const SlotChooser* const chooser, const ColourWheel* const wheel,
                           const Hsv colour)
{
  size_t nearest = 0;
  float least = INFINITY;
  for (size_t i = 0; i < wheel->slot_count; ++i) {
    const float bonus = chooser->has_chosen && i == chooser->slot ? hysteresis_turns : 0;
    const float distance = distance_turns(colour, hsv_of(wheel->slots[i].colour)) - bonus;
    nearest = distance < least ? i : nearest;
    least = lesser(distance, least);
  }
  return nearest;
}

void slot_chooser_follow(SlotChooser* const chooser, const ColourWheel* const wheel,
                         const ChordlightRgb light, const bool may_turn,
                         const float elapsed_seconds)
{
  const float kept = expf(-elapsed_seconds / memory_seconds);
  float* const votes = chooser->votes;
  for (size_t i = 0; i < wheel->slot_count; ++i) {
    votes[i] = votes[i] > forgotten_light ? votes[i] * kept : 0;
  }
  chooser->reluctance_seconds = greater(chooser->reluctance_seconds - elapsed_seconds, 0);

  const Hsv colour = hsv_of(light);
  const size_t nearest = find_nearest(chooser, wheel, colour);
  votes[nearest] += colour.value;
  const float reluctance = chooser->reluctance_seconds / reluctant_seconds;
  const float lead = last_lead + (first_lead - last_lead) * reluctance;
  bool wins = !chooser->has_chosen || (may_turn && reluctance <= 1 && nearest != chooser->slot &&
                                       votes[nearest] > lead * votes[chooser->slot]);
  for (size_t i = 0; i < wheel->slot_count; ++i) {
    wins = wins && votes[nearest] >= votes[i];
  }
  if (wins && colour.value > 0) {
    chooser->has_chosen = true;
    chooser->slot = nearest;
    chooser->reluctance_seconds = WHEEL_HOLD_SECONDS + reluctant_seconds;
  }
}

void slot_chooser_forget(SlotChooser* const chooser)
{
  memset(chooser->votes, 0, sizeof chooser->votes);
  chooser->reluctance_seconds = 0;
}
