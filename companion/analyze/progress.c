// SPDX-License-Identifier: ISC

#include "companion/analyze/progress.h"

#include "companion/analyze/duration.h"
#include "companion/base/clock.h"
#include "companion/base/log.h"

#include <stdio.h>
#include <unistd.h>

static const double terminal_period_seconds = 0.2;
static const double log_period_seconds = 2;

Progress progress_start(const AudioInfo* const song, const double patience_seconds)
{
  return (Progress){song, "analysed", isatty(STDERR_FILENO), false, clock_now() + patience_seconds};
}

void progress_update(Progress* const progress, const uint64_t position)
{
  const double now = clock_now();
  if (now < progress->due_time) {
    return;
  }
  progress->due_time = now + (progress->in_place ? terminal_period_seconds : log_period_seconds);

  const AudioInfo* const song = progress->song;
  const Duration done = duration_text((double)position / song->rate_hz, 0);
  char whole[64] = "";
  if (song->length >= position) {
    snprintf(whole, sizeof whole, " of %s (%d%%)",
             duration_text((double)song->length / song->rate_hz, 0).text,
             (int)(100 * (double)position / (double)song->length));
  }
  if (progress->in_place) {
    fprintf(stderr, "\r%s %s%s\033[K", progress->verb, done.text, whole);
    progress->visible = true;
  } else {
    log_line("%s %s%s", progress->verb, done.text, whole);
  }
}

void progress_end(Progress* const progress)
{
  if (progress->visible) {
    fputs("\r\033[K", stderr);
    progress->visible = false;
  }
}
