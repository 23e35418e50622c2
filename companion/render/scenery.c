// SPDX-License-Identifier: ISC

#include "companion/render/scenery.h"

#include <math.h>

typedef struct {
  double left, top, width, height;
} WallArea;

static const WallArea wall = {50, 72, 700, 262};

enum {
  MOST_LINES_IN_COLUMN = 8
};

static const double line_row_height = 34;
static const double thickest_line = 9;
static const double name_height = 20;
static const double block_margin = 0.06;
static const double least_lamp_room = 12;
static const double least_name_room = 50;

/// How something on the wall takes room.
typedef enum {
  SHAPE_NONE, ///< It takes none of its own.
  SHAPE_LINE,
  SHAPE_BLOCK,
} WallShape;

static Mount mount_of(const Fixture* const fixture)
{
  const Profile* const profile = fixture->profile;
  if (profile) {
    const bool moves =
        profile_count_motors(profile, MOTOR_PAN) || profile_count_motors(profile, MOTOR_TILT);
    return moves ? MOUNT_FLOOR : MOUNT_TRUSS;
  }
  return fixture->order[0] ? MOUNT_WALL : MOUNT_NONE;
}

/// A ring stays round, and lamps stay on their mounts, whatever group they are in.
static bool stands_in_group(const Fixture* const fixture)
{
  return fixture->group && !fixture->profile &&
         (fixture->kind == FIXTURE_GROUP || fixture->layout.shape != LAYOUT_RING);
}

static WallShape shape_of(const Rig* const rig, const Fixture* const fixture)
{
  bool is_seen = mount_of(fixture) == MOUNT_WALL;
  for (const Fixture* member = rig->fixtures; fixture->kind == FIXTURE_GROUP && member < fixture;
       ++member) {
    is_seen = is_seen || (mount_of(member) == MOUNT_WALL && stands_in_group(member) &&
                          fixture_is_within(member, fixture));
  }
  if (!is_seen || stands_in_group(fixture)) {
    return SHAPE_NONE;
  }
  const bool is_round = fixture->layout.shape == LAYOUT_RING && fixture->kind != FIXTURE_GROUP;
  return fixture->layout.height > 1 || is_round ? SHAPE_BLOCK : SHAPE_LINE;
}

static cairo_matrix_t frame_of(const WallArea box)
{
  return (cairo_matrix_t){.xx = box.width, .yy = box.height, .x0 = box.left, .y0 = box.top};
}

/// Returns the nth cell of a grid, row by row.
static WallArea cell_of(const WallArea box, const size_t columns, const size_t count,
                        const size_t nth)
{
  const size_t rows = (count + columns - 1) / columns;
  const size_t row = nth / columns;
  const double width = box.width / (double)columns;
  const double height = box.height / (double)rows;
  return (WallArea){box.left + width * (double)(nth % columns), box.top + height * (double)row,
                    width, height};
}

/// Centres a fixture in a cell, above the room for its name. A line may be long and thin, but a
/// block keeps its pixels square.
static void fit(const Fixture* const fixture, const WallShape shape, const WallArea cell,
                Prop* const prop)
{
  prop->is_crowded = cell.height < line_row_height * 0.8 || cell.width < least_name_room;
  const double room = cell.height - (prop->is_crowded ? 0 : name_height);
  const Layout layout = fixture->layout;
  const double aspect = layout.height > 1 ? (double)layout.width / (double)layout.height : 1;
  double width = cell.width * (1 - block_margin);
  double height = fmin(room * 0.7, thickest_line);
  if (shape == SHAPE_BLOCK) {
    width = fmin(width, room * (1 - block_margin) * aspect);
    height = width / aspect;
  }
  prop->frame = frame_of((WallArea){cell.left + (cell.width - width) / 2,
                                    cell.top + (room - height) / 2, width, height});
}

