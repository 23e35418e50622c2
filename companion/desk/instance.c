// SPDX-License-Identifier: ISC

#include "companion/desk/instance.h"

#include "companion/base/clock.h"
#include "companion/base/file.h"
#include "companion/base/log.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const double patience_seconds = 20;
static const double retry_seconds = 0.05;

static bool read_url(const Home* const home, char* const url, const size_t url_size)
{
  Error ignored;
  size_t size = 0;
  char* const text = file_read(home->url, url_size - 1, &size, &ignored);
  if (text) {
    memcpy(url, text, size + 1);
  }
  free(text);
  return text && size;
}

static Instance await_turn(const int folder, const Home* const home, char* const url,
                           const size_t url_size, Error* const error)
{
  for (const double deadline = clock_now() + patience_seconds; clock_now() < deadline;) {
    if (!flock(folder, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK) {
      return INSTANCE_FIRST; // A file system without locks must not keep the lights off.
    }
    // Whoever has only just taken the lock has yet to remove the URL of a killed console.
    clock_sleep_until(clock_now() + retry_seconds);
    if (read_url(home, url, url_size)) {
      return INSTANCE_OTHER;
    }
  }
  error_set(error, "another console is running but does not answer; end it, and try again");
  return INSTANCE_FAILED;
}

Instance instance_claim(const Home* const home, char* const url, const size_t url_size,
                        Error* const error)
{
  const int folder = open(home->state_folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) {
    error_set(error, "%.800s: %s; set XDG_STATE_HOME to another folder", home->state_folder,
              strerror(errno));
    return INSTANCE_FAILED;
  }
  const Instance instance = await_turn(folder, home, url, url_size, error);
  if (instance != INSTANCE_FIRST) {
    close(folder);
    return instance;
  }
  instance_publish(home, NULL);
  fchmod(folder, S_IRWXU); // Its files hold tokens.
  file_sweep(home->state_folder);
  return instance;
}

void instance_publish(const Home* const home, const char* const url)
{
  Error error;
  if (!url) {
    unlink(home->url);
  } else if (!file_write_atomically(home->url, url, strlen(url), home->url, &error)) {
    log_line("%s", error.text);
  }
}
