// SPDX-License-Identifier: ISC

#include "companion/rig/definition/definition.h"

#include "companion/base/file.h"
#include "companion/base/text.h"
#include "companion/rig/definition/formats.h"
#include "companion/rig/definition/gdtf_archive.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  CHARSET_SIZE = 32,
  MAX_ARCHIVE_BYTES = 64 << 20, // Most of a .gdtf is 3D models and pictures.
  MAX_GDTF_BYTES = 16 << 20,    // Of its description. The largest real ones have a quarter of this.
  MAX_OTHER_BYTES = 1 << 20,    // The largest real ones have an eighth of this.
};

static const char web_page[] = "<!DOCTYPE html";

/// Finds the legacy code page that an XML declaration names. expat knows of hardly any.
static bool find_declared_charset(const char* const bytes, const size_t size,
                                  char charset[CHARSET_SIZE])
{
  char head[128] = "";
  memcpy(head, bytes, size < sizeof head ? size : sizeof head - 1);
  return sscanf(head, "<?xml %*s encoding = %*[\"']%31[A-Za-z0-9_-]", charset) == 1 &&
         strncasecmp(charset, "UTF", 3) != 0;
}

static char* decode(const char* const bytes, size_t size, Error* const error)
{
  char declared[CHARSET_SIZE];
  Encoding encoding = text_encoding(bytes, size);
  if (!encoding.charset && size && !bytes[size - 1]) {
    --size; // Some writers of GDTF store the terminator of their string.
  }
  if (!encoding.charset && find_declared_charset(bytes, size, declared)) {
    encoding.charset = declared;
  }
  return text_decode_from(bytes, size, encoding, error);
}

static bool check_size(const size_t size, const size_t max_size, Error* const error)
{
  return size <= max_size ||
         error_set(error, "larger than the limit of %zu KiB (is it the right file?)",
                   max_size / 1024);
}

/// `size` is that of the file.
static bool read_xml(const char* const text, const size_t size, LampMode* const mode,
                     Error* const error)
{
  XmlElement* const root = xml_parse(text, error);
  bool is_valid = false;
  if (root && xml_is(root, "GDTF")) {
    is_valid = gdtf_read(root, mode, error);
  } else if (root && xml_is(root, "FixtureDefinition")) {
    is_valid = check_size(size, MAX_OTHER_BYTES, error) && qlc_read(root, mode, error);
  } else if (root) {
    error_set(error, "this XML is not a fixture definition of GDTF or of QLC+ (.qxf)");
  }
  xml_free(root);
  return is_valid;
}

static bool read_text(const char* const bytes, const size_t size, LampMode* const mode,
                      Error* const error)
{
  char* const text = check_size(size, MAX_GDTF_BYTES, error) ? decode(bytes, size, error) : NULL;
  if (!text) {
    return false;
  }
  const char* const start = text + strspn(text, " \t\r\n");
  bool is_valid = false;
  if (*start == '{') {
    is_valid = check_size(size, MAX_OTHER_BYTES, error) && ofl_read(text, mode, error);
  } else if (!strncasecmp(start, web_page, strlen(web_page))) {
    error_set(error, "this is a web page (download the raw file that it shows)");
  } else if (*start == '<') {
    is_valid = read_xml(start, size, mode, error);
  } else {
    error_set(error,
              "not a definition of GDTF (.gdtf), Open Fixture Library (.json) or QLC+ (.qxf), "
              "since it %s",
              *start ? "starts with neither \"{\" nor \"<\"" : "is empty");
  }
  free(text);
  return is_valid;
}

static bool read_archive(const char* const bytes, const size_t size, LampMode* const mode,
                         Error* const error)
{
  size_t text_size = 0;
  char* const text = gdtf_archive_unpack(bytes, size, MAX_GDTF_BYTES, &text_size, error);
  const bool is_valid = text && read_text(text, text_size, mode, error);
  free(text);
  return is_valid;
}

static bool read_any(const char* const bytes, const size_t size, LampMode* const mode,
                     Error* const error)
{
  return gdtf_is_archive(bytes, size) ? read_archive(bytes, size, mode, error)
                                      : read_text(bytes, size, mode, error);
}

char* definition_read(const char* const path, size_t* const size, Error* const error)
{
  return file_read(path, MAX_ARCHIVE_BYTES, size, error);
}

bool definition_index(const char* const bytes, const size_t size, DefinitionIndex* const index,
                      Error* const error)
{
  LampMode* const mode = calloc(1, sizeof(LampMode));
  if (!mode) {
    return error_set(error, "out of memory");
  }
  Warnings ignored = {0};
  *index = (DefinitionIndex){0};
  mode->warnings = &ignored;
  mode->index = index;
  read_any(bytes, size, mode, error); // Which fails for want of a choice, if there is one.
  if (gdtf_is_archive(bytes, size)) {
    index->extension = "gdtf";
  }
  warnings_clear(&ignored);
  free(mode);
  return index->mode_count > 0;
}

bool definition_load(const char* const path, const char* const mode, Profile* const profile,
                     Warnings* const warnings, Error* const error)
{
  size_t size = 0;
  char* const bytes = definition_read(path, &size, error);
  if (!bytes) {
    return false;
  }
  const bool is_valid = definition_parse(bytes, size, mode, profile, warnings, error);
  free(bytes);
  return is_valid || error_locate(error, "%s", path);
}

bool definition_parse(const char* const bytes, const size_t size, const char* const mode_name,
                      Profile* const profile, Warnings* const warnings, Error* const error)
{
  LampMode* const mode = calloc(1, sizeof(LampMode));
  if (!mode) {
    return error_set(error, "out of memory");
  }
  mode->name = mode_name;
  mode->warnings = warnings;
  const bool is_valid = read_any(bytes, size, mode, error);
  if (is_valid) {
    mode_settle(mode, profile);
  }
  free(mode);
  return is_valid;
}
