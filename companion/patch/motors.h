// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_MOTORS_H
#define COMPANION_PATCH_MOTORS_H

#include "companion/rig/fixture.h"

/// The moving parts of a fixture's lamps, which cannot follow the music at once as its light does.
typedef struct Motors Motors;

/// What motors go by in one picture.
typedef struct {
  float elapsed_seconds;
  bool is_test; ///< It is of a test pattern: wheels show its every colour, and heads rest.
  bool is_held; ///< Heads stay where they are.
  Movement movement;
  const struct Music* music; ///< Null while it is frozen.
} Steering;

/// Makes the motors of a DMX fixture, which must outlive them. Returns null if memory runs out.
Motors* motors_new(const Fixture* fixture);

/// Frees motors, which may be null.
void motors_free(Motors* motors);

/// Takes on what other motors have heard, so that both move together.
void motors_join(Motors* motors, const Motors* other);

/// Carries on from where an earlier rig's motors stand, as far as the lamps and their limits allow.
void motors_inherit(Motors* motors, const Motors* old);

/// Moves on to the picture that is written next. Returns whether any head has moved.
bool motors_advance(Motors* motors, const Steering* steering);

/// Writes over the channels of one lamp's wheels, given the light of each of its heads.
void motors_write_wheels(Motors* motors, size_t lamp, const ChordlightRgb* lights,
                         uint8_t* channels);

/// Writes over every pan and tilt that may move, in the whole frame of the fixture's output.
void motors_write_axes(const Motors* motors, uint8_t* channels);

#endif
