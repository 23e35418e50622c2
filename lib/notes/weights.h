// SPDX-License-Identifier: ISC

// Written by training/train.py. Do not edit.

// clang-format off

#ifndef LIB_NOTES_WEIGHTS_H
#define LIB_NOTES_WEIGHTS_H

#include <stdint.h>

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

extern const float network_places[];

extern const int16_t network_shape_taps[];
extern const float network_shape_weights[];
#define NETWORK_SHAPE_LAYER \
  (Layer){8, 4, 20, network_shape_taps, network_shape_weights}

extern const int16_t network_harmonic_taps[];
extern const float network_harmonic_weights[];
#define NETWORK_HARMONIC_LAYER \
  (Layer){16, 4, 46, network_harmonic_taps, network_harmonic_weights}

extern const int16_t network_news_taps[];
extern const float network_news_weights[];
#define NETWORK_NEWS_LAYER \
  (Layer){8, 4, 10, network_news_taps, network_news_weights}

extern const int16_t network_gate_taps[];
extern const float network_gate_weights[];
#define NETWORK_GATE_LAYER \
  (Layer){8, 4, 10, network_gate_taps, network_gate_weights}

extern const int16_t network_voice_taps[];
extern const float network_voice_weights[];
#define NETWORK_VOICE_LAYER \
  (Layer){12, 4, 18, network_voice_taps, network_voice_weights}

extern const int16_t network_salience_taps[];
extern const float network_salience_weights[];
#define NETWORK_SALIENCE_LAYER \
  (Layer){1, 1, 36, network_salience_taps, network_salience_weights}

extern const int16_t network_chord_taps[];
extern const float network_chord_weights[];
#define NETWORK_CHORD_LAYER \
  (Layer){24, 24, 45, network_chord_taps, network_chord_weights}

extern const int16_t network_state_taps[];
extern const float network_state_weights[];
#define NETWORK_STATE_LAYER \
  (Layer){24, 24, 48, network_state_taps, network_state_weights}

extern const int16_t network_verdict_taps[];
extern const float network_verdict_weights[];
#define NETWORK_VERDICT_LAYER \
  (Layer){2, 2, 36, network_verdict_taps, network_verdict_weights}

#endif
