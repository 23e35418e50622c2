// SPDX-License-Identifier: ISC

// Comparing what stat() says works for every way of saving, on network shares too, and goes on
// working when the folder itself is replaced. inotify would need a case for each.

#include "companion/rig/file/watcher.h"

#include "companion/rig/file/edit.h"
#include "companion/rig/file/settings.h"
#include "companion/rig/rig.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// An editor may empty the file, or move it away, before it writes the new text.
static const double settle_seconds = 0.15;

typedef struct {
  char* path;
  struct stat seen; ///< All zeros while there is no file.
} WatchedFile;

struct Watcher {
  bool is_unreported;
  double changed_at_seconds;
  size_t file_count;
  WatchedFile files[1 + RIG_MAX_FIXTURES]; ///< The rig, and then the files that it names.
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

static void add_file(Watcher* const watcher, const char* const path)
{
  for (size_t i = 0; i < watcher->file_count; ++i) {
    if (!strcmp(watcher->files[i].path, path)) {
      return;
    }
  }
  char* const copy = watcher->file_count <= RIG_MAX_FIXTURES ? strdup(path) : NULL;
  if (copy) {
    watcher->files[watcher->file_count++] = (WatchedFile){copy, look_at(path)};
  }
}

static void keep_first_files(Watcher* const watcher, const size_t count)
{
  while (watcher->file_count > count) {
    free(watcher->files[--watcher->file_count].path);
  }
}

static void add_if_file(Watcher* const watcher, const Section* const section, const char* const key,
                        const char* const value)
{
  char path[PATH_MAX];
  Error ignored;
  if (settings_names_file(key) && section_resolve_path(section, value, path, &ignored)) {
    add_file(watcher, path);
  }
}

static void add_files_of(Watcher* const watcher, const Section* const section)
{
  for (size_t i = 0; i < section->entry_count; ++i) {
    add_if_file(watcher, section, section->entries[i].key, section->entries[i].value);
  }
  const Entry* const to = section_find(section, "to");
  Target target;
  Error ignored;
  if (to && settings_parse_target(to->value, &target, &ignored)) {
    for (size_t i = 0; i < target.extra_count; ++i) {
      add_if_file(watcher, section, target.extras[i].key, target.extras[i].value);
    }
  }
}

/// Goes by the rig's text, since a rig that fails to load may be waiting for just such a file.
static void find_named_files(Watcher* const watcher)
{
  const WatchedFile* const rig = watcher->files;
  Error ignored;
  char* const text = S_ISREG(rig->seen.st_mode) ? rig_text_read(rig->path, &ignored) : NULL;
  Document document = {0};
  if (text && document_parse(&document, text, rig->path, &ignored)) {
    keep_first_files(watcher, 1);
    for (size_t i = 0; i < document.section_count; ++i) {
      add_files_of(watcher, &document.sections[i]);
    }
  }
  document_clear(&document);
  free(text);
}

Watcher* watcher_new(const char* const path)
{
  Watcher* const watcher = calloc(1, sizeof(Watcher));
  if (watcher) {
    add_file(watcher, path);
  }
  if (!watcher || !watcher->file_count) {
    free(watcher);
    return NULL;
  }
  find_named_files(watcher);
  return watcher;
}

void watcher_free(Watcher* const watcher)
{
  if (watcher) {
    keep_first_files(watcher, 0);
    free(watcher);
  }
}

bool watcher_poll(Watcher* const watcher, const double now_seconds)
{
  for (WatchedFile* file = watcher->files; file < watcher->files + watcher->file_count; ++file) {
    const struct stat status = look_at(file->path);
    if (!is_same(&status, &file->seen)) {
      file->seen = status;
      watcher->is_unreported = watcher->is_unreported || S_ISREG(status.st_mode);
      watcher->changed_at_seconds = now_seconds;
    }
  }
  watcher->is_unreported = watcher->is_unreported && S_ISREG(watcher->files->seen.st_mode);
  if (!watcher->is_unreported || now_seconds - watcher->changed_at_seconds < settle_seconds) {
    return false;
  }
  watcher->is_unreported = false;
  find_named_files(watcher);
  return true;
}
