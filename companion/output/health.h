// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_HEALTH_H
#define COMPANION_OUTPUT_HEALTH_H

#include "companion/base/error.h"

#include <stdint.h>

typedef enum {
  OUTPUT_CONNECTING, ///< Not yet tried.
  OUTPUT_UP,         ///< Over UDP, this only means that nothing speaks against it.
  OUTPUT_DOWN,
  OUTPUT_RELEASED, ///< It sends nothing, and so knows nothing of the device.
} OutputState;

typedef struct {
  OutputState state;
  Error problem;           ///< Why it is down, with the remedy. Otherwise empty.
  uint64_t frames_sent;    ///< Keep-alives included.
  uint64_t frames_dropped; ///< Replaced by a newer one before they could be sent.
  double fps;              ///< Frames sent, over the last second or two.
} OutputHealth;

#endif
