// SPDX-License-Identifier: ISC

// Written by training/train.py. Do not edit.

// clang-format off

#ifndef LIB_NOTES_WEIGHTS_H
#define LIB_NOTES_WEIGHTS_H

enum {
  NETWORK_PLACES = 2,
  NETWORK_SHAPES = 8,
  NETWORK_BROAD = 2,
  NETWORK_HARMONICS = 16,
  NETWORK_MEMORIES = 8,
  NETWORK_VOICES = 12,
  NETWORK_CHORDS = 24,
  NETWORK_STATES = 12,
};

#define NETWORK_SLOWEST_RATE 0.04F

// A layer's inputs, as TAP(semitones above the output, channel).
#define NETWORK_SHAPE_TAPS(TAP) \
  TAP(0,0), TAP(0,1), TAP(0,2), TAP(0,3), TAP(0,4), TAP(0,5), TAP(0,6), TAP(0,7), TAP(0,8), \
  TAP(0,9), TAP(0,10), TAP(0,11), TAP(0,12), TAP(0,13), TAP(-1,0), TAP(-1,1), TAP(-1,2), \
  TAP(-1,3), TAP(-1,4), TAP(-1,5), TAP(1,0), TAP(1,1), TAP(1,2), TAP(1,3), TAP(1,4), TAP(1,5)

#define NETWORK_HARMONIC_TAPS(TAP) \
  TAP(0,0), TAP(0,1), TAP(0,2), TAP(0,3), TAP(0,4), TAP(0,5), TAP(0,6), TAP(0,7), TAP(0,8), \
  TAP(0,9), TAP(0,10), TAP(0,11), TAP(-12,0), TAP(-12,1), TAP(-12,2), TAP(-12,3), TAP(-12,4), \
  TAP(-12,5), TAP(-12,6), TAP(-12,7), TAP(12,0), TAP(12,1), TAP(12,2), TAP(12,3), TAP(12,4), \
  TAP(12,5), TAP(12,6), TAP(12,7), TAP(19,0), TAP(19,1), TAP(19,2), TAP(19,3), TAP(19,4), \
  TAP(19,5), TAP(19,6), TAP(19,7), TAP(-19,0), TAP(-19,1), TAP(-19,2), TAP(-19,3), TAP(24,0), \
  TAP(24,1), TAP(24,2), TAP(24,3), TAP(28,0), TAP(28,1), TAP(28,2), TAP(28,3), TAP(-1,4), \
  TAP(-1,5), TAP(-1,6), TAP(-1,7), TAP(1,4), TAP(1,5), TAP(1,6), TAP(1,7), TAP(-34,0), \
  TAP(-34,1), TAP(-31,0), TAP(-31,1), TAP(-28,0), TAP(-28,1), TAP(-24,0), TAP(-24,1), TAP(-7,0), \
  TAP(-7,1), TAP(-5,0), TAP(-5,1), TAP(-2,0), TAP(-2,1), TAP(2,0), TAP(2,1), TAP(5,0), TAP(5,1), \
  TAP(7,0), TAP(7,1), TAP(31,0), TAP(31,1), TAP(34,0), TAP(34,1), TAP(36,0), TAP(36,1)

#define NETWORK_CHORD_TAPS(TAP) \
  TAP(0,0), TAP(0,1), TAP(0,2), TAP(0,3), TAP(0,4), TAP(0,5), TAP(0,6), TAP(0,7), TAP(0,8), \
  TAP(0,9), TAP(0,10), TAP(0,11), TAP(1,0), TAP(1,1), TAP(1,2), TAP(2,0), TAP(2,1), TAP(2,2), \
  TAP(3,0), TAP(3,1), TAP(3,2), TAP(4,0), TAP(4,1), TAP(4,2), TAP(5,0), TAP(5,1), TAP(5,2), \
  TAP(6,0), TAP(6,1), TAP(6,2), TAP(7,0), TAP(7,1), TAP(7,2), TAP(8,0), TAP(8,1), TAP(8,2), \
  TAP(9,0), TAP(9,1), TAP(9,2), TAP(10,0), TAP(10,1), TAP(10,2), TAP(11,0), TAP(11,1), TAP(11,2)

// A layer's weights are a row of biases, then a row for each input.
extern const float network_place_values[2 * 80];
extern const float network_shape_weights[27 * 8];
extern const float network_harmonic_weights[83 * 16];
extern const float network_memory_weights[17 * 16];
extern const float network_voice_weights[25 * 12];
extern const float network_salience_weights[13 * 1];
extern const float network_chord_weights[46 * 24];
extern const float network_state_weights[49 * 24];
extern const float network_verdict_weights[37 * 2];

#endif
