// SPDX-License-Identifier: ISC

#include "companion/desk/state_file.h"

#include "companion/base/file.h"
#include "companion/base/text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// All that a float holds.
static const size_t dump_flags = JSON_INDENT(2) | JSON_REAL_PRECISION(7);

static bool exists(const char* const path)
{
  struct stat status;
  return !lstat(path, &status);
}

json_t* state_new(void)
{
  return json_pack("{si}", "format", STATE_FORMAT);
}

/// A program that rewrites the file may make 1.0 of the number.
static bool check_format(const json_t* const state, Error* const error)
{
  const double format = json_number_value(json_object_get(state, "format"));
  if (format > STATE_FORMAT) {
    return error_set(error, "a newer chordlight wrote it, in format %g", format);
  }
  return format >= 1 || error_set(error, "it needs \"format\": %d", STATE_FORMAT);
}

json_t* state_parse(const char* const bytes, const size_t size, Error* const error)
{
  char* const text = text_decode(bytes, size, error);
  if (!text) {
    return NULL;
  }
  json_error_t problem;
  json_t* const state = json_loads(text, 0, &problem);
  free(text);
  if (!state) {
    error_set(error, "it is damaged at line %d (%s)", problem.line, problem.text);
  } else if (!check_format(state, error)) {
    json_decref(state);
    return NULL;
  }
  return state;
}

json_t* state_load(const char* const path, Error* const error)
{
  if (!exists(path)) {
    return state_new();
  }
  size_t size = 0;
  char* const bytes = file_read(path, STATE_MAX_FILE_BYTES, &size, error);
  json_t* const state = bytes ? state_parse(bytes, size, error) : NULL;
  if (bytes && !state) {
    error_locate(error, "%s", path);
  }
  free(bytes);
  return state;
}

bool state_set_aside(const char* const path, Error* const error)
{
  char kept[PATH_MAX + 32];
  unsigned number = 0;
  do {
    snprintf(kept, sizeof kept, "%s.kept-%u", path, ++number);
  } while (exists(kept));

  const Error cause = *error;
  if (rename(path, kept)) {
    return error_set(error, "%.700s; nothing is remembered until you move it away and start again",
                     cause.text);
  }
  error_set(error,
            "%.700s; it is kept as %.100s, and the console has started afresh, so choose the input "
            "and the scene again",
            cause.text, basename(kept));
  return true;
}

bool state_save(const char* const path, const json_t* const state, Error* const error)
{
  char* const text = state ? json_dumps(state, dump_flags) : NULL;
  if (!text) {
    return error_set(error, "out of memory");
  }
  const size_t size = strlen(text) + 1;
  text[size - 1] = '\n';
  const bool ok = size <= STATE_MAX_FILE_BYTES
                      ? file_write_atomically(path, text, size, path, error)
                      : error_set(error, "%s: it would be too large; remove it", path);
  free(text);
  return ok;
}
