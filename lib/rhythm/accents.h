// SPDX-License-Identifier: ISC

// What may mark a beat: attacks, new notes and changes of harmony, whatever the music's level.

#ifndef LIB_RHYTHM_ACCENTS_H
#define LIB_RHYTHM_ACCENTS_H

#include "lib/spectrum/spectrum.h"

enum {
  ACCENT_BANDS = 10,    ///< Of eight semitones each.
  ACCENT_REGISTERS = 2, ///< The bass, and all above it.
  ACCENT_MEMORIES = 3,  ///< Spans of time over which harmony is compared.
};

/// All are 0 in silence, and grow with the logarithm of what they measure, or stay below 1.
typedef struct {
  float attack[ACCENT_BANDS];  ///< The rise over the last moment.
  float novelty[ACCENT_BANDS]; ///< The rise of steady partials over the last second.
  float level[ACCENT_BANDS];
  float wide_attack[WIDE_BAND_COUNT];
  float wide_level[WIDE_BAND_COUNT];
  float harmonic_change[ACCENT_REGISTERS][ACCENT_MEMORIES - 1];
} Accents;

typedef struct {
  VECTOR_ALIGNED float brief_envelope[NOTE_COUNT]; ///< Powers.
  float long_envelope[NOTE_COUNT];
  float chroma[ACCENT_REGISTERS][ACCENT_MEMORIES][CLASS_SLOTS];
  float wide_envelope[CLASS_SLOTS];
  float wide_reference[CLASS_SLOTS];
  float reference_power; ///< Of the strongest partial, on average over the last seconds.
} AccentDetector;

/// Follows one step.
typedef void AccentKernel(AccentDetector* detector, const Spectrum* spectrum, Accents* accents);

#endif
