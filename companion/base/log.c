// SPDX-License-Identifier: ISC

#include "companion/base/log.h"

#include "companion/base/clock.h"
#include "companion/base/wait.h"

#include <ctype.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

// Long enough for a terminal that is only busy, and short enough not to show in the lights.
static const double patience_seconds = 0.05;

__attribute__((format(printf, 1, 0))) static void print(const char* const format, va_list arguments)
{
  char line[1024];
  vsnprintf(line, sizeof line, format, arguments);

  // Names come from files and the network, and must not steer the terminal.
  for (char* c = line; *c; ++c) {
    if (iscntrl((unsigned char)*c)) {
      *c = '?';
    }
  }
  fprintf(stderr, "chordlight: %s\n", line);
}

void log_line(const char* const format, ...)
{
  if (wait_for_descriptor(STDERR_FILENO, POLLOUT, clock_now() + patience_seconds)) {
    va_list arguments;
    va_start(arguments, format);
    print(format, arguments);
    va_end(arguments);
  }
}

void log_failure(const char* const format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  print(format, arguments);
  va_end(arguments);
}
