// SPDX-License-Identifier: ISC

#include "companion/base/warnings.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void warnings_add(Warnings* const warnings, const char* const format, ...)
{
  Error line;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(line.text, sizeof line.text, format, arguments);
  va_end(arguments);

  for (size_t i = 0; i < warnings->count; ++i) {
    if (!strcmp(warnings->lines[i].text, line.text)) {
      return;
    }
  }
  Error* const lines = warnings->count < WARNINGS_MAX
                           ? reallocarray(warnings->lines, warnings->count + 1, sizeof(Error))
                           : NULL;
  if (!lines) {
    ++warnings->lost_count;
    return;
  }
  warnings->lines = lines;
  lines[warnings->count++] = line;
}

void warnings_print(const Warnings* const warnings, void (*const print)(const char*, ...))
{
  for (size_t i = 0; i < warnings->count; ++i) {
    print("warning: %s", warnings->lines[i].text);
  }
  if (warnings->lost_count) {
    print("warning: there are more than these %zu (mend them first)", warnings->count);
  }
}

void warnings_clear(Warnings* const warnings)
{
  free(warnings->lines);
  *warnings = (Warnings){0};
}
