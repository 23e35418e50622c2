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

static FILE* open_nameless(Draft* const draft, const char* const path)
{
  char sibling[PATH_MAX];
  const int file = resolve(path, draft->destination)
                       ? file_create_beside(draft->destination, 0600, sibling)
                       : -1;
  if (file < 0) {
    return NULL;
  }
  unlink(sibling);
  return fdopen(file, "w+");
}

bool draft_open(Draft* const draft, const char* const path, const bool may_replace,
                Error* const error)
{
  *draft = (Draft){.name = path};
  struct stat status;
  const bool exists = stat(path, &status) == 0;
  if (!strcmp(path, "-")) {
    draft->name = "standard output";
    draft->stream = fdopen(dup(STDOUT_FILENO), "w");
  } else if (exists && !S_ISREG(status.st_mode)) {
    draft->stream = fopen(path, "w");
  } else if (exists && !may_replace) {
    return error_set(error, "%s exists; choose another name, or replace it with --force", path);
  } else {
    draft->stream = open_nameless(draft, path);
  }
  return draft->stream || draft_fail(draft, error);
}

bool draft_fail(const Draft* const draft, Error* const error)
{
  const bool full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
  return error_set(error, "cannot write %s: %s; %s", draft->name, strerror(errno),
                   full ? "make room, or write elsewhere" : "check the path and its permissions");
}

bool draft_commit(Draft* const draft, Error* const error)
{
  if (fflush(draft->stream) != 0 || ferror(draft->stream)) {
    return draft_fail(draft, error);
  }
  if (!*draft->destination) {
    return true;
  }

  // Not every file system can name a nameless file, but all can copy it.
  const int written = fileno(draft->stream);
  return (lseek(written, 0, SEEK_SET) == 0 && file_copy_atomically(written, draft->destination)) ||
         draft_fail(draft, error);
}

void draft_close(Draft* const draft)
{
  if (draft->stream) {
    fclose(draft->stream);
    draft->stream = NULL;
  }
}
