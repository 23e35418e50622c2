// SPDX-License-Identifier: ISC

#include "companion/rig/file/rewrite.h"

#include "companion/rig/value.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/// New text for a range of the old.
typedef struct Splice {
  TextRange range;
  size_t order; ///< Settles it between insertions at one place.
  char* text;
} Splice;

static const char line_ends[] = "\r\n";

const char* rewrite_line_end(const char* const text)
{
  const char* const end = text + strcspn(text, line_ends);
  if (end[0] != '\r') {
    return "\n";
  }
  return end[1] == '\n' ? "\r\n" : "\r";
}

static size_t count_entries(const Document* const document)
{
  size_t count = 0;
  for (size_t i = 0; i < document->section_count; ++i) {
    count += document->sections[i].entry_count;
  }
  return count;
}

bool rewrite_begin(Rewrite* const rewrite, const char* const text, const char* const path,
                   Error* const error)
{
  *rewrite = (Rewrite){.text = text, .line_end = rewrite_line_end(text), .error = error};
  if (!document_parse(&rewrite->document, text, path, error)) {
    document_clear(&rewrite->document);
    return false;
  }
  rewrite->entry_count = count_entries(&rewrite->document);
  return true;
}

void rewrite_fail(Rewrite* const rewrite)
{
  rewrite->has_failed = true;
}

__attribute__((format(printf, 3, 4))) static void
splice(Rewrite* const rewrite, const TextRange range, const char* const format, ...)
{
  if (rewrite->has_failed) {
    return;
  }
  Splice* const splices = reallocarray(rewrite->splices, rewrite->splice_count + 1, sizeof(Splice));
  rewrite->splices = splices ? splices : rewrite->splices;
  char* text = NULL;
  va_list arguments;
  va_start(arguments, format);
  if (splices && vasprintf(&text, format, arguments) >= 0) {
    splices[rewrite->splice_count] = (Splice){range, rewrite->splice_count, text};
    ++rewrite->splice_count;
  } else {
    rewrite->has_failed = !error_set(rewrite->error, "out of memory");
  }
  va_end(arguments);
}

static void erase(Rewrite* const rewrite, const TextRange range)
{
  splice(rewrite, range, "%s", "");
}

// Lines

/// Returns the size of the blank at a place, which may be a no-break space, or 0.
static size_t blank_size(const char* const text)
{
  return !strncmp(text, "\xC2\xA0", 2) ? 2 : *text && strchr(" \t\v\f", *text);
}

static size_t skip_blanks(const char* const text, size_t at)
{
  while (blank_size(text + at)) {
    at += blank_size(text + at);
  }
  return at;
}

static size_t start_of_line(const char* const text, size_t at)
{
  while (at > 0 && !strchr(line_ends, text[at - 1])) {
    --at;
  }
  return at;
}

static size_t start_of_next_line(const char* const text, const size_t at)
{
  const size_t end = at + strcspn(text + at, line_ends);
  return end + (text[end] != '\0') + (text[end] == '\r' && text[end + 1] == '\n');
}

static bool has_comment_after(const char* const text, const size_t at)
{
  return !strchr(line_ends, text[skip_blanks(text, at)]);
}

/// Erases all that a line says, and the line too unless it has a comment.
static void erase_line(Rewrite* const rewrite, const TextRange words)
{
  const char* const text = rewrite->text;
  erase(rewrite,
        has_comment_after(text, words.end)
            ? (TextRange){words.start, skip_blanks(text, words.end)}
            : (TextRange){start_of_line(text, words.start), start_of_next_line(text, words.end)});
}

// Values

