// SPDX-License-Identifier: ISC

#ifndef CHORDLIGHT_STATUS_H
#define CHORDLIGHT_STATUS_H

#include <chordlight/api.h>

/// Why an object could not be made.
typedef enum {
  CHORDLIGHT_OK,
  CHORDLIGHT_NO_MEMORY,
  CHORDLIGHT_BAD_RATE,   ///< The sample rate is outside 8 to 384 kHz.
  CHORDLIGHT_BAD_SIZE,   ///< An FFT's size is no power of two, or too large.
  CHORDLIGHT_BAD_OPTION, ///< An option is outside its documented range.
} ChordlightStatus;

/// Returns a status in words, as a static string.
CHORDLIGHT_API const char* chordlight_status_text(ChordlightStatus status);

#endif
