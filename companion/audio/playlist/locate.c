// SPDX-License-Identifier: ISC

#include "companion/audio/playlist/locate.h"

#include "companion/audio/playlist/m3u.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Enough for "Music/Artist/Album/Disc/Song".
enum {
  MOST_MOVED_PARTS = 5
};

/// Gives the last part of a path the letter case of the one file in its folder that matches it.
static bool match_case(NameIndex* const names, char* const path, char* const part)
{
  char folder_path[PATH_MAX + 1];
  snprintf(folder_path, sizeof folder_path, "%.*s.", (int)(part - path), path);
  const char* const match = name_index_find(names, folder_path, part);
  if (match) {
    memcpy(part, match, strlen(part));
  }
  return match;
}

/// Windows and macOS ignore letter case, so their lists need not have it right.
static bool exists_in_any_case(NameIndex* const names, char* const path)
{
  bool exists = true;
  for (char* part = path; exists && *part; part += strspn(part, "/")) {
    char* const end = part + strcspn(part, "/");
    const char separator = *end;
    *end = '\0';
    exists = end == part || !access(path, F_OK) || match_case(names, path, part);
    *end = separator;
    part = end;
  }
  return exists;
}

static bool find(NameIndex* const names, const char* const list_path, const char* const name,
                 char path[const PATH_MAX])
{
  const char* const home = getenv("HOME");
  const int folder_length = *name == '/' ? 0 : (int)(basename(list_path) - list_path);
  const int length = home && !strncmp(name, "~/", 2)
                         ? snprintf(path, PATH_MAX, "%s%s", home, name + 1)
                         : snprintf(path, PATH_MAX, "%.*s%s", folder_length, list_path, name);
  return length < PATH_MAX && (!access(path, F_OK) || exists_in_any_case(names, path));
}

/// Tries the ends of an absolute path beside the list, the longest first.
static bool find_moved(NameIndex* const names, const char* const list_path, const char* const name,
                       char path[const PATH_MAX])
{
  const bool has_drive = isalpha((unsigned char)name[0]) && name[1] == ':';
  if (name[0] != '/' && !has_drive) {
    return false;
  }
  const char* ends[MOST_MOVED_PARTS];
  size_t count = 0;
  for (const char* end = name + strlen(name) - 1; end > name && count < MOST_MOVED_PARTS; --end) {
    if (end[-1] == '/' && end[0] != '/') {
      ends[count++] = end;
    }
  }
  while (count) {
    if (find(names, list_path, ends[--count], path)) {
      return true;
    }
  }
  return false;
}

Location locate_entry(NameIndex* const names, const char* const list_path, const char* const entry,
                      char path[const PATH_MAX])
{
  Spellings spellings;
  m3u_spell(entry, &spellings);
  for (size_t i = 0; i < spellings.count; ++i) {
    if (find(names, list_path, spellings.paths[i], path)) {
      return LOCATION_NAMED;
    }
  }
  for (size_t i = 0; i < spellings.count; ++i) {
    if (find_moved(names, list_path, spellings.paths[i], path)) {
      return LOCATION_MOVED;
    }
  }
  return LOCATION_NONE;
}
