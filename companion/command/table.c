// SPDX-License-Identifier: ISC

#include "companion/command/command.h"

#include <stddef.h>

// Each is defined in the file of its name.
extern const Command console_command;
extern const Command demo_command;
extern const Command play_command;
extern const Command live_command;
extern const Command listen_command;
extern const Command analyze_command;
extern const Command check_command;
extern const Command render_command;
extern const Command test_command;
extern const Command discover_command;

// clang-format off
const Command* const commands[] = {
  &console_command,
  &demo_command,
  &play_command,
  &live_command,
  &listen_command,
  &analyze_command,
  &check_command,
  &render_command,
  &test_command,
  &discover_command,
  NULL,
};
// clang-format on
