// SPDX-License-Identifier: ISC

// Runs during the build, and writes the man page and the shells' completion from the tables.

#ifndef TOOLS_USAGE_DESCRIBE_H
#define TOOLS_USAGE_DESCRIBE_H

#include "companion/command/command.h"

/// The words that a flag's value may be, or may start with.
typedef struct {
  const char* flag_name;
  void (*print)(void); ///< Prints each word after a space. None needs quoting inside "".
  bool are_prefixes;   ///< More follows without a space, as after "ddp://".
} Choices;

/// Returns a flag's choices, or null if there is no list of them.
const Choices* choices_of(const Flag* flag);

/// Returns whether a flag's value or a command's operand, which may be null, names a file.
bool names_a_file(const char* placeholder);

/// Returns what follows a protocol's scheme in a target: "://", or ":" before a device's path.
const char* scheme_ending(size_t protocol_index);

/// Returns a command's flags, which end with null, also if it has none.
const Flag* const* flags_of(const Command* command);

/// Prints text with a backslash before each of the `special` characters.
void print_escaped(const char* text, const char* special);

void print_man(void);
void print_bash(void);
void print_zsh(void);
void print_fish(void);

#endif
