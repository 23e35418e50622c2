// SPDX-License-Identifier: ISC

#ifndef COMPANION_PATCH_CHOREOGRAPHY_H
#define COMPANION_PATCH_CHOREOGRAPHY_H

#include "companion/look/director.h"
#include "companion/rig/movement.h"

/// A shape that heads draw again and again.
typedef struct {
  Movement shape; ///< Never MOVEMENT_AUTO.
  float cycle_beats;
  float most_surge; ///< The share by which it may speed up and still keep to the top speed.
} Figure;

/// Music to the aim of a row of heads. All zeros is at rest.
typedef struct {
  Director director; ///< Hears what that of the looks hears, and so changes when it does.
  unsigned change_count;
  unsigned first_root; ///< Of this song, so that songs do not all begin with the same figure.
  double beats;        ///< A smooth clock, with a bar line at each multiple of four.
  float beat_seconds;  ///< Its pace, or 0 before any music.

  Figure figure, last_figure;
  float held_seconds; ///< Since the figure began.
  float fade_seconds; ///< From the last figure to it.

  float drive;    ///< From 0 to 1: how hard the music goes.
  float surge;    ///< The share by which heads speed up at each beat.
  float presence; ///< From 0 at rest to 1 on the move.
} Choreography;

/// Takes in the music of one picture. No figure gets a cycle shorter than `least_cycle_seconds`.
void choreography_follow(Choreography* choreography, const Music* music, Movement movement,
                         float least_cycle_seconds);

/// Returns the aim of pan or tilt, from -1 at one limit to 1 at the other. `place` is the head's
/// in its row, from -1 at the left to 1 at the right.
float choreography_aim(const Choreography* choreography, Motor motor, float place);

/// Returns the share of the way from their rest to that aim which heads should go.
static inline float choreography_share(const Choreography* const choreography)
{
  return ease(choreography->presence);
}

#endif
