// SPDX-License-Identifier: ISC

#ifndef LIB_NOTES_CLASS_NAMES_H
#define LIB_NOTES_CLASS_NAMES_H

/// Initialises an array with the name of each pitch class, followed by a string literal.
// clang-format off
#define CLASS_NAMES(suffix)                                                     \
  {"C" suffix,  "C#" suffix, "D" suffix,  "D#" suffix, "E" suffix,  "F" suffix, \
   "F#" suffix, "G" suffix,  "G#" suffix, "A" suffix,  "A#" suffix, "B" suffix}
// clang-format on

#endif
