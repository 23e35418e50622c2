// SPDX-License-Identifier: ISC

#include "companion/show/tile.h"

#include <stdlib.h>

static bool has_tile(const Fixture* const fixture)
{
  return fixture->kind == FIXTURE_GROUP &&
         (fixture->mirror || fixture->reverse || fixture->repeat > 1);
}

Layout tile_layout(const Fixture* const fixture)
{
  Layout layout = fixture->layout;
  if (has_tile(fixture)) {
    const size_t repeat = (size_t)fixture->repeat;
    layout.width = (fixture_side_width(fixture) + repeat - 1) / repeat;
    layout.shape = fixture->mirror && layout.shape == LAYOUT_RING ? LAYOUT_STRIP : layout.shape;
  }
  return layout;
}

bool tile_init(Tile* const tile, const Fixture* const fixture)
{
  *tile = (Tile){0};
  if (!has_tile(fixture)) {
    return true;
  }
  const Layout layout = tile_layout(fixture);
  const size_t width = fixture->layout.width;
  const size_t side = fixture_side_width(fixture);
  const size_t repeat = (size_t)fixture->repeat;
  tile->canvas = (Canvas){layout, calloc(layout_pixel_count(layout), sizeof(ChordlightRgb))};
  tile->columns = calloc(width, sizeof(uint32_t));
  for (size_t x = 0; tile->columns && x < side; ++x) {
    const size_t column = (size_t)((uint64_t)x * repeat % side / repeat);
    tile->columns[x] = (uint32_t)(fixture->reverse ? layout.width - 1 - column : column);
    if (fixture->mirror) {
      tile->columns[width - 1 - x] = tile->columns[x];
    }
  }
  return tile->canvas.pixels && tile->columns;
}

void tile_clear(Tile* const tile)
{
  free(tile->canvas.pixels);
  free(tile->columns);
}

void tile_spread(const Tile* const tile, const Canvas group)
{
  for (size_t y = 0; y < group.layout.height; ++y) {
    const ChordlightRgb* const from = canvas_row(tile->canvas, y).pixels;
    ChordlightRgb* const to = canvas_row(group, y).pixels;
    for (size_t x = 0; x < group.layout.width; ++x) {
      to[x] = from[tile->columns[x]];
    }
  }
}
