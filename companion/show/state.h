// SPDX-License-Identifier: ISC

// The inside of a show, shared by show.c, controls.c and status.c alone.

#ifndef COMPANION_SHOW_STATE_H
#define COMPANION_SHOW_STATE_H

#include "companion/show/daw.h"
#include "companion/show/options.h"
#include "companion/show/pace.h"
#include "companion/show/stage.h"
#include "companion/show/tap_tempo.h"

#include <pthread.h>

struct Show {
  ShowOptions options;
  pthread_t idler;

  /// Held while waiting for devices, to keep the stage and its outputs in place. Taken first.
  pthread_mutex_t rig_mutex;

  /// Guards all below. Held for no longer than it takes to draw or to copy one picture.
  pthread_mutex_t mutex;
  pthread_cond_t ending;
  bool ended;
  Stage* stage;
  Sources* sources;
  Faders faders; ///< The operator's own.
  Daw daw;
  TapTempo taps;
  bool is_suspended;
  Pace pace;
  bool has_news; ///< Whether a frame that some fixture shows has come since the last picture.
  uint64_t picture_count;
  double start_seconds;   ///< Of the clock, when the show's own time was 0.
  double unpaced_seconds; ///< The show's time, if it is unpaced.
  double drawn_seconds;   ///< The show's time at the last picture.
  double heard_seconds;   ///< The show's time at the last frame that some fixture shows.
  double idle_seconds;    ///< The time of the clock at which the idler next draws.
};

#endif
