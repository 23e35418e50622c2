// SPDX-License-Identifier: ISC

#ifndef COMPANION_RENDER_SCENERY_H
#define COMPANION_RENDER_SCENERY_H

// A rig does not say where its fixtures stand, so they are put where a small stage has them.

#include "companion/rig/rig.h"

#include <cairo.h>

/// The stage in units of its own, from the top left.
enum {
  SCENERY_WIDTH = 800,
  SCENERY_HEIGHT = 450,
  SCENERY_TRUSS_Y = 34,
  SCENERY_WALL_END_Y = 350, ///< Where the floor begins.
  SCENERY_HEADS_Y = 408,
};

typedef enum {
  MOUNT_NONE,  ///< A relay, or a group.
  MOUNT_WALL,  ///< Pixels.
  MOUNT_TRUSS, ///< Lamps that shine down.
  MOUNT_FLOOR, ///< Moving heads.
} Mount;

/// The place of one fixture.
typedef struct {
  Mount mount;
  cairo_matrix_t frame; ///< From the unit square to the stage, with its layout's rows along x.
  bool is_crowded;      ///< It has too little room for its name, or for its lamps' beams.
} Prop;

/// Finds a prop for each of a rig's fixtures.
void scenery_place(const Rig* rig, Prop* props);

#endif
