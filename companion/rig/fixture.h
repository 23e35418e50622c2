// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FIXTURE_H
#define COMPANION_RIG_FIXTURE_H

#include "companion/look/mixer.h"
#include "companion/rig/movement.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  RIG_NAME_SIZE = 64,      ///< Of any name in a rig, with its terminator.
  FIXTURE_ANY_SOURCE = -1, ///< Stands for a source id when the rig names none.
};

/// Stands for an output's index in a group, or in a fixture that is only previewed.
#define FIXTURE_NO_OUTPUT SIZE_MAX

typedef enum {
  FIXTURE_STRIP,
  FIXTURE_RING,
  FIXTURE_MATRIX,
  FIXTURE_DMX,   ///< One or more lamps of one kind.
  FIXTURE_RELAY, ///< Passes its source's frames to a PAYLOAD_FRAME output. Its patch is idle.
  FIXTURE_GROUP, ///< One picture, of which other fixtures each show a region. It has no patch.
  FIXTURE_KIND_COUNT,
} FixtureKind;

/// Stands for the cell of an LED that stays dark.
#define MAP_NO_CELL UINT32_MAX

/// Where each LED of a fixture stands on a grid. A cell may have one LED, several or none.
typedef struct {
  size_t width;
  size_t height;
  size_t led_count;
  uint32_t cells[]; ///< For each LED in the order of the wire, row after row from the top left.
} PixelMap;

/// The part of a group's picture that a member shows, stretched or squeezed to fit it.
typedef struct {
  size_t left, top;
  size_t width, height;
  bool is_upright; ///< The member is a line that runs from the bottom up.
} Region;

/// Lights that show one look together.
typedef struct Fixture {
  char name[RIG_NAME_SIZE]; ///< UTF-8, and unique in the rig.
  FixtureKind kind;
  Layout layout;
  size_t output; ///< An index into the rig's outputs, or FIXTURE_NO_OUTPUT.

  // For the show:
  const LookType* look;  ///< In the first scene.
  Style style;           ///< Likewise.
  long source_id;        ///< Or FIXTURE_ANY_SOURCE.
  float delay_seconds;   ///< From 0 to FIXTURE_MAX_DELAY_SECONDS.
  float release_seconds; ///< The silence after which it can do without its device, or 0 for never.

  const struct Fixture* group; ///< The one that it is a member of, later in the rig. Or null.
  Region region;               ///< In that group.
  bool mirror;                 ///< Of a group: its right half reflects its left.
  long repeat;                 ///< Of a group: how often the look stands side by side.

  // For the patch:
  float brightness; ///< The share of its full output.
  float gamma;
  ChordlightRgb white_balance;
  float max_amperes;   ///< Or 0 for no limit.
  float pixel_amperes; ///< With every LED of a pixel at full.
  bool dither;
  char order[5];    ///< Of a pixel's bytes, such as "grb" or "rgbw". Empty unless it has pixels.
  Profile* profile; ///< Null unless it is FIXTURE_DMX.
  MotionSettings motion;
  bool reverse;
  bool serpentine;
  long rotate_degrees;
  PixelMap* map; ///< In place of those three, or null. Its grid is the layout.

  /// Where each unit starts in the output's bytes, in the order of the wire. A unit is a pixel,
  /// or a DMX lamp. A relay and a group have none.
  uint32_t* offsets;
  size_t unit_count;
  size_t unit_size; ///< Bytes.
} Fixture;

#define FIXTURE_MAX_DELAY_SECONDS 5.0F

/// What the chip in a pixel draws by itself.
#define FIXTURE_DARK_PIXEL_AMPERES 0.001F

/// Returns the word that starts the section of such a fixture.
const char* fixture_kind_name(FixtureKind kind);

/// Returns in how many groups a fixture is, one within another.
size_t fixture_depth(const Fixture* fixture);

/// Returns the largest group that a fixture is in, or else the fixture.
const Fixture* fixture_outermost(const Fixture* fixture);

/// Returns whether a fixture is the other one or lies within it. All lie within null.
bool fixture_is_within(const Fixture* fixture, const Fixture* other);

/// Returns whether it can show any colour, unlike white lamps and those with only a wheel.
bool fixture_mixes_colours(const Fixture* fixture);

/// Returns the width that a group's repeats share: all of it, or with a mirror the left half.
static inline size_t fixture_side_width(const Fixture* const group)
{
  return group->mirror ? (group->layout.width + 1) / 2 : group->layout.width;
}

/// Returns which of the layout's pixels is shown by the pixel, or the head, at a place on the wire.
/// It is not for a fixture with a map.
size_t fixture_layout_index(const Fixture* fixture, size_t wire_index);

#endif
