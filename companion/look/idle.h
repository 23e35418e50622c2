// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_IDLE_H
#define COMPANION_LOOK_IDLE_H

#include "companion/look/look.h"

/// The look between songs. All zeros shows none.
typedef struct {
  const LookType* type;
  Look* look;         ///< Null while it cannot be seen.
  float share;        ///< Of the picture, from 0 to 1.
  float wait_seconds; ///< How much longer a silence may still be a rest in the song.
  double steps;       ///< Its own slow clock.
} Idle;

/// Moves on by the music's elapsed time, and paints the style's idle look if it has a share.
void idle_follow(Idle* idle, const Music* music, const Style* style, Layout layout);

/// Frees what it holds.
void idle_clear(Idle* idle);

#endif
