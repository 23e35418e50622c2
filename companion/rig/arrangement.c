// SPDX-License-Identifier: ISC

#include "companion/rig/arrangement.h"

const char* const member_order_names[MEMBER_ORDER_COUNT] = {
    [MEMBERS_IN_LINE] = "line",
    [MEMBERS_IN_RING] = "ring",
    [MEMBERS_IN_ROWS] = "rows",
    [MEMBERS_IN_COLUMNS] = "columns",
};

static LayoutShape shape_of(const Arrangement* const arrangement)
{
  if (arrangement->order != MEMBERS_IN_LINE) {
    return arrangement->order == MEMBERS_IN_RING ? LAYOUT_RING : LAYOUT_MATRIX;
  }
  bool are_matrices = true;
  bool are_lamps = !arrangement->gap;
  for (size_t i = 0; i < arrangement->member_count; ++i) {
    const GroupMember member = arrangement->members[i];
    are_matrices = are_matrices && member.fixture->layout.shape == LAYOUT_MATRIX;
    are_lamps = are_lamps && member.fixture->layout.shape == LAYOUT_GROUP && !member.span;
  }
  if (are_matrices) {
    return LAYOUT_MATRIX;
  }
  return are_lamps ? LAYOUT_GROUP : LAYOUT_STRIP;
}

/// Returns a member's region at the top left, before it is stretched to match its neighbours.
static Region own_region(const GroupMember member, const MemberOrder order, const LayoutShape shape)
{
  const Layout own = member.fixture->layout;
  Region region = {.width = own.width, .height = shape == LAYOUT_MATRIX ? own.height : 1};
  if (order == MEMBERS_IN_COLUMNS && own.shape != LAYOUT_MATRIX) {
    region = (Region){.width = 1, .height = own.width, .is_upright = true};
  }
  if (member.span) {
    *(order == MEMBERS_IN_ROWS ? &region.height : &region.width) = member.span;
  }
  return region;
}

static size_t larger(const size_t a, const size_t b)
{
  return a > b ? a : b;
}

Layout arrangement_place(const Arrangement* const arrangement)
{
  const GroupMember* const end = arrangement->members + arrangement->member_count;
  const bool runs_down = arrangement->order == MEMBERS_IN_ROWS;
  const LayoutShape shape = shape_of(arrangement);
  size_t length = 0;
  size_t breadth = 0;
  for (const GroupMember* member = arrangement->members; member < end; ++member) {
    Region region = own_region(*member, arrangement->order, shape);
    *(runs_down ? &region.top : &region.left) = length;
    length += (runs_down ? region.height : region.width) + arrangement->gap;
    breadth = larger(breadth, runs_down ? region.width : region.height);
    member->fixture->region = region;
  }
  for (const GroupMember* member = arrangement->members; member < end; ++member) {
    Region* const region = &member->fixture->region;
    *(runs_down ? &region->width : &region->height) = breadth;
  }
  length -= shape == LAYOUT_RING ? 0 : arrangement->gap;
  return runs_down ? (Layout){shape, breadth, length} : (Layout){shape, length, breadth};
}
