// SPDX-License-Identifier: ISC

// Lays a grid over LEDs that stand anywhere, and gives each LED the cell nearest to it.

#include "companion/rig/map/formats.h"
#include "companion/rig/rig.h"

#include <math.h>
#include <stdlib.h>

// A look paints every cell, so a grid stays within this many for each LED, or the least.
static const double most_cells_per_led = 16;
static const double least_cell_allowance = 128 * 128;

static const double farthest = 1e9;       // From 0, in any unit.
static const double grid_tolerance = 0.1; // Of a cell, for an LED to count as on its centre.

typedef enum {
  AXIS_X,
  AXIS_Y,
  AXIS_COUNT
} Axis;

/// The LEDs' positions, as a JSON array of pairs and nulls, and the box round them.
typedef struct {
  const json_t* list;
  size_t count;
  double low[AXIS_COUNT];
  double extent[AXIS_COUNT];
} Scatter;

static bool is_placed(const Scatter* const scatter, const size_t led)
{
  return json_is_array(json_array_get(scatter->list, led));
}

/// Returns a placed LED's distance from the box's left or top.
static double offset_of(const Scatter* const scatter, const size_t led, const Axis axis)
{
  const json_t* const pair = json_array_get(scatter->list, led);
  return json_number_value(json_array_get(pair, axis)) - scatter->low[axis];
}

static bool is_coordinate(const json_t* const value)
{
  return json_is_number(value) && fabs(json_number_value(value)) <= farthest;
}

static bool check_position(const json_t* const pair, const size_t led, Error* const error)
{
  if (json_array_size(pair) > AXIS_COUNT) {
    return error_set(error,
                     "position %zu has %zu numbers (keep the x and y that the audience sees, with "
                     "a point for decimals)",
                     led + 1, json_array_size(pair));
  }
  return json_is_null(pair) ||
         (is_coordinate(json_array_get(pair, AXIS_X)) &&
          is_coordinate(json_array_get(pair, AXIS_Y))) ||
         error_set(error,
                   "position %zu is not two numbers within %g of 0 (write it like [1.5, 2], or "
                   "null for a dark LED)",
                   led + 1, farthest);
}

static bool measure_box(Scatter* const scatter, Error* const error)
{
  double low[AXIS_COUNT] = {INFINITY, INFINITY};
  double high[AXIS_COUNT] = {-INFINITY, -INFINITY};
  for (size_t led = 0; led < scatter->count; ++led) {
    const json_t* const pair = json_array_get(scatter->list, led);
    if (!check_position(pair, led, error)) {
      return false;
    }
    for (Axis axis = 0; is_placed(scatter, led) && axis < AXIS_COUNT; ++axis) {
      low[axis] = fmin(low[axis], json_number_value(json_array_get(pair, axis)));
      high[axis] = fmax(high[axis], json_number_value(json_array_get(pair, axis)));
    }
  }
  for (Axis axis = 0; axis < AXIS_COUNT; ++axis) {
    scatter->low[axis] = low[axis];
    scatter->extent[axis] = high[axis] - low[axis];
  }
  return isfinite(low[AXIS_X]) ||
         error_set(error, "it has no position (write them like [[0, 0], [1.5, 2]])");
}

static int compare(const void* const a, const void* const b)
{
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

/// Returns the median step from one LED to the next. `steps` has room for all.
static double usual_step(const Scatter* const scatter, double* const steps)
{
  size_t count = 0;
  size_t last = SIZE_MAX;
  for (size_t led = 0; led < scatter->count; ++led) {
    if (!is_placed(scatter, led)) {
      continue;
    }
    if (last != SIZE_MAX) {
      steps[count] = hypot(offset_of(scatter, led, AXIS_X) - offset_of(scatter, last, AXIS_X),
                           offset_of(scatter, led, AXIS_Y) - offset_of(scatter, last, AXIS_Y));
      count += steps[count] > 1 / farthest;
    }
    last = led;
  }
  qsort(steps, count, sizeof *steps, compare);
  return count ? steps[(count - 1) / 2] : 1;
}

static double cells_along(const Scatter* const scatter, const Axis axis, const double pitch)
{
  return round(scatter->extent[axis] / pitch) + 1;
}

/// Returns where an LED stands on a grid of so many cells along an axis, in cells.
static double place_of(const Scatter* const scatter, const size_t led, const Axis axis,
                       const double cell_count)
{
  const double extent = scatter->extent[axis];
  return (cell_count - 1) * (extent > 0 ? offset_of(scatter, led, axis) / extent : 0.5);
}

static bool is_on_grid(const Scatter* const scatter, const double pitch)
{
  for (size_t led = 0; led < scatter->count; ++led) {
    for (Axis axis = 0; is_placed(scatter, led) && axis < AXIS_COUNT; ++axis) {
      const double place = place_of(scatter, led, axis, cells_along(scatter, axis, pitch));
      if (fabs(place - round(place)) > grid_tolerance) {
        return false;
      }
    }
  }
  return true;
}

/// LEDs that make a grid get that grid. Others get a finer one, so that neighbours stay apart.
static double choose_pitch(const Scatter* const scatter, const double step)
{
  const double most_cells =
      fmin(fmax(most_cells_per_led * (double)scatter->count, least_cell_allowance), RIG_MAX_PIXELS);
  double pitch = is_on_grid(scatter, step) ? step : step / 2;
  while (cells_along(scatter, AXIS_X, pitch) * cells_along(scatter, AXIS_Y, pitch) > most_cells) {
    pitch *= 1.05;
  }
  return pitch;
}

static bool choose_grid(const Scatter* const scatter, MapHints* const grid, Error* const error)
{
  if (grid->width || grid->height) {
    return (grid->width && grid->height) ||
           error_set(error, "positions take both the rig's width and height, or neither");
  }
  double* const steps = malloc(scatter->count * sizeof(double));
  if (!steps) {
    return error_set(error, "out of memory");
  }
  const double pitch = choose_pitch(scatter, usual_step(scatter, steps));
  free(steps);
  grid->width = (size_t)cells_along(scatter, AXIS_X, pitch);
  grid->height = (size_t)cells_along(scatter, AXIS_Y, pitch);
  return true;
}

PixelMap* positions_read(const json_t* const root, MapHints hints, Error* const error)
{
  Scatter scatter = {.list = root, .count = json_array_size(root)};
  if (!measure_box(&scatter, error) || !choose_grid(&scatter, &hints, error)) {
    return NULL;
  }
  if (hints.led_count && hints.led_count != scatter.count) {
    error_set(error, "it has %zu positions for %zu pixels (give each one, and null for a dark LED)",
              scatter.count, hints.led_count);
    return NULL;
  }
  PixelMap* const map = map_new(hints.width, hints.height, scatter.count, error);
  for (size_t led = 0; map && led < scatter.count; ++led) {
    if (is_placed(&scatter, led)) {
      const double column = round(place_of(&scatter, led, AXIS_X, (double)map->width));
      const double row = round(place_of(&scatter, led, AXIS_Y, (double)map->height));
      map->cells[led] = (uint32_t)(row * (double)map->width + column);
    }
  }
  return map;
}
