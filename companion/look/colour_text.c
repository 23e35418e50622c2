// SPDX-License-Identifier: ISC

#include "companion/look/colour_text.h"

#include "companion/base/suggest.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// As a lighting desk has them: each at full brightness.
static const struct {
  const char* name;
  unsigned long digits;
} names[] = {
    {"red", 0xFF0000},        {"orange", 0xFF6000}, {"amber", 0xFF9600},  {"gold", 0xFFC800},
    {"yellow", 0xFFFF00},     {"lime", 0x80FF00},   {"green", 0x00FF00},  {"teal", 0x00FFA0},
    {"cyan", 0x00FFFF},       {"blue", 0x0000FF},   {"violet", 0x6000FF}, {"purple", 0xA000FF},
    {"magenta", 0xFF00FF},    {"pink", 0xFF3C8C},   {"white", 0xFFFFFF},  {"warm white", 0xFFBE78},
    {"cool white", 0xD2E6FF}, {"black", 0},
};

static ChordlightRgb colour_of(const unsigned long digits, const unsigned bits)
{
  const unsigned long top = (1UL << bits) - 1;
  return (ChordlightRgb){(float)(digits >> 2 * bits) / (float)top,
                         (float)(digits >> bits & top) / (float)top,
                         (float)(digits & top) / (float)top};
}

bool colour_parse(const char* const text, ChordlightRgb* const colour, Error* const error)
{
  const bool has_mark = text[0] == '#';
  const size_t length = strspn(text + has_mark, "0123456789abcdefABCDEF");
  if (!text[has_mark + length] && (length == 6 || (length == 3 && has_mark))) {
    *colour = colour_of(strtoul(text + has_mark, NULL, 16), length == 6 ? 8 : 4);
    return true;
  }
  if (has_mark || length > 3 || !text[length]) {
    return error_set(error, "\"%.40s\" is no colour (give a name, or six digits such as #ff8000)",
                     text);
  }
  Suggestion suggestion = {.word = text};
  for (size_t i = 0; i < sizeof names / sizeof *names; ++i) {
    if (!strcasecmp(text, names[i].name)) {
      *colour = colour_of(names[i].digits, 8);
      return true;
    }
    suggestion_offer(&suggestion, names[i].name);
  }
  return suggestion_error(&suggestion, "colour", error);
}

static unsigned char byte_of(const float share)
{
  return (unsigned char)lroundf(255 * share);
}

void colour_describe(const ChordlightRgb colour, char text[COLOUR_TEXT_SIZE])
{
  snprintf(text, COLOUR_TEXT_SIZE, "#%02x%02x%02x", byte_of(colour.red), byte_of(colour.green),
           byte_of(colour.blue));
}
