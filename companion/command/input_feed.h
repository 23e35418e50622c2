// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_INPUT_FEED_H
#define COMPANION_COMMAND_INPUT_FEED_H

#include "companion/desk/desk.h"
#include "companion/host/host.h"
#include "companion/show/show.h"

/// Feeds a show from whichever input is chosen at a desk.
typedef struct {
  Desk* desk;
  Host* host;
  unsigned daw_port;
} InputFeed;

/// The `feed` of a Performance. An input that fails is reported and tried again, so it never fails.
bool input_feed_run(void* feed, Show* show, Error* error);

#endif
