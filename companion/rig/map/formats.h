// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_MAP_FORMATS_H
#define COMPANION_RIG_MAP_FORMATS_H

#include "companion/base/error.h"
#include "companion/rig/fixture.h"
#include "companion/rig/map/hints.h"

#include <jansson.h>

/// Reads WLED's object, which names the LED of each cell.
PixelMap* ledmap_read(const json_t* root, MapHints hints, Error* doubt, Error* error);

/// Reads an array with the x and y of each LED.
PixelMap* positions_read(const json_t* root, MapHints hints, Error* error);

/// Returns a map whose LEDs are all dark, or null if it would be too large.
PixelMap* map_new(size_t width, size_t height, size_t led_count, Error* error);

#endif
