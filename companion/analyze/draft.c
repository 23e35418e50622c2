// SPDX-License-Identifier: ISC

#include "companion/analyze/draft.h"

#include "companion/base/copy.h"

#include <errno.h>
#include <libgen.h>
#include <signal.h>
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

// Makes a file beside the destination, so that it can be renamed to it.
static int make_sibling(const Draft* const draft, char* const sibling)
{
  const char* const path = draft->destination;
  const int folder_length = (int)(strrchr(path, '/') - path);
  snprintf(sibling, PATH_MAX, "%.*s/.chordlight-XXXXXX", folder_length, path);
  return mkstemp(sibling);
}

static FILE* open_nameless(Draft* const draft, const char* const path)
{
  char sibling[PATH_MAX];
  const int file = resolve(path, draft->destination) ? make_sibling(draft, sibling) : -1;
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

static mode_t destination_mode(const Draft* const draft)
{
  struct stat status;
  if (stat(draft->destination, &status) == 0) {
    return status.st_mode & 0777;
  }
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

// Not every file system can name a nameless file, but all can copy it.
static bool put_in_place(const Draft* const draft, Error* const error)
{
  char sibling[PATH_MAX];
  const int file = make_sibling(draft, sibling);
  if (file < 0) {
    return draft_fail(draft, error);
  }
  fchmod(file, destination_mode(draft));
  const int written = fileno(draft->stream);
  const bool copied =
      lseek(written, 0, SEEK_SET) == 0 && copy_rest(written, file) && fsync(file) == 0;
  if (close(file) != 0 || !copied || rename(sibling, draft->destination) != 0) {
    draft_fail(draft, error);
    unlink(sibling);
    return false;
  }
  return true;
}

bool draft_commit(Draft* const draft, Error* const error)
{
  if (fflush(draft->stream) != 0 || ferror(draft->stream)) {
    return draft_fail(draft, error);
  }
  if (!*draft->destination) {
    return true;
  }

  // Ctrl-C waits while the copy has a temporary name.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  const bool placed = put_in_place(draft, error);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return placed;
}

void draft_close(Draft* const draft)
{
  if (draft->stream) {
    fclose(draft->stream);
    draft->stream = NULL;
  }
}
