// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_MOTORS_H
#define COMPANION_PATCH_MOTORS_H

#include "companion/rig/fixture.h"

/// The moving parts of a fixture's lamps, which cannot follow the music at once as its light does.
typedef struct Motors Motors;

/// Makes the motors of a DMX fixture, which must outlive them. Returns null if memory runs out.
Motors* motors_new(const Fixture* fixture);

/// Frees motors, which may be null.
void motors_free(Motors* motors);

/// Carries on from where an earlier rig's motors stand, as far as the lamps are the same.
void motors_inherit(Motors* motors, const Motors* old);

/// What motors go by in one picture.
typedef struct {
  float elapsed_seconds;
  bool is_test; ///< It is of a test pattern, whose every colour must be shown.
} Steering;

/// Moves on to the picture that is written next.
void motors_advance(Motors* motors, const Steering* steering);

/// Writes over the channels of one lamp's motors, given the light of each of its heads.
void motors_write(Motors* motors, size_t lamp, const ChordlightRgb* lights, uint8_t* channels);

#endif
