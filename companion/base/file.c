// SPDX-License-Identifier: ISC

#include "companion/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/// Opens a file without waiting for the writer of a named pipe, who may never come.
static FILE* open_at_once(const char* const path)
{
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
  if (descriptor < 0) {
    return NULL;
  }
  FILE* const file = fcntl(descriptor, F_SETFL, 0) ? NULL : fdopen(descriptor, "rb");
  if (!file) {
    close(descriptor);
  }
  return file;
}

char* file_read(const char* const path, const size_t max_size, size_t* const size,
                Error* const error)
{
  FILE* const file = open_at_once(path);
  if (!file) {
    error_set(error, "%s: %s (check the path)", path, strerror(errno));
    return NULL;
  }
  char* const bytes = malloc(max_size + 1);
  *size = bytes ? fread(bytes, 1, max_size + 1, file) : 0;
  const bool has_failed = !bytes || ferror(file);
  if (has_failed) {
    error_set(error, "%s: %s (check the path)", path, strerror(errno));
  } else if (*size > max_size) {
    error_set(error, "%s: larger than the limit of %zu KiB (is it the right file?)", path,
              max_size / 1024);
  }
  fclose(file);
  if (has_failed || *size > max_size) {
    free(bytes);
    return NULL;
  }
  bytes[*size] = '\0';
  return bytes;
}

static bool fill(const int descriptor, const char* const bytes, const size_t size,
                 const char* const model)
{
  struct stat status;
  const bool has_model = !stat(model, &status);
  if (has_model && fchown(descriptor, status.st_uid, status.st_gid) && errno != EPERM) {
    return false;
  }
  // Some file systems, such as FAT, have no permissions to set.
  fchmod(descriptor, has_model ? status.st_mode & ACCESSPERMS : 0644);

  for (size_t done = 0; done < size;) {
    const ssize_t written = write(descriptor, bytes + done, size - done);
    if (written < 0) {
      return false;
    }
    done += (size_t)written;
  }
  return !fsync(descriptor);
}

bool file_write_atomically(const char* const path, const char* const bytes, const size_t size,
                           const char* const model, Error* const error)
{
  char* temporary = NULL;
  if (asprintf(&temporary, "%s.XXXXXX", path) < 0) {
    return error_set(error, "out of memory");
  }
  const int descriptor = mkostemp(temporary, O_CLOEXEC);
  const bool is_saved =
      descriptor >= 0 && fill(descriptor, bytes, size, model) && !rename(temporary, path);
  if (!is_saved) {
    error_set(error, "%s: cannot save: %s (check the folder and its free space)", path,
              strerror(errno));
  }
  if (descriptor >= 0) {
    close(descriptor);
    if (!is_saved) {
      unlink(temporary);
    }
  }
  free(temporary);
  return is_saved;
}
