// SPDX-License-Identifier: ISC

#include "companion/rig/definition/slot.h"

#include "companion/look/colour_text.h"
#include "companion/look/rgb.h"
#include "companion/rig/words.h"

#include <ctype.h>
#include <string.h>

static const char motions[] =
    "rotat|spin|roll|rainbow|shak|cycl|chas|fade|fading|jump|random|sound|music|audio|auto|index "
    "|indexing|"
    "contin|proportional|linear|slow|fast|speed|cw |ccw |clockwise|effect|chang|flow|bounc|moving|"
    "program|stop";
static const char splits[] = "half|split|bicolo|multi|between|dual|quad|and |to ";
static const char dark_slots[] = "uv |ultra|black|congo|wood";
static const char whites[] = "white|open";

// A colour with more white than this in it is a tint of white.
static const float least_tint_white = 0.9F;

/// The colours that labels name, as glass filters have them. The first row that fits wins.
static const struct {
  const char* phrases;
  ChordlightRgb colour;
} hues[] = {
    {"light blue|lightblue|sky blue|pale blue|azure", {0.2F, 0.6F, 1}},
    {"light green|lightgreen|lime", {0.5F, 1, 0.1F}},
    {"red ", {1, 0, 0}},
    {"orange", {1, 0.4F, 0}},
    {"amber", {1, 0.6F, 0}},
    {"yellow", {1, 1, 0}},
    {"green", {0, 1, 0}},
    {"cyan|turquoise|aqua", {0, 1, 1}},
    {"blue", {0, 0, 1}},
    {"purple|violet|lavender", {0.6F, 0, 1}},
    {"magenta", {1, 0, 1}},
    {"pink|rose ", {1, 0.25F, 0.55F}},
    {whites, {1, 1, 1}},
};

ChordlightRgb slot_hex_colour(const char* const text)
{
  ChordlightRgb colour = {0, 0, 0};
  Error ignored;
  return text[0] == '#' && colour_parse(text, &colour, &ignored) ? colour : (ChordlightRgb){0};
}

/// Returns how many colours the words name, and sets `colour` to one of them.
static size_t count_hues(const Words* const words, ChordlightRgb* const colour)
{
  size_t count = 0;
  for (const char* word = words->text; *word; word = strchr(word, ' ') + 1) {
    for (size_t i = 0; i < sizeof hues / sizeof *hues; ++i) {
      const size_t length = words_match(word, hues[i].phrases);
      if (length) {
        count += !count || !rgb_equals(*colour, hues[i].colour);
        *colour = hues[i].colour;
        word += length - 1;
        break;
      }
    }
  }
  return count;
}

/// Finds "Colour 1 + 2" and "1-2", but not "Open / white".
static bool joins_two(const char* const label, const Words* const words)
{
  for (const char* dash = strchr(label, '-'); dash; dash = strchr(dash + 1, '-')) {
    if (dash > label && isdigit((unsigned char)dash[-1]) && isdigit((unsigned char)dash[1])) {
      return true;
    }
  }
  return strpbrk(label, "/+&>|") && words_without(words, "white|open|no |colo").text[0];
}

/// Returns false for a label that rules a slot out. Else sets `colour` if the label names one.
static bool read_label(const char* const label, ChordlightRgb* const colour)
{
  const Words words = words_of(label);
  const bool scrolls = words_have(&words, "scroll") && !words_have(&words, "step");
  return !scrolls && !words_have(&words, motions) && !words_have(&words, splits) &&
         !words_have(&words, dark_slots) && !joins_two(label, &words) &&
         count_hues(&words, colour) <= 1;
}

static bool is_white(const ChordlightRgb colour)
{
  return lesser(colour.red, lesser(colour.green, colour.blue)) >
         least_tint_white * rgb_brightness(colour);
}

void slot_offer(ColourWheel* const wheel, const SlotClaim* const claim)
{
  ChordlightRgb named = {0, 0, 0};
  if (claim->low < 0 || claim->low > claim->high || claim->high > UINT8_MAX ||
      (claim->name && !read_label(claim->name, &named)) || !read_label(claim->label, &named)) {
    return;
  }
  // Editors fill in white for a colour that nobody gave, so only a name can say that it is white.
  const bool is_stated = rgb_brightness(claim->colour) > 0 && !is_white(claim->colour);
  wheel_add(wheel, (uint8_t)claim->low, (uint8_t)claim->high, is_stated ? claim->colour : named);
}
