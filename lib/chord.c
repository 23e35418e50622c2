// SPDX-License-Identifier: ISC

#include <chordlight/frame.h>

const char* chordlight_chord_suffix(const ChordlightChord chord)
{
  static const char suffixes[][5] = {"", "", "m", "dim", "aug", "sus4", "5", "7", "maj7", "m7"};
  return (unsigned)chord < sizeof suffixes / sizeof *suffixes ? suffixes[chord] : "";
}
