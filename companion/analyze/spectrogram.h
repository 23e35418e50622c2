// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_SPECTROGRAM_H
#define COMPANION_ANALYZE_SPECTROGRAM_H

#include "companion/analyze/timeline.h"
#include "companion/audio/audio_file.h"

enum {
  SPECTROGRAM_LOWEST_NOTE = 24, ///< C1, as a MIDI number.
  SPECTROGRAM_NOTE_COUNT = 85,  ///< Up to C8.
  SPECTROGRAM_ROWS_PER_NOTE = 5,
  SPECTROGRAM_ROW_COUNT = SPECTROGRAM_NOTE_COUNT * SPECTROGRAM_ROWS_PER_NOTE,
};

/// The power in a song by time and pitch. The sides of stereo add as powers, and cannot cancel.
typedef struct Spectrogram Spectrogram;

/// Makes one that keeps at least `resolution` columns. Returns null when out of memory.
Spectrogram* spectrogram_new(const AudioInfo* song, size_t resolution);

/// Frees a spectrogram, which may be null.
void spectrogram_free(Spectrogram* spectrogram);

/// Takes the next samples.
void spectrogram_hear(Spectrogram* spectrogram, const AudioBlock* block);

/**
   Ends the song, and returns the rows, lowest first.

   A full-scale A4 has a power of 1. Each octave up gains 3 dB, so that bass does not hide the rest.
*/
const Timeline* spectrogram_finish(Spectrogram* spectrogram);

/// Returns the MIDI pitch at the middle of a row.
double spectrogram_row_pitch(double row);

/// Returns the frequency of a MIDI pitch.
double spectrogram_pitch_hz(double pitch);

#endif
