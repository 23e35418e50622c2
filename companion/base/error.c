// SPDX-License-Identifier: ISC

#include "companion/base/error.h"

#include <stdarg.h>
#include <stdio.h>

bool error_set(Error* const error, const char* const format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->text, sizeof error->text, format, arguments);
  va_end(arguments);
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
