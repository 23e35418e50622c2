// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_PATCH_H
#define COMPANION_PATCH_PATCH_H

#include "companion/patch/motors.h"

/// Turns one fixture's look pixels into its output's channel bytes: wiring, gamma, brightness,
/// white balance, power limit, colour order and dither. One thread at a time may use it.
typedef struct Patch Patch;

/// Returns a patch for a fixture, which must outlive it, or null if memory runs out.
Patch* patch_new(const Fixture* fixture);

/// Frees a patch, which may be null.
void patch_free(Patch* patch);

/// Returns the moving parts of its lamps, whose channels it writes too, or null for pixels.
Motors* patch_motors(const Patch* patch);

/**
   Writes all of the fixture's channels for one frame, and no others. It does not allocate.

   `pixels` are those of the fixture's layout, with the scene's level and the master already
   applied. Any float is safe, and black turns off every channel that gives light.
   `channels` is the whole frame of the fixture's output, which the caller zeroes once.
*/
void patch_apply(Patch* patch, const ChordlightRgb* pixels, uint8_t* channels);

/// Writes what is sent last, into a zeroed frame. That differs only for a lamp that 0 would light,
/// flash or move, as by a dimmer that runs backward, or by its pan, which stays where it is now.
void patch_park(const Patch* patch, uint8_t* channels);

#endif
