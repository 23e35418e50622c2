// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_AXIS_H
#define COMPANION_PATCH_AXIS_H

#include "companion/patch/choreography.h"

/// One lamp's pan or tilt at work.
typedef struct {
  Travel travel;
  Motor motor;
  float place;     ///< For choreography_aim().
  float position;  ///< In DMX values. Never outside the travel.
  uint32_t coarse; ///< Where its byte is in the output's frame.
  uint32_t fine;   ///< Likewise, or the same if it has 8 bits.
} HeadAxis;

/// Moves to a position, or as near as the limits allow.
void axis_place(HeadAxis* axis, float position);

/// Moves toward the choreography's aim, by no more than the top speed in degrees a second allows.
void axis_follow(HeadAxis* axis, const Choreography* choreography, float top_speed,
                 float elapsed_seconds);

/// Returns the time that a swing from limit to limit and back takes, if it keeps to the top speed.
float axis_least_cycle_seconds(const HeadAxis* axis, float top_speed);

/// Writes its position into the whole frame of its output.
void axis_write(const HeadAxis* axis, uint8_t* channels);

#endif
