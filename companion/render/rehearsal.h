// SPDX-License-Identifier: ISC

#ifndef COMPANION_RENDER_REHEARSAL_H
#define COMPANION_RENDER_REHEARSAL_H

#include "companion/render/animation.h"
#include "companion/render/view.h"
#include "companion/show/pace.h"

/// Which part of a song is drawn, and how finely.
typedef struct {
  double start_seconds;
  double duration_seconds; ///< May be infinite.
  double fps;
  int width;
} Framing;

/// A show that opens no device and keeps the music's time, while its pictures are written down.
/// Start from zeros, and clear it even after errors.
typedef struct {
  Framing framing;
  Stage* stage;
  Sources* sources;
  StageView* view;
  Animation animation;
  Pace pace;
  double drawn_seconds; ///< When the stage was last rendered.
} Rehearsal;

/// Sets up a rig, which it takes even on failure, to be drawn into an open file.
bool rehearsal_init(Rehearsal* rehearsal, Rig* rig, Framing framing, AtomicFile* file,
                    Error* error);

/// Moves on to a time in the song, at which a frame arrives unless that is null.
bool rehearsal_advance(Rehearsal* rehearsal, const ChordlightFrame* frame, double seconds,
                       Error* error);

/// Returns whether the whole duration has been drawn.
bool rehearsal_is_over(const Rehearsal* rehearsal);

/// Lets the lights go out after a song that ended at a time, and commits the file.
bool rehearsal_finish(Rehearsal* rehearsal, double seconds, Error* error);

void rehearsal_clear(Rehearsal* rehearsal);

#endif
