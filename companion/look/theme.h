// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_THEME_H
#define COMPANION_LOOK_THEME_H

#include "companion/base/error.h"

#include <chordlight/colour.h>

#include <stddef.h>

enum {
  THEME_MAX_COLOURS = 8,
  THEME_TEXT_SIZE = THEME_MAX_COLOURS * sizeof "#rrggbb, ",
};

/// The few colours among which the notes choose. With none, each note has its own hue.
typedef struct {
  size_t count;
  ChordlightRgb colours[THEME_MAX_COLOURS];
} Theme;

/// A row of the table of themes.
typedef struct {
  const char* name;
  const char* summary;
  const char* colours; ///< As a user would list them.
} ThemeType;

/// Every theme that has a name. The first is the default.
extern const ThemeType theme_types[];
extern const size_t theme_type_count;

/// Reads a theme's name, or a list of colours with commas.
bool theme_parse(const char* text, Theme* theme, Error* error);

/// Writes what theme_parse() reads: the theme's name if it has one.
void theme_describe(const Theme* theme, char text[THEME_TEXT_SIZE]);

bool theme_equals(const Theme* a, const Theme* b);

/// Returns which of `count` colours a class has. Notes that often sound together get different
/// ones.
size_t theme_index(size_t count, int pitch_class);

#endif
