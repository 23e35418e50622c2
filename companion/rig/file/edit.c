// SPDX-License-Identifier: ISC

#include "companion/rig/file/edit.h"

#include "companion/base/file.h"
#include "companion/base/text.h"
#include "companion/base/utf8.h"
#include "companion/rig/file/draft.h"
#include "companion/rig/file/load.h"
#include "companion/rig/file/rewrite.h"
#include "companion/rig/rig.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool rig_file_is_absent(const char* const path)
{
  return access(path, F_OK) && errno == ENOENT;
}

char* rig_text_read(const char* const path, Error* const error)
{
  if (rig_file_is_absent(path)) {
    return text_decode("", 0, error);
  }
  size_t size = 0;
  char* const bytes = file_read(path, RIG_MAX_FILE_BYTES, &size, error);
  char* const text = bytes ? text_decode(bytes, size, error) : NULL;
  if (bytes && !text) {
    error_locate(error, "%s", path);
  }
  free(bytes);
  return text;
}

bool rig_text_is_blank(const char* const text)
{
  Document document = {0};
  Error ignored;
  const bool is_blank = document_parse(&document, text, "", &ignored) && !document.section_count;
  document_clear(&document);
  return is_blank;
}

char* rig_text_begin(const char* const text, Error* const error)
{
  Rewrite rewrite;
  if (!rewrite_begin(&rewrite, text, "", error)) {
    return NULL;
  }
  char format[16];
  snprintf(format, sizeof format, "%d", RIG_FORMAT);
  rewrite_append(&rewrite, "rig", "");
  rewrite_append_entry(&rewrite, "format", format);
  return rewrite_finish(&rewrite);
}

/// Encodes spaces, after which the rest of the URL could be read as a comment.
static void write_url(const char* url, FILE* const out)
{
  for (; *url; ++url) {
    if (*url == ' ') {
      fputs("%20", out);
    } else {
      fputc(*url, out);
    }
  }
}

static void write_section(const char* const text, const char* const name, const char* const url,
                          const FixtureKind kind, const bool needs_length, FILE* const out)
{
  const char* const end = rewrite_line_end(text);
  const size_t length = strlen(text);
  if (length) {
    fprintf(out, "%s%s%s", text, strchr("\r\n", text[length - 1]) ? "" : end, end);
  } else {
    fprintf(out, "[rig]\nformat = %d\n\n", RIG_FORMAT);
  }
  fprintf(out, "[%s %s]%sto = ", fixture_kind_name(kind), name, end);
  write_url(url, out);
  fputs(end, out);
  if (needs_length) {
    fprintf(out, "pixels = %d%s", DRAFT_DEFAULT_PIXEL_COUNT, end);
  }
}

static bool check_words(const char* const name, const char* const url, Error* const error)
{
  if (!utf8_is_valid(url) || utf8_has_control(url)) {
    return error_set(error, "a URL must be one line of text");
  }
  if (!name[strspn(name, " ")]) {
    return error_set(error, "the name is missing");
  }
  return document_check_name(name, error);
}

char* rig_text_add_fixture(const char* const text, const char* const name, const char* const url,
                           Error* const error)
{
  Target target;
  FixtureKind kind = FIXTURE_STRIP;
  if (!check_words(name, url, error) || !settings_parse_target(url, &target, error) ||
      !draft_kind_of_target(&target, &kind, error)) {
    return NULL;
  }
  char* longer = NULL;
  size_t size = 0;
  FILE* const out = open_memstream(&longer, &size);
  if (out) {
    const bool is_line = kind == FIXTURE_STRIP || kind == FIXTURE_RING;
    write_section(text, name, url, kind, is_line && !target.pixel_count, out);
  }
  if (!out || fclose(out)) {
    free(longer);
    error_set(error, "out of memory");
    return NULL;
  }
  return longer;
}

/// `old_bytes` are null for a new file.
static bool write_encoded(const char* const path, const char* const text,
                          const char* const old_bytes, const size_t old_size, Error* const error)
{
  const Encoding encoding = old_bytes ? text_encoding(old_bytes, old_size) : (Encoding){0};
  size_t size = 0;
  char* const bytes = text_encode(text, encoding, &size, error);
  const bool is_saved =
      bytes &&
      (size <= RIG_MAX_FILE_BYTES || error_set(error, "%s: it would be too large", path)) &&
      file_write_if_unchanged(path, bytes, size, old_bytes, old_size, error);
  free(bytes);
  return is_saved;
}

static bool check_unchanged(const char* const path, const char* const bytes, const size_t size,
                            const char* const old_text, Error* const error)
{
  char* const text = text_decode(bytes, size, error);
  const bool is_same = text && !strcmp(text, old_text);
  free(text);
  return is_same || error_set(error, "%s: another program has just changed it (try again)", path);
}

static bool replace_file(const char* const path, const char* const old_text, const char* const text,
                         Error* const error)
{
  struct stat status;
  if (stat(path, &status) || !S_ISREG(status.st_mode) || access(path, W_OK)) {
    return error_set(error, "%s: not a file that may be changed (check its permissions)", path);
  }
  char* backup = NULL;
  if (asprintf(&backup, "%s.bak", path) < 0) {
    return error_set(error, "out of memory");
  }
  size_t size = 0;
  char* const bytes = file_read(path, RIG_MAX_FILE_BYTES, &size, error);
  const bool is_saved = bytes && check_unchanged(path, bytes, size, old_text, error) &&
                        file_write_atomically(backup, bytes, size, path, error) &&
                        write_encoded(path, text, bytes, size, error);
  free(bytes);
  free(backup);
  return is_saved;
}

bool rig_text_save(const char* const path, const char* const old_text, const char* const text,
                   Error* const error)
{
  Rig* const rig = rig_parse(text, strlen(text), path, error);
  if (!rig) {
    return false;
  }
  rig_free(rig);

  if (rig_file_is_absent(path)) {
    return write_encoded(path, text, NULL, 0, error);
  }
  char* const real_path = realpath(path, NULL);
  if (!real_path) {
    return error_set(error, "%s: %s (check the path)", path, strerror(errno));
  }
  const bool is_saved = replace_file(real_path, old_text, text, error);
  free(real_path);
  return is_saved;
}
