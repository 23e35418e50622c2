// SPDX-License-Identifier: ISC

#include "companion/control/json_style.h"

#include "companion/look/colour_text.h"
#include "companion/look/table.h"

json_t* json_style(const Style* const style)
{
  char theme[THEME_TEXT_SIZE];
  char colour[COLOUR_TEXT_SIZE];
  theme_describe(&style->theme, theme);
  colour_describe(style->colour, colour);
  // clang-format off
  return json_pack("{ss sf ss sf sf ss ss}",
                   "theme", theme,
                   "pulse", style->pulse,
                   "idle", style->idle ? style->idle->name : "off",
                   "speed", style->speed,
                   "size", style->size,
                   "direction", direction_names[style->direction],
                   "colour", colour);
  // clang-format on
}
