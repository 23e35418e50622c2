// SPDX-License-Identifier: ISC

#include "companion/base/text.h"

#include <ctype.h>
#include <iconv.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char utf8_mark[] = "\xEF\xBB\xBF";

enum {
  MAX_GROWTH = 4
}; // From one byte of UTF-8 to four of UTF-32.

static bool starts_with(const char* const bytes, const size_t size, const char* const start,
                        const size_t start_size)
{
  return size >= start_size && !memcmp(bytes, start, start_size);
}

Encoding text_encoding(const char* const bytes, const size_t size)
{
  static const struct {
    const char* mark;
    size_t size;
    const char* charset;
  } marks[] = {
      {"\xFF\xFE\0\0", 4, "UTF-32LE"},
      {"\0\0\xFE\xFF", 4, "UTF-32BE"},
      {"\xFF\xFE", 2, "UTF-16LE"},
      {"\xFE\xFF", 2, "UTF-16BE"},
      {utf8_mark, 3, NULL},
  };
  for (size_t i = 0; i < sizeof marks / sizeof *marks; ++i) {
    if (starts_with(bytes, size, marks[i].mark, marks[i].size)) {
      return (Encoding){marks[i].charset, true};
    }
  }
  // Our files start with an ASCII character, half of which is zero in UTF-16.
  if (size >= 2 && !bytes[0] != !bytes[1]) {
    return (Encoding){bytes[0] ? "UTF-16LE" : "UTF-16BE", false};
  }
  return (Encoding){NULL, false};
}

/// Appends converted bytes to `out`, which has room. Without a character set, they are copied.
static bool convert(const char* const from, const char* const to, const char* const bytes,
                    size_t size, char* const out, size_t* const used)
{
  if (!from || !to) {
    memcpy(out + *used, bytes, size);
    *used += size;
    return true;
  }
  iconv_t converter = iconv_open(to, from);
  if ((intptr_t)converter == -1) {
    return false;
  }
  char* source = (char*)bytes;
  char* end = out + *used;
  size_t room = MAX_GROWTH * size;
  const bool is_valid = iconv(converter, &source, &size, &end, &room) != (size_t)-1;
  iconv_close(converter);
  *used = (size_t)(end - out);
  return is_valid;
}

char* text_decode(const char* const bytes, const size_t size, Error* const error)
{
  return text_decode_from(bytes, size, text_encoding(bytes, size), error);
}

char* text_decode_from(const char* const bytes, const size_t size, const Encoding encoding,
                       Error* const error)
{
  char* const text = calloc(size + 1, encoding.charset ? MAX_GROWTH : 1);
  size_t length = 0;
  if (!text || !convert(encoding.charset, "UTF-8", bytes, size, text, &length) ||
      strlen(text) != length) {
    error_set(error, text ? "not a plain text file (save it as UTF-8 text)" : "out of memory");
    free(text);
    return NULL;
  }
  if (encoding.has_mark) {
    memmove(text, text + strlen(utf8_mark), length + 1 - strlen(utf8_mark));
  }
  return text;
}

char* text_encode(const char* const text, const Encoding encoding, size_t* const size,
                  Error* const error)
{
  const size_t mark_size = encoding.has_mark ? strlen(utf8_mark) : 0;
  char* const bytes = calloc(mark_size + strlen(text) + 1, MAX_GROWTH);
  *size = 0;
  if (!bytes || !convert("UTF-8", encoding.charset, utf8_mark, mark_size, bytes, size) ||
      !convert("UTF-8", encoding.charset, text, strlen(text), bytes, size)) {
    error_set(error, bytes ? "the text is not valid UTF-8" : "out of memory");
    free(bytes);
    return NULL;
  }
  return bytes;
}

char* text_trim(char* text)
{
  while (isspace((unsigned char)*text)) {
    ++text;
  }
  size_t length = strlen(text);
  while (length && isspace((unsigned char)text[length - 1])) {
    text[--length] = '\0';
  }
  return text;
}

static uint64_t fnv_1a(const char* const bytes, const size_t size)
{
  uint64_t hash = 0xCBF29CE484222325U;
  for (size_t i = 0; i < size; ++i) {
    hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3U;
  }
  return hash;
}

TextDigest text_digest(const char* const bytes, const size_t size)
{
  TextDigest digest;
  snprintf(digest.digits, sizeof digest.digits, "%016" PRIx64, fnv_1a(bytes, size));
  return digest;
}
