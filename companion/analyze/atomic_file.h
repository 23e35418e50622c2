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
} AtomicFile;

/// Starts a file of a path, or of standard output for "-". The path must outlive the file.
bool atomic_file_open(AtomicFile* file, const char* path, bool may_replace, Error* error);

/// Sets the error for a write that failed with errno, and returns false.
bool atomic_file_fail(const AtomicFile* file, Error* error);

/// Puts what was written in its place.
bool atomic_file_commit(AtomicFile* file, Error* error);

/// Closes a file, which may be all zeros. One that was not committed leaves nothing behind.
void atomic_file_close(AtomicFile* file);

#endif