static bool reads_back(const char* const key, const char* const quote, const char* const value)
{
  char* text = NULL;
  if (asprintf(&text, "[a]\n%s = %s%s%s # b\nc: d", key, quote, value, quote) < 0) {
    return false;
  }
  Document document = {0};
  Error ignored;
  const bool is_same = document_parse(&document, text, "", &ignored) &&
                       document.section_count == 1 && count_entries(&document) == 2 &&
                       !strcmp(document.sections->entries->key, key) &&
                       !strcmp(document.sections->entries->value, value);
  document_clear(&document);
  free(text);
  return is_same;
}

bool rewrite_is_plain(const char* const text)
{
  return reads_back(text, "", text);
}

/// Returns the quote, if any, with which a value is read as it is.
static const char* quote_for(Rewrite* const rewrite, const char* const key, const char* const value)
{
  static const char* const quotes[] = {"", "\"", "'"};
  for (size_t i = 0; i < sizeof quotes / sizeof *quotes; ++i) {
    if (reads_back(key, quotes[i], value)) {
      return quotes[i];
    }
  }
  if (!rewrite->has_failed) {
    rewrite->has_failed = !error_set(
        rewrite->error, "%.80s: the value must be one line of text, and not end in a comma", key);
  }
  return "";
}

static void replace_value(Rewrite* const rewrite, const Entry* const entry, const char* const value)
{
  const char* const quote = quote_for(rewrite, entry->key, value);
  const TextRange first = entry->pieces[0];
  splice(rewrite, first, "%s%s%s%s", first.start == first.end ? " " : "", quote, value, quote);
  for (size_t i = 1; i < entry->piece_count; ++i) {
    erase_line(rewrite, entry->pieces[i]);
  }
}

static void remove_entry(Rewrite* const rewrite, const Entry* const entry)
{
  erase_line(rewrite, (TextRange){entry->start, entry->pieces[0].end});
  for (size_t i = 1; i < entry->piece_count; ++i) {
    erase_line(rewrite, entry->pieces[i]);
  }
  --rewrite->entry_count;
}

/// The new line is indented like the one above.
static void insert_entry(Rewrite* const rewrite, const Section* const section,
                         const char* const key, const char* const value)
{
  const char* const text = rewrite->text;
  const Entry* const last =
      section->entry_count ? &section->entries[section->entry_count - 1] : NULL;
  const size_t words = last ? last->start : section->heading.start;
  const size_t indent = start_of_line(text, words);
  const size_t at =
      start_of_next_line(text, last ? last->pieces[last->piece_count - 1].end : words);
  const char* const quote = quote_for(rewrite, key, value);
  splice(rewrite, (TextRange){at, at}, "%.*s%s = %s%s%s%s", (int)(words - indent), text + indent,
         key, quote, value, quote, rewrite->line_end);
  ++rewrite->entry_count;
}

void rewrite_set(Rewrite* const rewrite, const Section* const section, const char* const key,
                 const char* const value)
{
  const Entry* const entry = section_find(section, key);
  if (entry && !value) {
    remove_entry(rewrite, entry);
  } else if (!entry && value) {
    insert_entry(rewrite, section, key, value);
  } else if (entry && strcmp(entry->value, value) != 0) {
    replace_value(rewrite, entry, value);
  }
}

/// Returns where so many of the bytes that the parser saw end. It took each blank as one byte.
static size_t advance(const char* const text, size_t at, size_t length)
{
  for (; length; --length) {
    at += blank_size(text + at) == 2 ? 2 : 1;
  }
  return at;
}

void rewrite_key(Rewrite* const rewrite, const Entry* const entry, const size_t length,
                 const char* const start)
{
  splice(rewrite, (TextRange){entry->start, advance(rewrite->text, entry->start, length)}, "%s",
         start);
}

// Lists

/// Returns whether the text at a place spells an item, as the parser sees it.
static bool spells(const char* text, const char* item)
{
  for (; *item; ++item) {
    const size_t blank = blank_size(text);
    if (blank ? *item != ' ' : strncasecmp(text, item, 1) != 0) {
      return false;
    }
    text += blank ? blank : 1;
  }
  return true;
}

