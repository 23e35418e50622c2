// SPDX-License-Identifier: ISC

#include "companion/look/chord.h"

// A tone gives way only to a note that is this much stronger.
static const float hysteresis = 0.3F;

// Chooses among a range of semitones above the root. With no note there, it takes `fallback`.
static int choose_tone(const float* const levels, const int root, const int lowest,
                       const int highest, const int last, const int fallback)
{
  int tone = fallback;
  float best = 0;
  for (int interval = lowest; interval <= highest; ++interval) {
    const int i = (root + interval) % CHORDLIGHT_CLASS_COUNT;
    const float claim = levels[i] > 0 && i == last ? levels[i] + hysteresis : levels[i];
    if (claim > best + (i == last ? 0 : hysteresis / 2)) {
      best = claim;
      tone = i;
    }
  }
  return tone;
}

static void turn_themes(Chord* const chord, const int root)
{
  const int former = chord->named_root - 1;
  for (size_t count = 2; former >= 0 && former != root && count <= THEME_MAX_COLOURS; ++count) {
    if (theme_index(count, root) == theme_index(count, former)) {
      chord->turns[count - 1] = (chord->turns[count - 1] + 1) % count;
    }
  }
  chord->named_root = root + 1;
}

void chord_follow_tones(Chord* const chord, const ChordlightFrame* const frame, const int root,
                        const float levels[CHORDLIGHT_CLASS_COUNT])
{
  chord->tones[0] = root;
  chord->tones[2] = choose_tone(levels, root, 6, 11, chord->tones[2], root);
  chord->tones[1] = choose_tone(levels, root, 1, 5, chord->tones[1], chord->tones[2]);
  if (frame->chord != CHORDLIGHT_CHORD_NONE && frame->chord_root != CHORDLIGHT_NO_CLASS) {
    turn_themes(chord, frame->chord_root);
  }
}
