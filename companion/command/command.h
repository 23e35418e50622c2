// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_COMMAND_H
#define COMPANION_COMMAND_COMMAND_H

#include "companion/base/error.h"
#include "companion/command/arguments.h"

#include <stdbool.h>

/// A command line that --help shows.
typedef struct {
  const char* line;    ///< What follows "chordlight COMMAND", quoted for a shell.
  const char* purpose; ///< A phrase that starts with a capital.
} Example;

/// One word after "chordlight". Parsing, help and documentation all come from this.
typedef struct {
  const char* name;
  const char* operand;      ///< "FILE" if it needs one, "FILE..." for one or more, or null.
  const char* summary;      ///< A phrase for the list of commands.
  const char* description;  ///< Sentences for its own help, which wraps them.
  const Flag* const* flags; ///< Ends with null. May be null.
  const Example* examples;  ///< Ends with a null line.

  /// Does the work. On failure, main() prints the error and exits with 1.
  bool (*run)(const Arguments* arguments, Error* error);
} Command;

/// Every command, in the order of the help, then null.
extern const Command* const commands[];

#endif
