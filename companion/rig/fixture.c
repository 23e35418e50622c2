// SPDX-License-Identifier: ISC

#include "companion/rig/fixture.h"

const char* fixture_kind_name(const FixtureKind kind)
{
  static const char* const names[FIXTURE_KIND_COUNT] = {
      [FIXTURE_STRIP] = "strip", [FIXTURE_RING] = "ring",   [FIXTURE_MATRIX] = "matrix",
      [FIXTURE_DMX] = "dmx",     [FIXTURE_RELAY] = "relay", [FIXTURE_GROUP] = "group",
  };
  return names[kind];
}

size_t fixture_depth(const Fixture* fixture)
{
  size_t depth = 0;
  for (; fixture->group; fixture = fixture->group) {
    ++depth;
  }
  return depth;
}

const Fixture* fixture_outermost(const Fixture* fixture)
{
  while (fixture->group) {
    fixture = fixture->group;
  }
  return fixture;
}

bool fixture_is_within(const Fixture* fixture, const Fixture* const other)
{
  while (fixture && fixture != other) {
    fixture = fixture->group;
  }
  return fixture == other;
}

bool fixture_mixes_colours(const Fixture* const fixture)
{
  return !fixture->profile || fixture->profile->mixes_colours;
}

/// Unturned, the wire runs along the rows from the top left. It is then turned clockwise.
static size_t matrix_index(const Fixture* const fixture, const size_t wire_index,
                           const size_t degrees)
{
  const size_t width = fixture->layout.width;
  const size_t height = fixture->layout.height;
  const size_t run_length = degrees % 180 ? height : width;
  const size_t run = wire_index / run_length;
  const size_t step = wire_index % run_length;
  const bool runs_back = fixture->reverse != (fixture->serpentine && run % 2);
  const size_t along = runs_back ? run_length - 1 - step : step;

  switch (degrees) {
  case 90:
    return along * width + (width - 1 - run);
  case 180:
    return (height - 1 - run) * width + (width - 1 - along);
  case 270:
    return (height - 1 - along) * width + run;
  default:
    return run * width + along;
  }
}

size_t fixture_layout_index(const Fixture* const fixture, const size_t wire_index)
{
  const size_t degrees = (size_t)(fixture->rotate_degrees + 360) % 360;
  if (fixture->kind == FIXTURE_MATRIX) {
    return matrix_index(fixture, wire_index, degrees);
  }
  const size_t count = fixture->layout.width;
  if (fixture->kind == FIXTURE_RING) {
    const size_t first = (count * degrees + 180) / 360;
    return (fixture->reverse ? first + count - wire_index : first + wire_index) % count;
  }
  return fixture->reverse ? count - 1 - wire_index : wire_index;
}