/// Returns where an item stands within one line of a list, or an empty range.
static TextRange find_item(const char* const text, const TextRange piece, const char* const item)
{
  for (size_t at = piece.start; at < piece.end; at += strcspn(text + at, ",") + 1) {
    at = skip_blanks(text, at);
    const size_t end = spells(text + at, item) ? advance(text, at, strlen(item)) : SIZE_MAX;
    if (end == piece.end || (end < piece.end && text[skip_blanks(text, end)] == ',')) {
      return (TextRange){at, end};
    }
  }
  return (TextRange){0, 0};
}

/// Returns the range from the comma before a place up to there, within the list's line.
static TextRange comma_before(const char* const text, const size_t end)
{
  size_t start = end;
  while (text[--start] != ',') {
  }
  return (TextRange){start, end};
}

static void remove_item(Rewrite* const rewrite, const Entry* const entry, const size_t line,
                        const TextRange item)
{
  const char* const text = rewrite->text;
  const TextRange piece = entry->pieces[line];
  const bool has_comma = item.end < piece.end;
  const size_t next = has_comma ? skip_blanks(text, skip_blanks(text, item.end) + 1) : item.end;
  if (next < piece.end) {
    erase(rewrite, (TextRange){item.start, next});
  } else if (item.start > piece.start) {
    erase(rewrite, (TextRange){comma_before(text, item.start).start, item.end});
  } else if (!line) {
    erase(rewrite, piece);
  } else {
    erase_line(rewrite, piece);
    if (!has_comma) {
      erase(rewrite, comma_before(text, entry->pieces[line - 1].end));
    }
  }
}

/// A list in quotes is written anew, since the new item may have a quote in it.
static void rewrite_list(Rewrite* const rewrite, const Entry* const entry, const char* const item,
                         const char* const replacement)
{
  char* list = NULL;
  size_t size = 0;
  FILE* const out = open_memstream(&list, &size);
  const char* separator = "";
  char each[VALUE_ITEM_SIZE];
  Error ignored;
  for (const char* rest = entry->value; out && *rest && value_next_item(&rest, each, &ignored);) {
    const char* const kept = strcasecmp(each, item) ? each : replacement;
    if (kept) {
      fprintf(out, "%s%s", separator, kept);
      separator = ", ";
    }
  }
  if (out && !fclose(out)) {
    replace_value(rewrite, entry, list);
  } else {
    rewrite->has_failed = !error_set(rewrite->error, "out of memory");
  }
  free(list);
}

void rewrite_item(Rewrite* const rewrite, const Entry* const entry, const char* const item,
                  const char* const replacement)
{
  const bool is_quoted = strchr("\"'", rewrite->text[entry->pieces[0].start]);
  for (size_t line = 0; !is_quoted && line < entry->piece_count; ++line) {
    const TextRange found = find_item(rewrite->text, entry->pieces[line], item);
    if (!found.end) {
      continue;
    }
    if (replacement) {
      splice(rewrite, found, "%s", replacement);
    } else {
      remove_item(rewrite, entry, line, found);
    }
    return;
  }
  rewrite_list(rewrite, entry, item, replacement);
}

// Sections

void rewrite_name(Rewrite* const rewrite, const Section* const section, const char* const name)
{
  const char* const text = rewrite->text;
  const size_t kind = skip_blanks(text, section->heading.start + 1);
  const size_t start = skip_blanks(text, kind + strlen(section->kind));
  splice(rewrite, (TextRange){start, advance(text, start, strlen(section->name))}, "%s", name);
}

