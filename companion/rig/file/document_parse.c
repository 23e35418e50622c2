// SPDX-License-Identifier: ISC

// INI libraries lack what a rig has: long lines, quoted values, empty sections, indented keys, and
// lists that go on after a comma.

#include "companion/rig/file/document.h"

#include "companion/base/text.h"
#include "companion/base/utf8.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  MAX_VALUE_BYTES = 8192, // Room for a list of 512 channels.
  COMMENT_SIZE = 64,      // Enough of one to tell what it is.
};

typedef struct {
  Document* document;
  const char* path;
  Error* error;
  const char* original; ///< The text as it came.
  char* text;           ///< A copy of it, which is cut up.
  char* unread;
  const char* line_start;
  unsigned line;
  Section* section;
} Reader;

/// Cuts off the next line, which may end in LF, CR LF or CR.
static char* take_line(Reader* const reader)
{
  char* const line = reader->unread;
  char* const end = line + strcspn(line, "\r\n");
  reader->unread = end + (end[0] != '\0') + (end[0] == '\r' && end[1] == '\n');
  *end = '\0';
  ++reader->line;
  reader->line_start = line;
  return line;
}

/// Text that is pasted from a web page has no-break spaces in it.
static void make_spaces_plain(char* const line)
{
  char* out = line;
  for (const char* in = line; *in; ++in) {
    const bool is_no_break = in[0] == '\xC2' && in[1] == '\xA0';
    in += is_no_break;
    *out++ = (char)(is_no_break || *in == '\t' ? ' ' : *in);
  }
  *out = '\0';
}

/// Returns where some bytes of the present line stand in the original, with its no-break spaces.
static TextRange locate(const Reader* const reader, const char* const start, const size_t length)
{
  size_t offset = (size_t)(reader->line_start - reader->text);
  TextRange range = {offset, offset};
  for (const char* c = reader->line_start; c < start + length; ++c) {
    offset += strncmp(reader->original + offset, "\xC2\xA0", 2) ? 1 : 2;
    range = (TextRange){c < start ? offset : range.start, offset};
  }
  return range;
}

static bool is_quote(const char character)
{
  return character == '"' || character == '\'';
}

/// Returns where a comment may start at the earliest: after a heading, or after a quoted value.
static char* skip_enclosed(char* const line)
{
  char* value = line + strcspn(line, "=:;#");
  if (*value == '=' || *value == ':') {
    value += 1 + strspn(value + 1, " ");
  }
  char* end = NULL;
  if (line[0] == '[') {
    end = strchr(line, ']');
  } else if (is_quote(*value)) {
    end = strchr(value + 1, *value);
  }
  return end ? end : line;
}

static bool ends_in(const char* const text, const size_t length, const char* const end)
{
  return length >= strlen(end) && !strncasecmp(text + length - strlen(end), end, strlen(end));
}

/// Takes a key, or a line that starts with one.
static bool takes_colours(const char* const key)
{
  size_t length = strcspn(key, "=:#;");
  while (key[length] == '#' && length > 0 && isdigit((unsigned char)key[length + 1])) {
    length += 1 + strcspn(key + length + 1, "=:#;"); // As in "Par #2.theme".
  }
  while (length > 0 && key[length - 1] == ' ') {
    --length;
  }
  return ends_in(key, length, "theme") || ends_in(key, length, "colour") ||
         ends_in(key, length, "wheel");
}

/// Returns whether a "#" starts an item of a list, and has nothing but hex digits after it.
static bool starts_colour(const char* const line, const char* const mark)
{
  const char* before = mark;
  while (before > line && before[-1] == ' ') {
    --before;
  }
  const size_t digit_count = strspn(mark + 1, "0123456789abcdefABCDEF");
  return (before == line || strchr("=:,", before[-1])) && digit_count > 0 &&
         strchr(",: ", mark[1 + digit_count]);
}

/// A comment starts a line or follows a space. The "#" of "Par #2" starts none, nor does a colour.
static char* cut_comment(char* const line, const bool has_colours, char comment[COMMENT_SIZE])
{
  comment[0] = '\0';
  for (char* c = skip_enclosed(line); *c; ++c) {
    const bool is_number = c > line && isdigit((unsigned char)c[1]);
    const bool is_marker =
        *c == ';' || (*c == '#' && !is_number && !(has_colours && starts_colour(line, c)));
    if (is_marker && (c == line || c[-1] == ' ' || c[-1] == ']')) {
      utf8_copy_printable(comment, COMMENT_SIZE, c);
      *c = '\0';
      break;
    }
  }
  return text_trim(line);
}

