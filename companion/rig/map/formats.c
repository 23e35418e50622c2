// SPDX-License-Identifier: ISC

#include "companion/rig/map/formats.h"

#include "companion/rig/rig.h"

#include <stdlib.h>

PixelMap* map_new(const size_t width, const size_t height, const size_t led_count,
                  Error* const error)
{
  if (width > RIG_MAX_PIXELS / height || led_count > RIG_MAX_PIXELS) {
    error_set(error, "it has more than the limit of %d pixels", RIG_MAX_PIXELS);
    return NULL;
  }
  PixelMap* const map = malloc(sizeof(PixelMap) + led_count * sizeof(uint32_t));
  if (!map) {
    error_set(error, "out of memory");
    return NULL;
  }
  *map = (PixelMap){width, height, led_count};
  for (size_t i = 0; i < led_count; ++i) {
    map->cells[i] = MAP_NO_CELL;
  }
  return map;
}