void rewrite_remove(Rewrite* const rewrite, const Section* const section)
{
  const char* const text = rewrite->text;
  const size_t line = start_of_line(text, section->heading.start);
  const size_t size = strlen(rewrite->line_end);
  const bool follows_empty_line = line > size && start_of_line(text, line - size) == line - size &&
                                  !strncmp(text + line - size, rewrite->line_end, size) &&
                                  start_of_next_line(text, line - size - 1) == line - size;
  if (follows_empty_line && !has_comment_after(text, section->heading.end)) {
    erase(rewrite, (TextRange){line - size, line});
  }
  erase_line(rewrite, section->heading);
  for (size_t i = 0; i < section->entry_count; ++i) {
    remove_entry(rewrite, &section->entries[i]);
  }
}

static TextRange end_of(const char* const text)
{
  return (TextRange){strlen(text), strlen(text)};
}

void rewrite_append(Rewrite* const rewrite, const char* const kind, const char* const name)
{
  splice(rewrite, end_of(rewrite->text), "%s[%s%s%s]%s", *rewrite->text ? rewrite->line_end : "",
         kind, *name ? " " : "", name, rewrite->line_end);
}

void rewrite_append_entry(Rewrite* const rewrite, const char* const key, const char* const value)
{
  const char* const quote = quote_for(rewrite, key, value);
  splice(rewrite, end_of(rewrite->text), "%s = %s%s%s%s", key, quote, value, quote,
         rewrite->line_end);
  ++rewrite->entry_count;
}

// The new text

/// An insertion comes before a removal that starts at its place.
static int compare_splices(const void* const first, const void* const second)
{
  const Splice* const a = first;
  const Splice* const b = second;
  if (a->range.start != b->range.start) {
    return a->range.start < b->range.start ? -1 : 1;
  }
  if (a->range.end != b->range.end) {
    return a->range.end < b->range.end ? -1 : 1;
  }
  return a->order < b->order ? -1 : 1;
}

static void write_spliced(const Rewrite* const rewrite, FILE* const out)
{
  const char* const text = rewrite->text;
  size_t done = 0;
  char last = '\n';
  for (size_t i = 0; rewrite->splices && i < rewrite->splice_count; ++i) {
    const Splice* const each = &rewrite->splices[i];
    if (each->range.start > done) {
      fwrite(text + done, 1, each->range.start - done, out);
      last = text[each->range.start - 1];
    }
    const size_t length = strlen(each->text);
    if (length) {
      // The last line of a file may lack its end, and a new line must not join it.
      const bool is_line = strchr(line_ends, each->text[length - 1]);
      fprintf(out, "%s%s", is_line && !strchr(line_ends, last) ? rewrite->line_end : "",
              each->text);
      last = each->text[length - 1];
    }
    done = each->range.end;
  }
  fputs(text + done, out);
}

/// A list that ends in a comma takes in a line such as "key: value" once that follows it.
static bool check_entries(const Rewrite* const rewrite, const char* const text)
{
  Document document = {0};
  Error ignored;
  const bool is_same = document_parse(&document, text, "", &ignored) &&
                       count_entries(&document) == rewrite->entry_count;
  document_clear(&document);
  return is_same || error_set(rewrite->error, "this would change the meaning of other lines, or "
                                              "pass a limit; make it in a text editor");
}

static char* apply_splices(const Rewrite* const rewrite)
{
  if (rewrite->splices) {
    qsort(rewrite->splices, rewrite->splice_count, sizeof(Splice), compare_splices);
  }
  char* text = NULL;
  size_t size = 0;
  FILE* const out = open_memstream(&text, &size);
  if (out) {
    write_spliced(rewrite, out);
  }
  const bool is_written = (out && !fclose(out)) || error_set(rewrite->error, "out of memory");
  if (!is_written || !check_entries(rewrite, text)) {
    free(text);
    return NULL;
  }
  return text;
}

char* rewrite_finish(Rewrite* const rewrite)
{
  char* const text = rewrite->has_failed ? NULL : apply_splices(rewrite);
  for (size_t i = 0; i < rewrite->splice_count; ++i) {
    free(rewrite->splices[i].text);
  }
  free(rewrite->splices);
  document_clear(&rewrite->document);
  return text;
}
