// SPDX-License-Identifier: ISC

#include "companion/look/harmony.h"

#include "companion/look/rgb.h"

#include <math.h>

// Long enough that a chord outweighs its last passing note.
static const float memory_seconds = 0.4F;

// Even the faintest notes count a little, and so give a guess where there is nothing else.
static const float least_sureness = 0.01F;

// Classes under this share of the strongest were passing notes.
static const float least_share = 0.35F;

// The middle of the lowest band is F sharp, and each band is a fourth higher than the last.
static const int first_band_class = 6;
static const int band_semitones = 5;
static const int fifth_semitones = 7;

void harmony_hear(Harmony* const harmony, const float levels[CHORDLIGHT_CLASS_COUNT],
                  const float sureness, const float elapsed_seconds)
{
  const float seconds = greater(sureness, least_sureness) * elapsed_seconds;
  harmony->seconds = lesser(harmony->seconds + seconds, memory_seconds);
  const float rate = lesser(seconds / greater(harmony->seconds, 1e-6F), 1);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    harmony->means[i] = flush(harmony->means[i] + (levels[i] - harmony->means[i]) * rate);
  }
}

void harmony_let_go(Harmony* const harmony)
{
  harmony->seconds = lesser(harmony->seconds, least_sureness * memory_seconds);
}

void harmony_guess(Harmony* const harmony, const float bands[CHORDLIGHT_BAND_COUNT])
{
  if (harmony->seconds > 0) {
    return;
  }
  int strongest = 0;
  for (int i = 1; i < CHORDLIGHT_BAND_COUNT; ++i) {
    strongest = bands[i] > bands[strongest] ? i : strongest;
  }
  const int root = first_band_class + band_semitones * strongest;
  harmony->means[root % CHORDLIGHT_CLASS_COUNT] = 1;
  harmony->means[(root + fifth_semitones) % CHORDLIGHT_CLASS_COUNT] = 0.6F;
  harmony->seconds = least_sureness * memory_seconds;
}

void harmony_recall(const Harmony* const harmony, float levels[CHORDLIGHT_CLASS_COUNT])
{
  float strongest = 1e-6F;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    strongest = greater(strongest, harmony->means[i]);
  }
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    levels[i] = sqrtf(greater(harmony->means[i] / strongest - least_share, 0) / (1 - least_share));
  }
}
