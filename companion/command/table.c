// SPDX-License-Identifier: ISC

#include "companion/command/command.h"

#include <stddef.h>

// Each is defined in the file of its name. The order: demo, play, live, listen, analyze, check,
// test, discover.

extern const Command check_command;
extern const Command discover_command;

// clang-format off
const Command* const commands[] = {
  &check_command,
  &discover_command,
  NULL,
};
// clang-format on
