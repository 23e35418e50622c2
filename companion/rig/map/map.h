// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_MAP_MAP_H
#define COMPANION_RIG_MAP_MAP_H

#include "companion/base/error.h"
#include "companion/rig/fixture.h"
#include "companion/rig/map/hints.h"

enum {
  MAP_MAX_FILE_BYTES = 4 << 20
};

/// Reads a file that holds a ledmap of WLED, or a list of positions. Returns a map for free(), or
/// null. Errors start with the path. `doubt` gets a text if the map loads but may hold a slip.
PixelMap* map_load(const char* path, MapHints hints, Error* doubt, Error* error);

/// Does the same for a file's bytes.
PixelMap* map_parse(const char* bytes, size_t size, MapHints hints, Error* doubt, Error* error);

#endif
