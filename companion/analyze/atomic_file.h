// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_ATOMIC_FILE_H
#define COMPANION_ANALYZE_ATOMIC_FILE_H

#include "companion/base/error.h"

#include <limits.h>
#include <stdio.h>

/**
   A file that appears whole or not at all, even if the program is killed while it writes.

   It has no name until it is committed. Standard output, pipes and devices are written directly.
*/
typedef struct {
  FILE* stream;
  const char* name;           ///< For messages: the path as given, or "standard output".
  char destination[PATH_MAX]; ///< The absolute path without links, or "" if written directly.
} Draft;

/// Starts a draft of a path, or of standard output for "-". The path must outlive the draft.
bool draft_open(Draft* draft, const char* path, bool may_replace, Error* error);

/// Sets the error for a write that failed with errno, and returns false.
bool draft_fail(const Draft* draft, Error* error);

/// Puts what was written in its place.
bool draft_commit(Draft* draft, Error* error);

/// Closes a draft, which may be all zeros. One that was not committed leaves nothing behind.
void draft_close(Draft* draft);

#endif
