// SPDX-License-Identifier: ISC

// Comparing what stat() says works for every way of saving, on network shares too, and goes on
// working when the folder itself is replaced. inotify would need a case for each.

#include "companion/rig/file/watcher.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// An editor may empty the file, or move it away, before it writes the new text.
static const double settle_seconds = 0.15;

struct Watcher {
  struct stat seen; ///< All zeros while there is no file.
  bool is_unreported;
  double changed_at_seconds;
  char path[];
};

static struct stat look_at(const char* const path)
{
  struct stat status;
  return stat(path, &status) ? (struct stat){0} : status;
}

static bool is_same(const struct stat* const a, const struct stat* const b)
{
  return a->st_dev == b->st_dev && a->st_ino == b->st_ino && a->st_size == b->st_size &&
         a->st_ctim.tv_sec == b->st_ctim.tv_sec && a->st_ctim.tv_nsec == b->st_ctim.tv_nsec;
}

Watcher* watcher_new(const char* const path)
{
  const size_t path_size = strlen(path) + 1;
  Watcher* const watcher = calloc(1, sizeof(Watcher) + path_size);
  if (watcher) {
    memcpy(watcher->path, path, path_size);
    watcher->seen = look_at(path);
  }
  return watcher;
}

void watcher_free(Watcher* const watcher)
{
  free(watcher);
}

bool watcher_poll(Watcher* const watcher, const double now_seconds)
{
  const struct stat status = look_at(watcher->path);
  if (!is_same(&status, &watcher->seen)) {
    watcher->seen = status;
    watcher->is_unreported = S_ISREG(status.st_mode);
    watcher->changed_at_seconds = now_seconds;
  }
  if (!watcher->is_unreported || now_seconds - watcher->changed_at_seconds < settle_seconds) {
    return false;
  }
  watcher->is_unreported = false;
  return true;
}
