// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_DEMO_SONG_H
#define COMPANION_AUDIO_DEMO_SONG_H

#include "companion/audio/audio_file.h"
#include "companion/audio/synth.h"

enum {
  DEMO_SONG_BLOCK_SIZE = 3600
};

/// A short piece for keys, bass, flute and drums, in stereo at SYNTH_RATE_HZ. It starts as zeros.
typedef struct {
  Synth synth;
  size_t block_count;
  float left[DEMO_SONG_BLOCK_SIZE];
  float right[DEMO_SONG_BLOCK_SIZE];
} DemoSong;

/// Returns the next samples, valid until the next call. There are none once it has rung out.
AudioBlock demo_song_read(DemoSong* song);

#endif
