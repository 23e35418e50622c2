// SPDX-License-Identifier: ISC

// Seeded music with known notes, for tests and benchmarks. It shares nothing with the training.

#ifndef TESTS_SUPPORT_MUSIC_H
#define TESTS_SUPPORT_MUSIC_H

#include <stddef.h>
#include <stdint.h>

enum {
  MUSIC_MOST_NOTES = 512
};

typedef struct {
  double onset, offset; ///< Seconds.
  double pitch;         ///< MIDI number.
  double amplitude;
  int partial_count; ///< 1 for a sine. More fall off like a sawtooth's, and stop at 3.9 kHz.
  double decay;      ///< Per second.
} MusicNote;

typedef struct {
  double rate_hz;
  size_t length;
  float* samples;
  size_t note_count;
  MusicNote notes[MUSIC_MOST_NOTES];
} Music;

/// Returns silence, for music_free().
Music* music_new(double rate_hz, double seconds);

void music_free(Music* music);

/// Returns a number from 0 up to 1, and moves the seed on.
double music_random(uint32_t* seed);

double music_hz(double pitch);

void music_add_note(Music* music, MusicNote note);

/// Adds a steady sine of amplitude 0.2.
void music_add_tone(Music* music, double onset, double offset, double pitch);

/// Adds white noise from `onset` on, which fades by `decay` a second.
void music_add_noise(Music* music, double onset, double amplitude, double decay, uint32_t seed);

/// Adds a kick drum on even beats, and a snare on odd ones. They sound the same at any rate.
void music_add_drum(Music* music, double onset, unsigned beat);

/// Returns a band's bass, chords, tune and drums, moved up by `semitones`.
Music* music_song(double rate_hz, double seconds, uint32_t seed, double semitones);

void music_scale(Music* music, double gain);

#endif
