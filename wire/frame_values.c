// SPDX-License-Identifier: ISC

#include "wire/frame_values.h"

#include "lib/scalar.h"

#include <chordlight/analyser.h>

static float clamp_hue(const float degrees)
{
  return degrees >= 0 && degrees < 360 ? degrees : 0;
}

static int32_t clamp_class(const int32_t value)
{
  return value >= 0 && value < CHORDLIGHT_CLASS_COUNT ? value : CHORDLIGHT_NO_CLASS;
}

static ChordlightNote clamp_note(const ChordlightNote note)
{
  return (ChordlightNote){clamp(note.pitch, 0, 127), clamp(note.level, 0, 1), clamp_hue(note.hue),
                          clamp(note.spread, 0, CHORDLIGHT_CLASS_COUNT)};
}

void frame_clamp(ChordlightFrame* const frame)
{
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    frame->levels[i] = clamp(frame->levels[i], 0, 1);
    frame->hues[i] = clamp_hue(frame->hues[i]);
    frame->notes[i] = clamp_note(frame->notes[i]);
  }
  for (int i = 0; i < CHORDLIGHT_BAND_COUNT; ++i) {
    frame->bands[i] = clamp(frame->bands[i], 0, 1);
  }
  if (frame->note_count > CHORDLIGHT_CLASS_COUNT) {
    frame->note_count = CHORDLIGHT_CLASS_COUNT;
  }
  if (frame->chord < 0 || frame->chord > CHORDLIGHT_CHORD_MINOR_SEVENTH) {
    frame->chord = CHORDLIGHT_CHORD_NONE;
  }
  frame->bass_class = clamp_class(frame->bass_class);
  frame->chord_root = clamp_class(frame->chord_root);
  frame->loudness = clamp(frame->loudness, 0, 1);
  frame->onset = clamp(frame->onset, 0, 1);

  const ChordlightRange tuning = CHORDLIGHT_TUNING_HZ_RANGE;
  frame->tuning_hz = clamp(frame->tuning_hz, tuning.minimum, tuning.maximum);
}

void frame_dim(ChordlightFrame* const frame, const float gain)
{
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    frame->levels[i] *= gain;
    frame->notes[i].level *= gain;
  }
  for (int i = 0; i < CHORDLIGHT_BAND_COUNT; ++i) {
    frame->bands[i] *= gain;
  }
  frame->loudness *= gain;
  frame->onset *= gain;
  if (gain == 0) {
    frame->note_count = 0;
    frame->bass_class = CHORDLIGHT_NO_CLASS;
    frame->chord_root = CHORDLIGHT_NO_CLASS;
    frame->chord = CHORDLIGHT_CHORD_NONE;
  }
}
