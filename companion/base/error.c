// SPDX-License-Identifier: ISC

#include "companion/base/error.h"

#include "companion/base/utf8.h"

#include <stdarg.h>
#include <stdio.h>

bool error_set(Error* const error, const char* const format, ...)
{
  Error raw;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(raw.text, sizeof raw.text, format, arguments);
  va_end(arguments);

  // A quoted value may hold anything, and a format such as "%.40s" may cut a character in two.
  utf8_copy_printable(error->text, sizeof error->text, raw.text);
  return false;
}

bool error_locate(Error* const error, const char* const format, ...)
{
  const Error cause = *error;
  Error place;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(place.text, sizeof place.text, format, arguments);
  va_end(arguments);
  return error_set(error, "%s: %s", place.text, cause.text);
}
