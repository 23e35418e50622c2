// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_OPTIONS_H
#define COMPANION_SHOW_OPTIONS_H

#include "companion/output/output.h"
#include "companion/preview/preview.h"

typedef struct {
  OutputStart start; ///< What to do about devices that are absent at first.
  Preview* preview;  ///< Shows the first fixture or its group. Null, or outlives the show.
  bool unpaced;      ///< Time passes by show_advance() rather than by the clock.
  bool is_suspended; ///< Whether it starts black, until show_set_suspended().
} ShowOptions;

#endif
