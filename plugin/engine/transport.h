// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_TRANSPORT_H
#define PLUGIN_ENGINE_TRANSPORT_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/// What a host last told of its tempo and bar. All zeros is a host that has told nothing.
typedef struct {
  uint64_t position; ///< When it did, in samples since activation.
  double bar_place;  ///< Beats from the start of the bar, at that position.
  double beats_per_bar;
  double tempo_bpm; ///< At full speed.
  double speed;     ///< 1 while playing, and 0 while stopped.
} HostTransport;

static inline bool transport_is_known(const HostTransport* const transport)
{
  return transport->tempo_bpm > 0 && transport->beats_per_bar > 0;
}

static inline bool transport_is_rolling(const HostTransport* const transport)
{
  return transport->speed > 0 && transport_is_known(transport);
}

/// Returns the beats from the start of the bar at a later position.
static inline double transport_bar_place(const HostTransport* const transport,
                                         const uint64_t position, const double rate_hz)
{
  if (!transport_is_rolling(transport)) {
    return transport->bar_place;
  }
  const double minutes = (double)(position - transport->position) / (60 * rate_hz);
  const double beats = transport->bar_place + minutes * transport->speed * transport->tempo_bpm;
  return fmod(beats, transport->beats_per_bar);
}

#endif
