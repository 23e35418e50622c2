// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_WARNINGS_H
#define COMPANION_BASE_WARNINGS_H

#include "companion/base/error.h"

#include <stddef.h>

enum {
  WARNINGS_MAX = 256
};

/// Doubts about input that is used all the same: each one line, with the cause and the remedy.
/// Start from zeros.
typedef struct {
  Error* lines;
  size_t count;
  size_t lost_count; ///< Of those that came after WARNINGS_MAX, or found no memory.
} Warnings;

/// Adds a line, unless the same one is there already.
__attribute__((format(printf, 2, 3))) void warnings_add(Warnings* warnings, const char* format,
                                                        ...);

/// Prints the lines with log_line() or, where none may be lost, log_failure().
void warnings_print(const Warnings* warnings, void (*print)(const char* format, ...));

/// Frees the lines, and leaves an empty list.
void warnings_clear(Warnings* warnings);

#endif
