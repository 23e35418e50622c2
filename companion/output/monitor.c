// SPDX-License-Identifier: ISC

#include "companion/output/monitor.h"

#include "companion/base/clock.h"
#include "companion/base/log.h"

#include <math.h>

static const double window_seconds = 1;

static void advance_windows(Monitor* const monitor, const double now)
{
  if (now >= monitor->window_times[1] + window_seconds) {
    monitor->window_times[0] = monitor->window_times[1];
    monitor->window_frames[0] = monitor->window_frames[1];
    monitor->window_times[1] = now;
    monitor->window_frames[1] = monitor->health.frames_sent;
  }
}

void monitor_init(Monitor* const monitor, const char* const name)
{
  const double now = clock_now();
  *monitor = (Monitor){.name = name, .good_since = INFINITY, .window_times = {now, now}};
  pthread_mutex_init(&monitor->mutex, NULL);
}

void monitor_destroy(Monitor* const monitor)
{
  pthread_mutex_destroy(&monitor->mutex);
}

void monitor_opened(Monitor* const monitor)
{
  pthread_mutex_lock(&monitor->mutex);
  if (monitor->health.state == OUTPUT_CONNECTING) {
    monitor->health.state = OUTPUT_UP;
  }
  pthread_mutex_unlock(&monitor->mutex);
}

void monitor_sent(Monitor* const monitor, const double proof_seconds)
{
  const double now = clock_now();
  pthread_mutex_lock(&monitor->mutex);
  advance_windows(monitor, now);
  ++monitor->health.frames_sent;
  monitor->good_since = fmin(monitor->good_since, now);
  const bool is_back =
      monitor->health.state == OUTPUT_DOWN && now >= monitor->good_since + proof_seconds;
  if (is_back) {
    monitor->health.state = OUTPUT_UP;
    monitor->health.problem.text[0] = '\0';
  }
  pthread_mutex_unlock(&monitor->mutex);

  if (is_back) {
    log_line("%s is up", monitor->name);
  }
}

void monitor_failed(Monitor* const monitor, const Error* const problem)
{
  pthread_mutex_lock(&monitor->mutex);
  const bool is_news = monitor->health.state != OUTPUT_DOWN;
  monitor->health.state = OUTPUT_DOWN;
  monitor->health.problem = *problem;
  monitor->good_since = INFINITY;
  pthread_mutex_unlock(&monitor->mutex);

  if (is_news) {
    log_line("%s is down (still trying): %s", monitor->name, problem->text);
  }
}

OutputHealth monitor_health(Monitor* const monitor)
{
  pthread_mutex_lock(&monitor->mutex);
  const double now = clock_now();
  advance_windows(monitor, now);
  OutputHealth health = monitor->health;
  const double seconds = fmax(now - monitor->window_times[0], window_seconds);
  health.fps = (double)(health.frames_sent - monitor->window_frames[0]) / seconds;
  pthread_mutex_unlock(&monitor->mutex);
  return health;
}
