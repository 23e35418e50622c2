// SPDX-License-Identifier: ISC

// The inside of an API, shared by api.c and routes.c alone.

#ifndef COMPANION_CONSOLE_API_STATE_H
#define COMPANION_CONSOLE_API_STATE_H

#include "companion/console/guard.h"
#include "companion/console/swatches.h"
#include "companion/control/editor.h"
#include "companion/desk/desk.h"

#include <pthread.h>
#include <stdatomic.h>

struct Api {
  ControlContext context;
  Editor* editor;
  Desk* desk; ///< Null in every command but `console`.
  Guard guard;
  Swatches* swatches;
  atomic_bool is_searching;
  atomic_bool has_changed; ///< Since `state` was made, so that a client sees its own change.

  pthread_mutex_t state_mutex; ///< Guards all below.
  char* state;
  double state_expiry_seconds;
};

#endif
