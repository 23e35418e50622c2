// SPDX-License-Identifier: ISC

#include "companion/base/log.h"

#include "companion/base/spool.h"

#include <ctype.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
  BACKLOG_BYTES = 65536 // What a paused terminal finds when it goes on.
};

// Keeps a line in order with other output if the terminal is only busy, yet does not show in the
// lights.
static const double patience_seconds = 0.05;

// How long a stalled terminal may hold up the end of the program.
static const double closing_seconds = 0.5;

static Spool* _Atomic spool; ///< From the first log_line() on.

typedef struct {
  char text[1040];
} LogLine;

__attribute__((format(printf, 1, 0))) static LogLine compose(const char* const format,
                                                             va_list arguments)
{
  char message[1024];
  vsnprintf(message, sizeof message, format, arguments);

  // Names come from files and the network, and must not steer the terminal.
  for (char* c = message; *c; ++c) {
    if (iscntrl((unsigned char)*c)) {
      *c = '?';
    }
  }
  LogLine line;
  snprintf(line.text, sizeof line.text, "chordlight: %s\n", message);
  return line;
}

static void flush_at_exit(void)
{
  spool_flush(spool, closing_seconds);
}

static void start_spool(void)
{
  spool = spool_new(STDERR_FILENO, BACKLOG_BYTES);
  if (spool) {
    atexit(flush_at_exit);
  }
}

void log_line(const char* const format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  const LogLine line = compose(format, arguments);
  va_end(arguments);

  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, start_spool);
  if (spool) {
    const bool is_stalled = !spool_flush(spool, 0);
    spool_put(spool, line.text, strlen(line.text));
    spool_flush(spool, is_stalled ? 0 : patience_seconds);
  }
}

void log_failure(const char* const format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  const LogLine line = compose(format, arguments);
  va_end(arguments);

  if (spool) {
    spool_flush(spool, closing_seconds);
  }
  fputs(line.text, stderr);
}
