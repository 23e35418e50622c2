// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_ARGUMENTS_H
#define COMPANION_COMMAND_ARGUMENTS_H

#include "companion/base/error.h"

#include <stdbool.h>
#include <stddef.h>

/// An option, given as `--name`, `--name VALUE` or `--name=VALUE`. Its address is its identity.
typedef struct {
  const char* name;  ///< Without the dashes.
  const char* value; ///< Such as "FILE", or null for a switch.
  const char* help;  ///< A phrase that starts with a capital.
  bool repeatable;
} Flag;

enum {
  ARGUMENTS_MAX_FLAGS = 256,
  ARGUMENTS_MAX_OPERANDS = 4096
};

/// What followed the command's name. The strings are those of `argv`.
typedef struct {
  size_t operand_count; ///< At least 1 for a command that takes any.
  const char* operands[ARGUMENTS_MAX_OPERANDS];
  size_t count;
  struct {
    const Flag* flag;
    const char* value;
  } given[ARGUMENTS_MAX_FLAGS];
} Arguments;

/// Returns whether an operand's name, which may be null, asks for one or more, as "FILE..." does.
bool arguments_operand_repeats(const char* operand_name);

/// Sorts null-ended `words` into `flags` and the operands that `operand_name` asks for, if any.
bool arguments_parse(Arguments* arguments, char* const* words, const Flag* const* flags,
                     const char* operand_name, Error* error);

/// Returns whether a flag was given.
bool arguments_have(const Arguments* arguments, const Flag* flag);

/// Returns a flag's value, or null if it was not given.
const char* arguments_value(const Arguments* arguments, const Flag* flag);

/// Fills `values`, which has room for ARGUMENTS_MAX_FLAGS, and returns how many there are.
size_t arguments_values(const Arguments* arguments, const Flag* flag, const char** values);

/// Reads a flag's number into `*number`, which keeps its value if the flag was not given.
bool arguments_number(const Arguments* arguments, const Flag* flag, double minimum, double maximum,
                      double* number, Error* error);

/// Reads a whole number likewise.
bool arguments_integer(const Arguments* arguments, const Flag* flag, long minimum, long maximum,
                       long* number, Error* error);

/// Warns if a flag was given together with another that leaves it without effect.
void arguments_warn_overridden(const Arguments* arguments, const Flag* flag, const Flag* winner);

#endif
