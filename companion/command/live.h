// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_LIVE_H
#define COMPANION_COMMAND_LIVE_H

#include "companion/audio/capture/capture.h"
#include "companion/host/host.h"
#include "companion/show/show.h"

/// Takes a sound input through the plugin to a show. For one thread.
typedef struct {
  Capture* capture;
  Host* host;
  Show* show;
  FrameOrigin origin;
  double rate_hz; ///< That the plugin was started for. Begin with 0.
  bool has_heard; ///< Whether any sample has come.
} LiveInput;

/// Shows the samples that have come, and waits a moment for more. Fails only if the plugin does.
bool live_input_step(LiveInput* live, Error* error);

#endif
