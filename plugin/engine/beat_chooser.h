// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_BEAT_CHOOSER_H
#define PLUGIN_ENGINE_BEAT_CHOOSER_H

#include "plugin/engine/transport.h"
#include "wire/ports.h"

/// Gives frames the beat of the audio or of the host, with one count across any change of source.
typedef struct {
  double rate_hz;
  HostTransport transport; ///< The caller keeps it up to date.

  uint64_t position;       ///< Of the last frame.
  uint32_t heard_count;    ///< The audio's own beats.
  float host_place;        ///< In the host's bar at the last frame, or negative while it stands.
  float agreement_seconds; ///< For how long the music has kept to the host's grid, or has not.
  bool agrees;

  uint32_t beat_count;
  uint64_t beat_position; ///< Of the last beat that was counted,
  bool host_gave_beat;    ///< and its source.
} BeatChooser;

/// Replaces a frame's beat, which is the audio's, as `source` asks. Real-time safe.
void beat_chooser_apply(BeatChooser* chooser, BeatSource source, ChordlightFrame* frame);

#endif
