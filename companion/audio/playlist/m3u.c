// SPDX-License-Identifier: ISC

#include "companion/audio/playlist/m3u.h"

#include "companion/base/text.h"
#include "companion/base/utf8.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char byte_order_mark[] = "\xEF\xBB\xBF";
static const char dos_end_of_file[] = "\x1A";
static const char file_scheme[] = "file:";

/// Ends the first line of `*rest`, and moves on to the next, which is null after the last.
static char* take_line(char** const rest)
{
  char* const line = *rest;
  char* const end = line + strcspn(line, "\r\n");
  *rest = *end ? end + 1 + (end[0] == '\r' && end[1] == '\n') : NULL;
  *end = '\0';
  return line;
}

/// Lists that were joined end to end have the marks of a start and of an end on any line.
static const char* trim_line(char* line)
{
  line[strcspn(line, dos_end_of_file)] = '\0';
  if (!strncmp(line, byte_order_mark, strlen(byte_order_mark))) {
    line += strlen(byte_order_mark);
  }
  return text_trim(line);
}

bool m3u_parse(const char* const name, const char* const bytes, const size_t size,
               const M3uVisitor visit, void* const context, Error* const error)
{
  char* const text = text_decode(bytes, size, error);
  if (!text) {
    return error_locate(error, "%s", name);
  }
  bool ok = true;
  char* rest = text;
  for (size_t line = 1; ok && rest; ++line) {
    const M3uEntry entry = {trim_line(take_line(&rest)), line};
    if (!*entry.text || *entry.text == '#') {
      continue;
    }
    ok = strlen(entry.text) < PATH_MAX
             ? visit(context, entry, error)
             : error_set(error, "%s:%zu: longer than a path's limit of %d bytes (is it a list?)",
                         name, line, PATH_MAX - 1);
  }
  free(text);
  return ok;
}

static void drop_start(char* const path, const size_t length)
{
  memmove(path, path + length, strlen(path + length) + 1);
}

static void unquote(char* const path)
{
  const size_t length = strlen(path);
  if (length > 2 && strchr("\"'", path[0]) && path[length - 1] == path[0]) {
    path[length - 1] = '\0';
    drop_start(path, 1);
  }
}

static void turn_backslashes(char* path)
{
  while ((path = strchr(path, '\\'))) {
    *path = '/';
  }
}

static void recode_windows_1252(char* const path)
{
  Error ignored;
  const Encoding encoding = {.charset = "WINDOWS-1252"};
  char* const utf8 =
      utf8_is_valid(path) ? NULL : text_decode_from(path, strlen(path), encoding, &ignored);
  if (utf8 && strlen(utf8) < PATH_MAX) {
    memcpy(path, utf8, strlen(utf8) + 1);
  }
  free(utf8);
}

/// Leaves "/music/a.flac" of "file:///music/a.flac", and "//nas/a.flac" of "file://nas/a.flac".
static void drop_file_scheme(char* const path)
{
  static const char* const starts[] = {"file://localhost/", "file:///", "file:/"};
  for (size_t i = 0; i < sizeof starts / sizeof *starts; ++i) {
    if (!strncasecmp(path, starts[i], strlen(starts[i]))) {
      drop_start(path, strlen(starts[i]) - 1);
      return;
    }
  }
}

/// VLC escapes relative paths too, which have no scheme to tell of it.
static void unescape(char* const path)
{
  char* end = path;
  for (const char* next = path; *next; ++end) {
    const bool is_escape =
        next[0] == '%' && isxdigit((unsigned char)next[1]) && isxdigit((unsigned char)next[2]);
    const long byte = is_escape ? strtol((const char[]){next[1], next[2], '\0'}, NULL, 16) : 0;
    *end = (char)(byte ? byte : *next);
    next += byte ? 3 : 1;
  }
  *end = '\0';
}

void m3u_spell(const char* const entry, Spellings* const spellings)
{
  static void (*const steps[M3U_MAX_SPELLINGS - 1])(char*) = {
      unquote, turn_backslashes, recode_windows_1252, drop_file_scheme, unescape};

  snprintf(spellings->paths[0], PATH_MAX, "%s", entry);
  spellings->count = 1;
  for (size_t i = 0; i < sizeof steps / sizeof *steps; ++i) {
    const char* const last = spellings->paths[spellings->count - 1];
    char* const next = memcpy(spellings->paths[spellings->count], last, strlen(last) + 1);
    steps[i](next);
    spellings->count += strcmp(next, last) != 0;
  }
}

bool m3u_is_remote(const char* const entry)
{
  size_t length = 0;
  while (isalnum((unsigned char)entry[length])) {
    ++length;
  }
  const bool has_scheme = length > 1 && !strncmp(entry + length, "://", 3); // "C:" is a drive.
  return has_scheme && strncasecmp(entry, file_scheme, strlen(file_scheme)) != 0;
}
