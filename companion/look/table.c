// SPDX-License-Identifier: ISC

#include "companion/look/look.h"
#include "companion/look/painter.h"

#include <strings.h>

extern const LookPainter linear_painter;
extern const LookPainter cells_painter;
extern const LookPainter prominent_painter;
extern const LookPainter voronoi_painter;
extern const LookPainter notes_painter;
extern const LookPainter keyboard_painter;
extern const LookPainter history_painter;
extern const LookPainter ripples_painter;
extern const LookPainter wash_painter;

const LookType look_types[] = {
    {"linear", "a band for each note, as wide as the note is strong", &linear_painter},
    {"cells", "scattered cells that the notes share by strength", &cells_painter},
    {"prominent", "the colour of the leading note everywhere", &prominent_painter},
    {"voronoi", "a region for each note that swells and shrinks", &voronoi_painter},
    {"notes", "one note for each lamp, or for each twelfth of a strip", &notes_painter},
    {"keyboard", "each note at its key on a piano", &keyboard_painter},
    {"history", "the last five seconds flowing by", &history_painter},
    {"ripples", "a ripple from every attack and drum hit", &ripples_painter},
    {"wash", "slow clouds in the colours of the chord", &wash_painter},
};

const size_t look_type_count = sizeof look_types / sizeof *look_types;

const LookType* look_type_find(const char* const name)
{
  for (size_t i = 0; i < look_type_count; ++i) {
    if (!strcasecmp(name, look_types[i].name)) {
      return &look_types[i];
    }
  }
  return NULL;
}