static bool read_heading(Reader* const reader, char* const line)
{
  char* const end = strchr(line, ']');
  if (!end || end[1]) {
    return error_set(reader->error, "a heading must look like [strip shelf], alone on its line");
  }
  const TextRange heading = locate(reader, line, strlen(line));
  *end = '\0';
  char* name = text_trim(line + 1);
  const char* const kind = strsep(&name, " ");
  const char* const trimmed = name ? text_trim(name) : "";
  if (!document_check_name(trimmed, reader->error)) {
    return false;
  }
  reader->section = document_add(reader->document, kind, trimmed, reader->error);
  if (reader->section) {
    reader->section->origin = reader->path;
    reader->section->line = reader->line;
    reader->section->heading = heading;
  }
  return reader->section;
}

static Entry* last_entry(const Reader* const reader)
{
  const Section* const section = reader->section;
  return section && section->entry_count ? &section->entries[section->entry_count - 1] : NULL;
}

/// Returns whether a line has a "=" before anything that is surely a comment.
static bool assigns(const char* const line)
{
  const char* const sign = strchr(line, '=');
  const size_t length = sign ? (size_t)(sign - line) : 0;
  return sign && !memmem(line, length, " # ", 3) && !memmem(line, length, " ; ", 3);
}

/// A list goes on in the next line if it ends in a comma, or has not begun.
static bool continues_list(const Reader* const reader, const char* const line)
{
  const Entry* const entry = last_entry(reader);
  return entry && !assigns(line) &&
         (!entry->value[0] || entry->value[strlen(entry->value) - 1] == ',');
}

static bool extend_value(const Reader* const reader, const char* const more)
{
  Entry* const entry = last_entry(reader);
  char* joined = NULL;
  if (strlen(entry->value) + strlen(more) > MAX_VALUE_BYTES) {
    return error_set(reader->error, "%.80s: longer than the limit of %d bytes", entry->key,
                     MAX_VALUE_BYTES);
  }
  TextRange* const pieces = reallocarray(entry->pieces, entry->piece_count + 1, sizeof(TextRange));
  entry->pieces = pieces ? pieces : entry->pieces;
  if (!pieces || asprintf(&joined, "%s%s", entry->value, more) < 0) {
    return error_set(reader->error, "out of memory");
  }
  pieces[entry->piece_count++] = locate(reader, more, strlen(more));
  free(entry->value);
  entry->value = joined;
  return true;
}

static void unquote(char* const value)
{
  const size_t length = strlen(value);
  if (is_quote(value[0]) && strchr(value + 1, value[0]) == value + length - 1) {
    memmove(value, value + 1, length - 2);
    value[length - 2] = '\0';
  }
}

static bool read_entry(const Reader* const reader, char* const line)
{
  char* value = line;
  const char* const key = text_trim(strsep(&value, "=:"));
  if (!value) {
    return error_set(reader->error,
                     "expected \"key = value\" (start a comment with \"#\", and end a "
                     "line with \",\" if its list goes on)");
  }
  if (!reader->section) {
    return error_set(reader->error, "\"%.60s\" needs a heading above it, such as [strip shelf]",
                     key);
  }
  if (!section_add(reader->section, key, "", reader->line, reader->error) ||
      !extend_value(reader, text_trim(value))) {
    return false;
  }
  unquote(last_entry(reader)->value);
  last_entry(reader)->start = locate(reader, line, 0).start;
  return true;
}

static bool keep_comment(const Reader* const reader, const char* const comment)
{
  Entry* const entry = last_entry(reader);
  free(entry->comment);
  entry->comment = comment[0] ? strdup(comment) : NULL;
  return !comment[0] || entry->comment || error_set(reader->error, "out of memory");
}

static bool read_line(Reader* const reader)
{
  char* line = take_line(reader);
  make_spaces_plain(line);
  line = text_trim(line);
  const char* const key = continues_list(reader, line) ? last_entry(reader)->key : line;
  char comment[COMMENT_SIZE];
  line = cut_comment(line, takes_colours(key), comment);
  if (!line[0]) {
    return true;
  }
  if (!utf8_is_valid(line)) {
    return error_set(reader->error, "this line is not UTF-8 (save the file as UTF-8)");
  }
  if (utf8_has_control(line)) {
    return error_set(reader->error, "this line has a control character in it (type it again)");
  }
  if (line[0] == '[') {
    return read_heading(reader, line);
  }
  const bool is_read =
      continues_list(reader, line) ? extend_value(reader, line) : read_entry(reader, line);
  return is_read && keep_comment(reader, comment);
}

bool document_parse(Document* const document, const char* const text, const char* const path,
                    Error* const error)
{
  char* const copy = strdup(text);
  if (!copy) {
    return error_set(error, "out of memory");
  }
  Reader reader = {document, path, error, .original = text, .text = copy, .unread = copy};
  bool ok = true;
  while (ok && *reader.unread) {
    ok = read_line(&reader) || error_locate(error, "%s:%u", path, reader.line);
  }
  free(copy);
  return ok;
}
