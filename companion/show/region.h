// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_REGION_H
#define COMPANION_SHOW_REGION_H

#include "companion/look/canvas.h"
#include "companion/rig/fixture.h"

/// Draws a region of a group's picture on a member's. A pixel that covers several takes their top
/// brightness, and the colour in which the bright ones prevail.
void region_cut(Canvas group, Region region, Canvas member);

/// Draws a member's picture on its region of a group's.
void region_paste(Canvas member, Region region, Canvas group);

/// Returns whether the region has just one pixel for each of a member's.
bool region_fits(Region region, Layout member);

#endif
