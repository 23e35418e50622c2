// SPDX-License-Identifier: ISC

#include <chordlight/frame.h>

#include <math.h>

int chordlight_pitch_class(const float pitch)
{
  const int remainder = (int)(lrintf(pitch) % CHORDLIGHT_CLASS_COUNT);
  return remainder < 0 ? remainder + CHORDLIGHT_CLASS_COUNT : remainder;
}

const char* chordlight_class_name(const int pitch_class)
{
  static const char names[CHORDLIGHT_CLASS_COUNT][3] = {"C",  "C#", "D",  "D#", "E",  "F",
                                                        "F#", "G",  "G#", "A",  "A#", "B"};
  return pitch_class >= 0 && pitch_class < CHORDLIGHT_CLASS_COUNT ? names[pitch_class] : "";
}
