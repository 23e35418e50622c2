// SPDX-License-Identifier: ISC

#include "companion/rig/definition/definition.h"

#include "companion/base/file.h"
#include "companion/base/text.h"
#include "companion/rig/definition/formats.h"

#include <stdlib.h>
#include <string.h>

bool definition_load(const char* const path, const char* const mode, Profile* const profile,
                     Error* const error)
{
  size_t size = 0;
  char* const bytes = file_read(path, DEFINITION_MAX_FILE_BYTES, &size, error);
  if (!bytes) {
    return false;
  }
  const bool is_valid = definition_parse(bytes, size, mode, profile, error);
  free(bytes);
  return is_valid || error_locate(error, "%s", path);
}

bool definition_parse(const char* const bytes, const size_t size, const char* const mode,
                      Profile* const profile, Error* const error)
{
  char* const text = text_decode(bytes, size, error);
  if (!text) {
    return false;
  }
  const Encoding encoding = text_encoding(bytes, size);
  const char* const start = text + strspn(text, " \t\r\n");
  bool is_valid = false;
  profile->channel_count = 0;
  if (*start == '{') {
    is_valid = ofl_read(text, mode, profile, error);
  } else if (*start == '<') {
    is_valid = qlc_read(start, encoding.charset || encoding.has_mark, mode, profile, error);
  } else {
    error_set(error, "not a definition of Open Fixture Library (.json) or QLC+ (.qxf)");
  }
  free(text);
  return is_valid;
}
