// SPDX-License-Identifier: ISC

#include "companion/look/theme.h"

#include "companion/base/suggest.h"
#include "companion/base/text.h"
#include "companion/look/colour_text.h"
#include "companion/look/rgb.h"

#include <chordlight/frame.h>

#include <stdio.h>
#include <string.h>
#include <strings.h>

// Five colours keep the notes of a triad apart. Neighbours in a list differ most, since they are a
// fifth apart.
const ThemeType theme_types[] = {
    {"notes", "each note in its own hue", ""},
    {"amber", "tungsten and candlelight", "#ff7a00, #ffd27a, #ff3c00, #ffaa1e, #ff5a32"},
    {"ice", "cold blues and white", "#0050ff, #b4f0ff, #00b4ff, #5a46ff, #32ffff"},
    {"fire", "reds and gold", "#ff0000, #ffb400, #ff4600, #ff0046, #ff8200"},
    {"ocean", "deep blue, teal and sea green", "#0028ff, #00ffc8, #0082ff, #00ff64, #00d2ff"},
    {"forest", "greens and sunlight", "#00ff28, #ffc828, #00ffa0, #96ff00, #ff8c14"},
    {"sunset", "orange, rose and violet", "#ff5000, #8c00ff, #ffaa14, #ff0064, #ff28c8"},
    {"neon", "magenta, cyan and acid green", "#ff00b4, #00f0ff, #7800ff, #82ff00, #0050ff"},
    {"blues", "a club's blue and purple, with one amber",
     "#0000ff, #b400ff, #0078ff, #ff8c00, #5000ff"},
    {"metal", "blood red, steel and white", "#ff0000, #dcebff, #ff0032, #2850ff, #ff3200"},
};

const size_t theme_type_count = sizeof theme_types / sizeof *theme_types;

static bool read_list(const char* const text, Theme* const theme, Error* const error)
{
  Theme list = {0};
  for (const char* rest = text; *rest;) {
    if (list.count == THEME_MAX_COLOURS) {
      return error_set(error, "a theme has at most %d colours (remove some)", THEME_MAX_COLOURS);
    }
    char item[64];
    const size_t length = strcspn(rest, ",");
    snprintf(item, sizeof item, "%.*s", (int)length, rest);
    if (!colour_parse(text_trim(item), &list.colours[list.count++], error)) {
      return false;
    }
    rest += length + (rest[length] == ',');
  }
  *theme = list;
  return true;
}

bool theme_parse(const char* const text, Theme* const theme, Error* const error)
{
  Suggestion suggestion = {.word = text};
  for (const ThemeType* type = theme_types; type < theme_types + theme_type_count; ++type) {
    if (!strcasecmp(text, type->name)) {
      return read_list(type->colours, theme, error);
    }
    suggestion_offer(&suggestion, type->name);
  }
  const bool is_list = strpbrk(text, ",#");
  return (*text && read_list(text, theme, error)) ||
         (!is_list && suggestion_error(&suggestion, "theme", error));
}

void theme_describe(const Theme* const theme, char text[THEME_TEXT_SIZE])
{
  for (const ThemeType* type = theme_types; type < theme_types + theme_type_count; ++type) {
    Theme named = {0};
    Error ignored;
    if (read_list(type->colours, &named, &ignored) && theme_equals(&named, theme)) {
      snprintf(text, THEME_TEXT_SIZE, "%s", type->name);
      return;
    }
  }
  size_t length = 0;
  for (size_t i = 0; i < theme->count; ++i) {
    char colour[COLOUR_TEXT_SIZE];
    colour_describe(theme->colours[i], colour);
    length +=
        (size_t)snprintf(text + length, THEME_TEXT_SIZE - length, "%s%s", i ? ", " : "", colour);
  }
}

bool theme_equals(const Theme* const a, const Theme* const b)
{
  bool is_same = a->count == b->count;
  for (size_t i = 0; is_same && i < a->count; ++i) {
    is_same = rgb_equals(a->colours[i], b->colours[i]);
  }
  return is_same;
}

size_t theme_index(const size_t count, const int pitch_class)
{
  // The circle of fifths is cut at G sharp, as a keyboard's temperament is, far from common keys.
  const int fifths_from_e_flat = (7 * pitch_class + 3) % CHORDLIGHT_CLASS_COUNT;
  return (size_t)fifths_from_e_flat % count;
}
