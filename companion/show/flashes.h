// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_FLASHES_H
#define COMPANION_SHOW_FLASHES_H

#include "companion/show/light.h"

/**
   Finishes the pictures of all of a rig's lights, once each is drawn.

   A group's picture becomes what its members really show, and is limited as one fixture's would be,
   so that no seam appears. `shared` is the limiter of all lights together, or null to limit
   nothing.
*/
void flashes_limit(const Light* lights, size_t count, Limiter* shared, float elapsed_seconds);

#endif
