// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_SYNTH_H
#define COMPANION_AUDIO_SYNTH_H

#include <stddef.h>
#include <stdint.h>

enum {
  SYNTH_RATE_HZ = 48000,
  SYNTH_PARTIAL_COUNT = 4,
  SYNTH_VOICE_COUNT = 32
};

/// A sound made of a few harmonics and some hiss, which fade.
typedef struct {
  float partials[SYNTH_PARTIAL_COUNT]; ///< Amplitudes. The nth fades n times as fast as the first.
  float noise;                         ///< Amplitude.
  float attack_seconds;
  float decay_seconds;   ///< For the first partial to fall to 1/e while the note is held.
  float release_seconds; ///< The same after it.
  float drop;            ///< It starts this many times its pitch too high, as a drum skin does.
  float pan;             ///< From left at 0 to right at 1.
} Instrument;

typedef struct {
  const Instrument* instrument; ///< Null while the voice is free.
  float turn_radians;           ///< For each sample.
  float drop;
  float phase_cos, phase_sin;
  float attack, decay, release; ///< The three factors of its envelope.
  long held_count;              ///< Samples until the release.
} Voice;

/// A small polyphonic synthesiser. It starts out as zeros.
typedef struct {
  Voice voices[SYNTH_VOICE_COUNT];
  uint32_t noise_state;
} Synth;

/// Starts a note at a MIDI pitch, unless all the voices are busy.
void synth_play(Synth* synth, const Instrument* instrument, int pitch, float velocity,
                float seconds);

/// Writes the next samples.
void synth_render(Synth* synth, float* left, float* right, size_t count);

#endif
