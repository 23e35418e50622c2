// SPDX-License-Identifier: ISC

// Whether a phone is let in, and with what. It is kept in the desk's memory.

#ifndef COMPANION_CONSOLE_PHONE_PASS_H
#define COMPANION_CONSOLE_PHONE_PASS_H

#include "companion/console/guard.h"
#include "companion/desk/memory.h"

typedef struct {
  Guard guard;   ///< Its token is empty while no phone is let in.
  uint16_t port; ///< On which phones last came in, or 0.
} PhonePass;

/// Returns the pass in a memory. One whose token is too weak lets nobody in.
PhonePass phone_pass_recall(Memory* memory);

/// Makes a new token unless there is one, or throws it away for good.
bool phone_pass_switch(Memory* memory, bool is_on, Error* error);

/// Returns whether it `is_on`, and its `links`, each with a `url` and the rows of its `qr` code.
json_t* phone_pass_describe(Memory* memory);

#endif
