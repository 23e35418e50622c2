// SPDX-License-Identifier: ISC

#include "companion/base/log.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

void log_line(const char* const format, ...)
{
  char line[1024];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(line, sizeof line, format, arguments);
  va_end(arguments);

  // Names come from files and the network, and must not steer the terminal.
  for (char* c = line; *c; ++c) {
    if (iscntrl((unsigned char)*c)) {
      *c = '?';
    }
  }
  fprintf(stderr, "chordlight: %s\n", line);
}
