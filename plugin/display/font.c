// SPDX-License-Identifier: ISC

#include "plugin/display/font.h"

#include <string.h>

// Glyphs side by side, one space apart.
typedef struct {
  const char* characters;
  const char* rows[GLYPH_HEIGHT];
} Sheet;

// clang-format off
static const Sheet sheets[] = {
  {"ABCDEFG#457", {
    " ###  ####   ###  ####  ##### #####  ###   # #     #  ##### #####",
    "#   # #   # #   # #   # #     #     #   #  # #    ##  #         #",
    "#   # #   # #     #   # #     #     #     #####  # #  ####     # ",
    "##### ####  #     #   # ####  ####  # ###  # #  #  #      #   #  ",
    "#   # #   # #     #   # #     #     #   # ##### #####     #  #   ",
    "#   # #   # #   # #   # #     #     #   #  # #     #  #   #  #   ",
    "#   # ####   ###  ####  ##### #      ####  # #     #   ###   #   ",
    "                                                                 ",
    "                                                                 ",
  }},
  {"adgijmsu", {
    "          #         #      #                   ",
    "          #                                    ",
    " ###   ####  ####  ##     ##  ## #   #### #   #",
    "    # #   # #   #   #      #  # # # #     #   #",
    " #### #   # #   #   #      #  # # #  ###  #   #",
    "#   # #   # #   #   #      #  # # #     # #  ##",
    " ####  ####  ####  ###     #  # # # ####   ## #",
    "                #       #  #                   ",
    "             ###         ##                    ",
  }},
};
// clang-format on

bool font_has_dot(const char character, const int x, const int y)
{
  for (size_t i = 0; character && i < sizeof sheets / sizeof *sheets; ++i) {
    const char* const found = strchr(sheets[i].characters, character);
    if (found) {
      return sheets[i].rows[y][(found - sheets[i].characters) * (GLYPH_WIDTH + 1) + x] != ' ';
    }
  }
  return false;
}
