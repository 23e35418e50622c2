// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_HELP_H
#define COMPANION_COMMAND_HELP_H

#include "companion/command/command.h"

/// Prints the list of commands, with the first example of each.
void help_print_overview(void);

/// Prints a command's usage, flags and examples.
void help_print_command(const Command* command);

#endif
