// SPDX-License-Identifier: ISC

#include "companion/analyze/atomic_file.h"

#include "companion/base/file.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool resolve(const char* const path, char* const resolved)
{
  if (realpath(path, resolved)) {
    return true;
  }
  const char* const slash = strrchr(path, '/');
  const char* const name = slash ? slash + 1 : path;
  char given[PATH_MAX];
  char folder[PATH_MAX];
  snprintf(given, sizeof given, "%s", path);
  if (errno != ENOENT || !*name || !realpath(dirname(given), folder)) {
    return false;
  }
  errno = ENAMETOOLONG;
  return snprintf(resolved, PATH_MAX, "%s/%s", folder, name) < PATH_MAX;
}

static FILE* open_nameless(AtomicFile* const file, const char* const path)
{
  char sibling[PATH_MAX];
  const int descriptor =
      resolve(path, file->destination) ? file_create_beside(file->destination, 0600, sibling) : -1;
  if (descriptor < 0) {
    return NULL;
  }
  unlink(sibling);
  return fdopen(descriptor, "w+");
}

bool atomic_file_open(AtomicFile* const file, const char* const path, const bool may_replace,
                      Error* const error)
{
  *file = (AtomicFile){.name = path};
  struct stat status;
  const bool exists = stat(path, &status) == 0;
  if (!strcmp(path, "-")) {
    file->name = "standard output";
    file->stream = fdopen(dup(STDOUT_FILENO), "w");
  } else if (exists && !S_ISREG(status.st_mode)) {
    file->stream = fopen(path, "w");
  } else if (exists && !may_replace) {
    return error_set(error, "%s exists; choose another name, or replace it with --force", path);
  } else {
    file->stream = open_nameless(file, path);
  }
  return file->stream || atomic_file_fail(file, error);
}

bool atomic_file_fail(const AtomicFile* const file, Error* const error)
{
  const bool full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
  return error_set(error, "cannot write %s: %s; %s", file->name, strerror(errno),
                   full ? "make room, or write elsewhere" : "check the path and its permissions");
}

bool atomic_file_commit(AtomicFile* const file, Error* const error)
{
  if (fflush(file->stream) != 0 || ferror(file->stream)) {
    return atomic_file_fail(file, error);
  }
  if (!*file->destination) {
    return true;
  }

  // Not every file system can name a nameless file, but all can copy it.
  const int written = fileno(file->stream);
  return (lseek(written, 0, SEEK_SET) == 0 && file_copy_atomically(written, file->destination)) ||
         atomic_file_fail(file, error);
}

void atomic_file_close(AtomicFile* const file)
{
  if (file->stream) {
    fclose(file->stream);
    file->stream = NULL;
  }
}
