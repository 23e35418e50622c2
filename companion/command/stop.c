// SPDX-License-Identifier: ISC

#include "companion/command/stop.h"

#include "companion/base/clock.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/eventfd.h>

static atomic_bool stopping;
static atomic_bool suspending;
static int stop_descriptor = -1; ///< Readable for good once `stopping` is set.

void stop_request(void)
{
  stopping = true;
  eventfd_write(stop_descriptor, 1);
}

static void on_signal(const int number)
{
  const int saved_errno = errno;
  if (number == SIGTSTP) {
    suspending = true;
  } else {
    stop_request(); // NOLINT(bugprone-signal-handler): it only calls write()
  }
  errno = saved_errno;
}

bool stop_catch_signals(Error* const error)
{
  stop_descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  if (stop_descriptor < 0) {
    return error_set(error, "cannot start: %s; close other programs", strerror(errno));
  }

  // Dying of a closed pipe would leave the lights on.
  signal(SIGPIPE, SIG_IGN);

  static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP};
  const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
  for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; ++i) {
    struct sigaction before;
    sigaction(numbers[i], NULL, &before);
    const bool is_under_nohup = numbers[i] == SIGHUP && before.sa_handler == SIG_IGN;
    if (!is_under_nohup) {
      sigaction(numbers[i], &action, NULL);
    }
  }
  return true;
}

bool stop_requested(void)
{
  return stopping;
}

bool stop_wait(const int descriptor, const double until_seconds)
{
  struct pollfd watched[] = {{stop_descriptor, POLLIN, 0}, {descriptor, POLLIN, 0}};
  const struct timespec timeout = clock_timespec(fmax(until_seconds - clock_now(), 0));
  ppoll(watched, 2, &timeout, NULL);
  return !stopping;
}

bool stop_suspension_requested(void)
{
  return atomic_exchange(&suspending, false);
}