/// Half of the lines run above the blocks, and half below.
static void place_on_wall(const Rig* const rig, Prop* const props)
{
  WallShape shapes[RIG_MAX_FIXTURES];
  size_t counts[SHAPE_BLOCK + 1] = {0};
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    shapes[i] = shape_of(rig, &rig->fixtures[i]);
    ++counts[shapes[i]];
  }
  const size_t lines = counts[SHAPE_LINE];
  const size_t blocks = counts[SHAPE_BLOCK];
  const size_t line_columns = (size_t)fmax(ceil(sqrt((double)lines / MOST_LINES_IN_COLUMN)), 1);
  const size_t line_rows = (lines + line_columns - 1) / line_columns;
  const size_t upper_rows = (line_rows + 1) / 2;
  const double lines_height =
      blocks ? fmin((double)line_rows * line_row_height, wall.height / 2) : wall.height;
  const double upper_height = lines ? lines_height * (double)upper_rows / (double)line_rows : 0;
  const WallArea for_lines = {wall.left, wall.top, wall.width, lines_height};
  const WallArea for_blocks = {wall.left, wall.top + upper_height, wall.width,
                               wall.height - lines_height};
  const size_t block_columns = (size_t)fmin(ceil(sqrt(3 * (double)blocks)), (double)blocks);

  size_t nths[SHAPE_BLOCK + 1] = {0};
  for (size_t first = 0; first < rig->fixture_count; ++first) {
    // A group takes the turn of its first member.
    const Fixture* const fixture = &rig->fixtures[first];
    const size_t i = shapes[first] ? first : (size_t)(fixture_outermost(fixture) - rig->fixtures);
    const size_t nth = nths[shapes[i]]++;
    if (shapes[i] == SHAPE_LINE) {
      WallArea cell = cell_of(for_lines, line_columns, lines, nth);
      cell.top += nth / line_columns >= upper_rows ? for_blocks.height : 0;
      fit(&rig->fixtures[i], SHAPE_LINE, cell, &props[i]);
    } else if (shapes[i] == SHAPE_BLOCK) {
      fit(&rig->fixtures[i], SHAPE_BLOCK, cell_of(for_blocks, block_columns, blocks, nth),
          &props[i]);
    }
    shapes[i] = SHAPE_NONE;
  }
}

/// A group comes after its members, so going backward finds each group placed.
static void place_members(const Rig* const rig, Prop* const props)
{
  static const cairo_matrix_t upright = {.yx = -1, .xy = 1, .y0 = 1};
  for (size_t i = rig->fixture_count; i-- > 0;) {
    const Fixture* const fixture = &rig->fixtures[i];
    if (!stands_in_group(fixture)) {
      continue;
    }
    const Prop* const group = &props[fixture->group - rig->fixtures];
    const Region region = fixture->region;
    const double width = (double)fixture->group->layout.width;
    const double height = (double)fixture->group->layout.height;
    cairo_matrix_t within =
        frame_of((WallArea){(double)region.left / width, (double)region.top / height,
                            (double)region.width / width, (double)region.height / height});
    if (region.is_upright) {
      cairo_matrix_multiply(&within, &upright, &within);
    }
    cairo_matrix_multiply(&props[i].frame, &within, &group->frame);
    props[i].is_crowded = group->is_crowded ||
                          region.top + region.height < fixture->group->layout.height ||
                          props[i].frame.xx < least_name_room;
  }
}

/// The lamps of one mount stand evenly along it, in the order of the rig.
static void place_lamps(const Rig* const rig, const Mount mount, const double y, Prop* const props)
{
  size_t count = 0;
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    count += props[i].mount == mount ? rig->fixtures[i].layout.width : 0;
  }
  double left = wall.left;
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    if (props[i].mount == mount) {
      const double pitch = wall.width / (double)count;
      props[i].frame =
          frame_of((WallArea){left, y, pitch * (double)rig->fixtures[i].layout.width, 1});
      props[i].is_crowded = pitch < least_lamp_room;
      left += props[i].frame.xx;
    }
  }
}

void scenery_place(const Rig* const rig, Prop* const props)
{
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    props[i] = (Prop){.mount = mount_of(&rig->fixtures[i])};
  }
  place_on_wall(rig, props);
  place_members(rig, props);
  place_lamps(rig, MOUNT_TRUSS, SCENERY_TRUSS_Y, props);
  place_lamps(rig, MOUNT_FLOOR, SCENERY_HEADS_Y, props);
}
