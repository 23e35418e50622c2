// SPDX-License-Identifier: ISC

#include "companion/rig/file/load.h"

#include "companion/base/file.h"
#include "companion/base/text.h"
#include "companion/rig/file/build.h"
#include "companion/rig/file/draft.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/// A word processor's quotes stay in a value, where an error that repeats it hardly shows them.
static void point_out_curly_quotes(Error* const error)
{
  static const char* const marks[] = {"“", "”", "„", "‘", "«"};
  for (size_t i = 0; i < sizeof marks / sizeof *marks; ++i) {
    if (strstr(error->text, marks[i])) {
      const Error cause = *error;
      error_set(error, "%.680s; note that %s is no quote here (type \" instead, or nothing)",
                cause.text, marks[i]);
      return;
    }
  }
}

/// A URL is short for a section that holds nothing but `to`.
static bool add_target(Document* const document, const char* const url, Error* const error)
{
  Target target;
  FixtureKind kind = FIXTURE_STRIP;
  if (!settings_parse_target(url, &target, error) || !draft_kind_of_target(&target, &kind, error)) {
    return false;
  }
  char name[RIG_NAME_SIZE];
  snprintf(name, sizeof name, "%s %zu", fixture_kind_name(kind), document->section_count + 1);
  Section* const section = document_add(document, fixture_kind_name(kind), name, error);
  if (!section) {
    return false;
  }
  section->origin = url;
  return section_add(section, "to", url, 0, error);
}

Rig* rig_from_targets(const char* const* const urls, const size_t url_count, Error* const error)
{
  if (!url_count) {
    return build_preview_rig(error);
  }
  Document document = {0};
  bool is_valid = true;
  for (size_t i = 0; is_valid && i < url_count; ++i) {
    is_valid = add_target(&document, urls[i], error);
  }
  Rig* const rig = is_valid ? build_rig(&document, urls[0], error) : NULL;
  if (!rig) {
    point_out_curly_quotes(error);
  }
  document_clear(&document);
  return rig;
}

Rig* rig_load(const char* const path, Error* const error)
{
  size_t size = 0;
  char* const bytes = file_read(path, RIG_MAX_FILE_BYTES, &size, error);
  Rig* const rig = bytes ? rig_parse(bytes, size, path, error) : NULL;
  free(bytes);
  return rig;
}

Rig* rig_parse(const char* const bytes, const size_t size, const char* const path,
               Error* const error)
{
  if (size > RIG_MAX_FILE_BYTES) {
    error_set(error, "%s: larger than the limit of %d KiB", path, RIG_MAX_FILE_BYTES / 1024);
    return NULL;
  }
  char* const text = text_decode(bytes, size, error);
  if (!text) {
    error_locate(error, "%s", path);
    return NULL;
  }
  Document document = {0};
  const bool is_ini = document_parse(&document, text, path, error);
  Rig* const rig = is_ini ? build_rig(&document, path, error) : NULL;
  if (!rig) {
    point_out_curly_quotes(error);
  }
  document_clear(&document);
  free(text);
  return rig;
}

void rig_error_drop_place(const char* const path, Error* const error)
{
  if (!strncmp(error->text, path, strlen(path))) {
    const char* rest = error->text + strlen(path);
    rest += strspn(rest, ":0123456789");
    rest += *rest == ' ';
    memmove(error->text, rest, strlen(rest) + 1);
  }
}
