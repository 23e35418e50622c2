// SPDX-License-Identifier: ISC

#include "companion/audio/playlist/playlist.h"

#include "companion/audio/playlist/locate.h"
#include "companion/audio/playlist/m3u.h"
#include "companion/base/file.h"
#include "companion/base/log.h"

#include <ctype.h>
#include <errno.h>
#include <fts.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char* const list_extensions[] = {"m3u", "m3u8", NULL};

static const char* const other_list_extensions[] = {"asx", "cue", "pls", "wpl", "xspf", NULL};

// What is taken from a folder, which also holds covers, lyrics and lists of the same songs.
static const char* const song_extensions[] = {
    "3gp", "aac", "ac3", "aif",  "aifc", "aiff", "amr",  "ape", "au",   "avi",
    "caf", "dsf", "dts", "eac3", "flac", "flv",  "m2ts", "m4a", "m4b",  "m4r",
    "m4v", "mka", "mkv", "mov",  "mp2",  "mp3",  "mp4",  "mpc", "mpeg", "mpg",
    "mts", "mxf", "oga", "ogg",  "ogv",  "opus", "rf64", "spx", "tak",  "ts",
    "tta", "vob", "w64", "wav",  "weba", "webm", "wma",  "wmv", "wv",   NULL};

/// An M3U list that is being read.
typedef struct OpenList {
  Playlist* playlist;
  const char* path;
  struct stat status;
  const struct OpenList* outer; ///< The list that names this one, or null.
  size_t depth;
} OpenList;

static bool has_extension(const char* const path, const char* const* extensions)
{
  const char* const dot = strrchr(basename(path), '.');
  while (dot && *extensions && strcasecmp(dot + 1, *extensions) != 0) {
    ++extensions;
  }
  return dot && *extensions;
}

static bool count_entry(Playlist* const playlist, Error* const error)
{
  return ++playlist->entry_count <= PLAYLIST_MAX_ENTRIES ||
         error_set(error, "there are more than %d songs; name fewer", PLAYLIST_MAX_ENTRIES);
}

static bool count_list(Playlist* const playlist, const size_t size, Error* const error)
{
  playlist->list_bytes += size;
  if (playlist->list_bytes > (size_t)PLAYLIST_MAX_LIST_MIB << 20) {
    return error_set(error, "the lists hold more than %d MiB in all; name fewer",
                     PLAYLIST_MAX_LIST_MIB);
  }
  return count_entry(playlist, error);
}

static bool add_song(Playlist* const playlist, const char* const path, Error* const error)
{
  if (!count_entry(playlist, error)) {
    return false;
  }
  if (!playlist->paths) {
    playlist->paths = calloc(PLAYLIST_MAX_ENTRIES, sizeof(char*));
  }
  char* const copy = playlist->paths ? strdup(path) : NULL;
  if (!copy) {
    return error_set(error, "out of memory");
  }
  playlist->paths[playlist->count++] = copy;
  return true;
}

static bool leave_out(Playlist* const playlist, const Error* const cause, Error* const error)
{
  log_line("%s; leaving it out", cause->text);
  ++playlist->left_out_count;
  return count_entry(playlist, error);
}

static int compare_names(const FTSENT** const a, const FTSENT** const b)
{
  const char* const names[2] = {(*a)->fts_name, (*b)->fts_name};
  char lower[2][NAME_MAX + 1] = {"", ""};
  for (size_t i = 0; i < 2; ++i) {
    for (size_t j = 0; j < NAME_MAX && names[i][j]; ++j) {
      lower[i][j] = (char)tolower((unsigned char)names[i][j]);
    }
  }
  const int order = strverscmp(lower[0], lower[1]);
  return order ? order : strcmp(names[0], names[1]);
}

static bool add_from_folder(Playlist* const playlist, const FTSENT* const file, Error* const error)
{
  const bool is_song = has_extension(file->fts_name, song_extensions);
  if (is_song && file->fts_info == FTS_F) {
    return add_song(playlist, file->fts_path, error);
  }
  if (file->fts_info == FTS_DNR ||
      (is_song && (file->fts_info == FTS_NS || file->fts_info == FTS_SLNONE))) {
    Error cause;
    error_set(&cause, "%s: %s", file->fts_path,
              strerror(file->fts_errno ? file->fts_errno : ENOENT));
    return leave_out(playlist, &cause, error);
  }
  return true;
}

