// SPDX-License-Identifier: ISC

// After deserializeMap() and getMappedPixelIndex() in WLED: entry n of "map" is the LED that shows
// cell n, and any negative number is a gap. Past the last entry, LED n shows cell n.

#include "companion/rig/map/formats.h"
#include "companion/rig/rig.h"

#include <math.h>

static bool is_whole(const json_t* const value)
{
  return json_is_number(value) && json_number_value(value) == floor(json_number_value(value));
}

/// Takes a side from the file, which must agree with the rig's if that is not 0.
static bool read_side(const json_t* const root, const char* const key, size_t* const side,
                      Error* const error)
{
  const json_t* const value = json_object_get(root, key);
  if (!value || json_is_null(value)) {
    return true;
  }
  const double number = json_number_value(value);
  if (!is_whole(value) || number < 1 || number > RIG_MAX_PIXELS) {
    return error_set(error, "\"%s\" is not a whole number from 1 to %d (write it like \"%s\": 16)",
                     key, RIG_MAX_PIXELS, key);
  }
  if (*side && *side != (size_t)number) {
    return error_set(error, "its %s is %.0f, but the rig says %zu (correct one)", key, number,
                     *side);
  }
  *side = (size_t)number;
  return true;
}

/// Counts the LEDs up to the last that is named, unless the rig has counted them.
static bool count_leds(const json_t* const entries, size_t* const count, Error* const error)
{
  double last = -1;
  for (size_t i = 0; i < json_array_size(entries); ++i) {
    const json_t* const entry = json_array_get(entries, i);
    if (!is_whole(entry)) {
      return error_set(error,
                       "entry %zu of \"map\" is not a whole number (give an LED's, from 0, or -1 "
                       "for a gap)",
                       i + 1);
    }
    last = fmax(last, json_number_value(entry));
  }
  if (last < 0) {
    return error_set(error, "\"map\" names no LED (number them from 0)");
  }
  if (last >= RIG_MAX_PIXELS) {
    return error_set(error, "LED %g is past the limit of %d (write -1 for a gap)", last,
                     RIG_MAX_PIXELS);
  }
  if (*count && last >= (double)*count) {
    return error_set(error,
                     "it names LED %.0f, but the fixture has %zu (number them from 0, or correct "
                     "pixels)",
                     last, *count);
  }
  *count = *count ? *count : (size_t)last + 1;
  return true;
}

/// Completes the size of the grid.
static bool fit_grid(MapHints* const grid, const size_t entry_count, const size_t given_led_count,
                     Error* const error)
{
  if (!grid->width && !grid->height) {
    grid->width = entry_count > given_led_count ? entry_count : given_led_count;
    grid->height = 1;
    return !grid->is_matrix ||
           error_set(error, "it has no width and height (add them to the map or to the rig)");
  }
  grid->width = grid->width ? grid->width : (entry_count + grid->height - 1) / grid->height;
  grid->height = grid->height ? grid->height : (entry_count + grid->width - 1) / grid->width;
  return (uint64_t)grid->width * grid->height == entry_count ||
         error_set(error,
                   "\"map\" has %zu entries for a grid of %zu x %zu (give each cell one, and -1 "
                   "for a gap)",
                   entry_count, grid->width, grid->height);
}

static void assign_cells(PixelMap* const map, const json_t* const entries, Error* const doubt)
{
  for (size_t cell = 0; cell < map->width * map->height; ++cell) {
    const json_t* const entry = json_array_get(entries, cell);
    const double number = entry ? json_number_value(entry) : (double)cell;
    if (number < 0) {
      continue;
    }
    const size_t led = (size_t)number;
    if (map->cells[led] != MAP_NO_CELL) {
      error_set(doubt,
                "LED %zu has the places %u and %zu in the map, and shows the last (write -1 for a "
                "gap)",
                led, map->cells[led] + 1, cell + 1);
    }
    map->cells[led] = (uint32_t)cell;
  }
}

PixelMap* ledmap_read(const json_t* const root, const MapHints hints, Error* const doubt,
                      Error* const error)
{
  const json_t* const entries = json_object_get(root, "map");
  if (!json_is_array(entries)) {
    error_set(error, "the list \"map\" is missing (write it like {\"map\": [0, 1, 3, 2]})");
    return NULL;
  }
  MapHints grid = hints;
  if (!read_side(root, "width", &grid.width, error) ||
      !read_side(root, "height", &grid.height, error) ||
      !count_leds(entries, &grid.led_count, error) ||
      !fit_grid(&grid, json_array_size(entries), hints.led_count, error)) {
    return NULL;
  }
  PixelMap* const map = map_new(grid.width, grid.height, grid.led_count, error);
  if (map) {
    assign_cells(map, entries, doubt);
  }
  return map;
}
