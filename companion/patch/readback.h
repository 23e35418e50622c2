// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_READBACK_H
#define COMPANION_PATCH_READBACK_H

// How a fixture looks, told from the whole frame of its output.

#include "companion/rig/fixture.h"

/// Where a head points, in degrees from the middle of its pan and its tilt.
typedef struct {
  float pan, tilt;
} Bearing;

/// Finds the layout's pixels, before gamma as a screen wants them. Those without an LED are left.
void readback_pixels(const Fixture* fixture, const uint8_t* channels, ChordlightRgb* pixels);

/// Finds the bearing of the head at a place on a DMX fixture's wire.
Bearing readback_bearing(const Fixture* fixture, const uint8_t* channels, size_t wire_index);

#endif
