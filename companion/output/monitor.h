// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_MONITOR_H
#define COMPANION_OUTPUT_MONITOR_H

#include "companion/output/health.h"

#include <pthread.h>

/// Keeps an output's health, and logs its changes. One thread reports, and any may read.
typedef struct {
  pthread_mutex_t mutex;
  const char* name;
  OutputHealth health;
  double good_since;         ///< When things began to go well, or infinity while they do not.
  double window_times[2];    ///< When the last two windows for the frame rate began, older first,
  uint64_t window_frames[2]; ///< and the count of frames then.
} Monitor;

/// `name` must outlive the monitor.
void monitor_init(Monitor* monitor, const char* name);

void monitor_destroy(Monitor* monitor);

/// Reports that the link is open. That is enough at the start, but not after a failure.
void monitor_opened(Monitor* monitor);

/// Reports a frame that went well. After `proof_seconds` of those, the device is back.
void monitor_sent(Monitor* monitor, double proof_seconds);

/// Reports a problem. Only the first of a row is logged.
void monitor_failed(Monitor* monitor, const Error* problem);

/// Returns the health, but for the dropped frames.
OutputHealth monitor_health(Monitor* monitor);

#endif
