// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_FILE_H
#define COMPANION_BASE_FILE_H

#include "companion/base/error.h"

#include <limits.h>
#include <stddef.h>
#include <sys/types.h>

/// Returns a whole file of at most `max_size` bytes with a zero after it, for the caller to free.
/// Otherwise returns null, and the error starts with the path.
char* file_read(const char* path, size_t max_size, size_t* size, Error* error);

/// Creates or replaces a file so that it is whole at every moment, even if the power fails.
/// It takes the permissions of the file `model`, if that exists.
bool file_write_atomically(const char* path, const char* bytes, size_t size, const char* model,
                           Error* error);

/// Likewise, but only while the file still holds the old bytes, or for null is still absent.
bool file_write_if_unchanged(const char* path, const char* bytes, size_t size,
                             const char* old_bytes, size_t old_size, Error* error);

/// Removes what saves that were cut short have left in a folder, where none may be under way.
void file_sweep(const char* folder);

// When these fail, errno says why.

/// Copies all that is left to read from one descriptor to another.
bool file_copy_rest(int from, int to);

/// Likewise to a path, which it creates or replaces as file_write_atomically() does.
bool file_copy_atomically(int from, const char* path);

/// Creates a hidden file in the folder of a path, and returns its descriptor or -1.
int file_create_beside(const char* path, mode_t mode, char sibling[PATH_MAX]);

#endif
