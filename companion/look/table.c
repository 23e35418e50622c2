// SPDX-License-Identifier: ISC

#include "companion/look/table.h"

#include "companion/base/suggest.h"
#include "companion/look/painter.h"

#include <assert.h>
#include <strings.h>

extern const LookPainter linear_painter, cells_painter, prominent_painter, voronoi_painter,
    notes_painter, keyboard_painter, history_painter, ripples_painter, wash_painter, solid_painter,
    chase_painter, swap_painter, fill_painter, comet_painter, tunnel_painter, rotor_painter;

enum {
  SPEED = 1 << PARAMETER_SPEED,
  SIZE = 1 << PARAMETER_SIZE,
  DIRECTION = 1 << PARAMETER_DIRECTION,
  COLOUR = 1 << PARAMETER_COLOUR,

  QUIET = 1 << PASSAGE_QUIET,
  STEADY = 1 << PASSAGE_STEADY,
  BUILDING = 1 << PASSAGE_BUILDING,
  PEAK = 1 << PASSAGE_PEAK,
  FREE = 1 << PASSAGE_FREE,
  SOLO = 1 << PASSAGE_SOLO,

  LAMPS = 1 << FORM_LAMPS,
  LINE = 1 << FORM_LINE,
  MATRIX = 1 << FORM_MATRIX,
  ANY = LAMPS | LINE | MATRIX,
};

// clang-format off
const LookType look_types[] = {
  {"linear", "a band for each note, as wide as the note is strong", &linear_painter,
   DIRECTION, SOLO | FREE | QUIET | STEADY, ANY},
  {"cells", "scattered cells that the notes share by strength", &cells_painter,
   0, 0, 0},
  {"prominent", "the colour of the leading note everywhere", &prominent_painter,
   0, FREE | PEAK, LAMPS},
  {"voronoi", "a region for each note that swells and shrinks", &voronoi_painter,
   DIRECTION, FREE | QUIET, LINE | MATRIX},
  {"notes", "one note for each lamp, or for each twelfth of a strip", &notes_painter,
   DIRECTION, SOLO, ANY},
  {"keyboard", "each note at its key on a piano", &keyboard_painter,
   DIRECTION, 0, 0},
  {"history", "the last five seconds flowing by", &history_painter,
   SPEED | DIRECTION, 0, 0},
  {"ripples", "a ripple from every attack and drum hit", &ripples_painter,
   SPEED | SIZE | DIRECTION, BUILDING, LINE | MATRIX},
  {"wash", "slow clouds in the colours of the chord", &wash_painter,
   SPEED | DIRECTION, QUIET, ANY},
  {"solid", "one still colour, with or without music", &solid_painter,
   COLOUR, 0, 0},
  {"chase", "every fourth lamp, one step on at each beat", &chase_painter,
   SPEED | SIZE | DIRECTION, STEADY | BUILDING | PEAK, LAMPS | LINE},
  {"swap", "neighbours that trade two colours at each beat", &swap_painter,
   SPEED | SIZE | DIRECTION, STEADY | PEAK, ANY},
  {"fill", "a quarter more at each beat, and anew at each bar", &fill_painter,
   SPEED | DIRECTION, BUILDING, ANY},
  {"comet", "a bright head with a tail, from end to end in two beats", &comet_painter,
   SPEED | SIZE | DIRECTION, STEADY, LINE},
  {"tunnel", "a ring from the middle at each beat", &tunnel_painter,
   SPEED | SIZE, BUILDING | PEAK, LINE | MATRIX},
  {"rotor", "blades that turn on at each beat", &rotor_painter,
   SPEED | SIZE | DIRECTION, STEADY | PEAK, MATRIX},
  {"auto", "looks that suit the passage, changed on bar lines", NULL,
   SPEED | SIZE | DIRECTION, 0, 0},
};
// clang-format on

const size_t look_type_count = sizeof look_types / sizeof *look_types;
static_assert(sizeof look_types / sizeof *look_types <= LOOK_TYPE_ROOM, "the director has room");

const LookType* look_type_find(const char* const name)
{
  for (size_t i = 0; i < look_type_count; ++i) {
    if (!strcasecmp(name, look_types[i].name)) {
      return &look_types[i];
    }
  }
  return NULL;
}

const LookType* look_type_parse(const char* const name, Error* const error)
{
  const LookType* const type = look_type_find(name);
  if (!type) {
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < look_type_count; ++i) {
      suggestion_offer(&suggestion, look_types[i].name);
    }
    suggestion_error(&suggestion, "look", error);
  }
  return type;
}
