// SPDX-License-Identifier: ISC

#include "companion/command/command.h"

#include <stddef.h>

// Each is defined in the file of its name. The order: demo, play, live, listen, analyze, check,
// test, discover.

extern const Command analyze_command;
extern const Command check_command;
extern const Command discover_command;

// clang-format off
const Command* const commands[] = {
  &analyze_command,
  &check_command,
  &discover_command,
  NULL,
};
// clang-format on
