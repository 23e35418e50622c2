// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_LINE_H
#define COMPANION_ANALYZE_LINE_H

#include "wire/frame_fields.h"

// Each function writes at `end`, adds no terminator, and returns the new end. They stand in for
// printf(), which would take longer than the analysis does, and they ignore the locale.

/// Has room for any frame as text.
enum {
  LINE_SIZE = 4096
};

/// Writes a string.
char* line_text(char* end, const char* text);

/// Writes a number, held within 10^9 of 0, with 1 to 4 decimals.
char* line_number(char* end, double value, int decimals);

/// Writes `count` numbers with commas between them.
char* line_numbers(char* end, const float* values, int count, int decimals);

/// Writes a hue with one decimal, where 360.0 is 0.0.
char* line_hue(char* end, float degrees);

/// Writes the values of a field of floats with commas between them, or a field that counts.
char* line_field(char* end, FieldId id, const ChordlightFrame* frame);

#endif
