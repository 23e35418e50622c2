// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_PATTERN_H
#define COMPANION_SHOW_PATTERN_H

#include "companion/base/error.h"
#include "companion/look/layout.h"

#include <chordlight/colour.h>

/// A picture that shows whether a fixture is set up as it is wired.
typedef struct {
  const char* name;
  const char* meaning; ///< What should be seen, and what to change if it is not.
  double seconds;      ///< The time that it takes to show all it has.
  bool in_tour;        ///< Whether `test` shows it unasked.

  /// Returns a pixel's colour, given the share of `seconds` that has passed.
  ChordlightRgb (*colour)(size_t index, size_t count, double phase);
} Pattern;

extern const Pattern patterns[];
extern const size_t pattern_count;

/// Returns the pattern of that name in any letter case, or null.
const Pattern* pattern_find(const char* name, Error* error);

/// Writes a pattern's pixels at a time since it began, times `gain`. It repeats for ever.
void pattern_render(const Pattern* pattern, Layout layout, double seconds, float gain,
                    ChordlightRgb* pixels);

#endif
