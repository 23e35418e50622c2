// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_ARRANGEMENT_H
#define COMPANION_RIG_ARRANGEMENT_H

#include "companion/rig/rig.h"

/// How a group's members follow each other. The first is the default.
typedef enum {
  MEMBERS_IN_LINE,    ///< End to end.
  MEMBERS_IN_RING,    ///< Likewise, and the last meets the first.
  MEMBERS_IN_ROWS,    ///< From the top down.
  MEMBERS_IN_COLUMNS, ///< From left to right, with lines upright.
  MEMBER_ORDER_COUNT,
} MemberOrder;

extern const char* const member_order_names[MEMBER_ORDER_COUNT];

typedef struct {
  Fixture* fixture;
  size_t span; ///< How many of the group's pixels it takes in that order, or 0 for its own size.
} GroupMember;

typedef struct {
  MemberOrder order;
  size_t gap; ///< Pixels between neighbours.
  size_t member_count;
  GroupMember members[RIG_MAX_FIXTURES];
} Arrangement;

/// Gives each member its region, and returns the layout that holds them all.
Layout arrangement_place(const Arrangement* arrangement);

#endif
