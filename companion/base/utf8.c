// SPDX-License-Identifier: ISC

#include "companion/base/utf8.h"

#include <stdint.h>
#include <string.h>

static bool is_continuation(const char byte)
{
  return ((unsigned char)byte & 0xC0) == 0x80;
}

/// Returns the length of the UTF-8 character at the start of a string, or 0 if it is invalid.
static size_t character_size(const char* const text)
{
  const unsigned char lead = (unsigned char)text[0];
  if (lead < 0x80) {
    return 1;
  }
  const size_t size = 2 + (lead >= 0xE0) + (lead >= 0xF0);
  uint32_t code = lead & (0xFFU >> size);
  for (size_t i = 1; i < size; ++i) {
    if (!is_continuation(text[i])) {
      return 0;
    }
    code = code << 6 | ((unsigned char)text[i] & 0x3FU);
  }
  static const uint32_t least_code[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  return lead >= 0xC0 && code >= least_code[size] && code <= 0x10FFFF && !is_surrogate ? size : 0;
}

bool utf8_is_valid(const char* text)
{
  while (*text && character_size(text)) {
    text += character_size(text);
  }
  return !*text;
}

static bool starts_with_control(const char* const text)
{
  const unsigned char* const bytes = (const unsigned char*)text;
  return bytes[0] < 0x20 || bytes[0] == 0x7F || (bytes[0] == 0xC2 && bytes[1] < 0xA0);
}

bool utf8_has_control(const char* text)
{
  while (*text && !starts_with_control(text)) {
    ++text;
  }
  return *text;
}

void utf8_copy_printable(char* const copy, const size_t size, const char* text)
{
  size_t used = 0;
  while (*text) {
    const size_t source_size = character_size(text);
    const bool is_printable = source_size && !starts_with_control(text);
    const size_t copied = is_printable ? source_size : 1;
    if (used + copied >= size) {
      break;
    }
    memcpy(copy + used, is_printable ? text : "?", copied);
    used += copied;
    text += source_size ? source_size : 1;
  }
  copy[used] = '\0';
}
