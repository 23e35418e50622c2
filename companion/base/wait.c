// SPDX-License-Identifier: ISC

#include "companion/base/wait.h"

#include "companion/base/clock.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <poll.h>

int wait_milliseconds(const double deadline)
{
  return (int)fmin(fmax(ceil((deadline - clock_now()) * 1000), 0), INT_MAX);
}

bool wait_for_descriptor(const int fd, const short events, const double deadline)
{
  struct pollfd watched = {.fd = fd, .events = events};
  int count = 0;
  do {
    count = poll(&watched, 1, wait_milliseconds(deadline));
  } while (count < 0 && errno == EINTR);
  return count > 0;
}
