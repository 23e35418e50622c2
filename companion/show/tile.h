// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_TILE_H
#define COMPANION_SHOW_TILE_H

#include "companion/look/canvas.h"
#include "companion/rig/fixture.h"

/// What a look paints, if a group mirrors, repeats or reverses it. Otherwise all zeros.
typedef struct {
  Canvas canvas;
  uint32_t* columns; ///< The tile's column for each of the group's.
} Tile;

/// Returns the layout that a fixture's look paints: that of its tile, or else its own.
Layout tile_layout(const Fixture* fixture);

/// Returns false if memory runs out. Either way, clear it after use.
bool tile_init(Tile* tile, const Fixture* fixture);

/// Frees what a tile holds.
void tile_clear(Tile* tile);

/// Covers the group's picture with a tile.
void tile_spread(const Tile* tile, Canvas group);

#endif