static bool add_folder(Playlist* const playlist, const char* const path, Error* const error)
{
  FTS* const tree = fts_open((char*[]){(char*)path, NULL}, FTS_LOGICAL, compare_names);
  if (!tree) {
    return error_set(error, "%s: %s; check the path", path, strerror(errno));
  }
  bool ok = count_entry(playlist, error);
  for (FTSENT* file = fts_read(tree); ok && file; file = fts_read(tree)) {
    // Such as a stick's waste bin, or the "._song.mp3" that macOS leaves beside a song.
    const bool is_hidden = file->fts_level > 0 && file->fts_name[0] == '.';
    if (is_hidden) {
      fts_set(tree, file, FTS_SKIP);
    } else {
      ok = add_from_folder(playlist, file, error);
    }
  }
  fts_close(tree);
  return ok;
}

static bool is_open(const OpenList* list, const struct stat* const file)
{
  while (list && (list->status.st_dev != file->st_dev || list->status.st_ino != file->st_ino)) {
    list = list->outer;
  }
  return list;
}

/// Returns why an entry cannot be played, or null.
static const char* find_fault(const OpenList* const list, const char* const entry,
                              const char* const path, struct stat* const status)
{
  if (!path || stat(path, status)) {
    return m3u_is_remote(entry) ? "is on the network, and only files are played" : "was not found";
  }
  if (!S_ISREG(status->st_mode) && !S_ISDIR(status->st_mode)) {
    return "is neither a file nor a folder";
  }
  return is_open(list, status) ? "is a list that contains itself" : NULL;
}

static bool add_path(Playlist* playlist, const char* path, const struct stat* status,
                     const OpenList* outer, Error* error);

static bool add_entry(void* const context, const M3uEntry entry, Error* const error)
{
  const OpenList* const list = context;
  char path[PATH_MAX];
  struct stat status;
  const Location location = locate_entry(&list->playlist->names, list->path, entry.text, path);
  const char* const fault = find_fault(list, entry.text, location ? path : NULL, &status);
  if (fault) {
    Error cause;
    error_set(&cause, "%s:%zu: \"%.300s\" %s", list->path, entry.line, entry.text, fault);
    return leave_out(list->playlist, &cause, error);
  }
  if (location == LOCATION_MOVED) {
    log_line("%s:%zu: taking %s for \"%s\"", list->path, entry.line, path, entry.text);
  }
  return add_path(list->playlist, strcmp(path, "-") ? path : "./-", &status, list, error);
}

static bool add_list(OpenList* const list, Error* const error)
{
  if (list->depth > PLAYLIST_MAX_DEPTH) {
    return error_set(error, "%s: lists name lists more than %d deep; name the songs instead",
                     list->path, PLAYLIST_MAX_DEPTH);
  }
  size_t size = 0;
  char* const bytes = file_read(list->path, M3U_MAX_BYTES, &size, error);
  const bool ok = bytes && count_list(list->playlist, size, error) &&
                  m3u_parse(list->path, bytes, size, add_entry, list, error);
  free(bytes);
  return ok;
}

static bool add_path(Playlist* const playlist, const char* const path,
                     const struct stat* const status, const OpenList* const outer,
                     Error* const error)
{
  if (S_ISDIR(status->st_mode)) {
    return add_folder(playlist, path, error);
  }
  if (has_extension(path, list_extensions)) {
    OpenList list = {playlist, path, *status, outer, outer ? outer->depth + 1 : 1};
    return add_list(&list, error);
  }
  return add_song(playlist, path, error);
}

bool playlist_add(Playlist* const playlist, const char* const path, Error* const error)
{
  if (!strcmp(path, "-")) {
    return add_song(playlist, path, error);
  }
  struct stat status;
  if (stat(path, &status)) {
    return error_set(error, "%s: %s; check the path", path, strerror(errno));
  }
  if (S_ISREG(status.st_mode) && has_extension(path, other_list_extensions)) {
    return error_set(error, "%s: the only lists that play are M3U; export one, or name the songs",
                     path);
  }
  const size_t count_before = playlist->count;
  return add_path(playlist, path, &status, NULL, error) &&
         (playlist->count > count_before ||
          error_set(error, "%s: it holds no song that can be found; check the path", path));
}

void playlist_clear(Playlist* const playlist)
{
  for (size_t i = 0; i < playlist->count; ++i) {
    free(playlist->paths[i]);
  }
  free(playlist->paths);
  name_index_clear(&playlist->names);
  *playlist = (Playlist){0};
}
