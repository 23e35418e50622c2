// SPDX-License-Identifier: ISC

#include "companion/rig/definition/definition.h"

#include "companion/base/file.h"
#include "companion/base/text.h"
#include "companion/rig/definition/formats.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  CHARSET_SIZE = 32
};

/// Finds the legacy code page that an XML declaration names. expat knows of hardly any.
static bool find_declared_charset(const char* const bytes, const size_t size,
                                  char charset[CHARSET_SIZE])
{
  char head[128] = "";
  memcpy(head, bytes, size < sizeof head ? size : sizeof head - 1);
  return sscanf(head, "<?xml %*s encoding = %*[\"']%31[A-Za-z0-9_-]", charset) == 1 &&
         strncasecmp(charset, "UTF", 3) != 0;
}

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
  char declared[CHARSET_SIZE];
  Encoding encoding = text_encoding(bytes, size);
  if (!encoding.charset && find_declared_charset(bytes, size, declared)) {
    encoding.charset = declared;
  }
  char* const text = text_decode_from(bytes, size, encoding, error);
  if (!text) {
    return false;
  }
  const char* const start = text + strspn(text, " \t\r\n");
  bool is_valid = false;
  profile->channel_count = 0;
  if (*start == '{') {
    is_valid = ofl_read(text, mode, profile, error);
  } else if (*start == '<') {
    is_valid = qlc_read(start, mode, profile, error);
  } else {
    error_set(error, "not a definition of Open Fixture Library (.json) or QLC+ (.qxf)");
  }
  free(text);
  return is_valid;
}
