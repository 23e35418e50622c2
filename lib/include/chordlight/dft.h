// SPDX-License-Identifier: ISC

#ifndef CHORDLIGHT_DFT_H
#define CHORDLIGHT_DFT_H

#include <chordlight/api.h>
#include <chordlight/status.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
   A running spectrum whose bins are evenly spaced in pitch: the octave-decimated DFT.

   One thread at a time may use it. All but making and freeing one is real-time safe.
*/
typedef struct ChordlightDft ChordlightDft;

/// How a bin forgets.
typedef enum {
  CHORDLIGHT_WINDOW_LEAKY,   ///< Samples fade by 1/e in each window length.
  CHORDLIGHT_WINDOW_SLIDING, ///< Samples count fully for one window length, then not at all.
} ChordlightWindow;

/// How the sample rate is halved between octaves.
typedef enum {
  CHORDLIGHT_DECIMATE_HALFBAND, ///< Keeps aliases 60 dB down.
  CHORDLIGHT_DECIMATE_PAIRS,    ///< Adds pairs of samples: quicker, but high sounds alias.
} ChordlightDecimation;

/// What to compute. Start from chordlight_dft_defaults().
typedef struct {
  double rate_hz;           ///< From 8 to 384 kHz.
  float tuning_hz;          ///< The frequency of A4, from 400 to 480.
  float lowest_note;        ///< The MIDI pitch of bin 0, from 0 up.
  uint32_t octave_count;    ///< From 1 to 10, each starting below half the rate.
  uint32_t bins_per_octave; ///< From 1 to 192.
  uint32_t hop;             ///< Samples between results, from 1 to 65,536.

  /// The window's length, from 1 ms to 2 s.
  float window_seconds;

  /// Shortens the window of high bins to this many periods, from 1 up. 0 shortens none.
  float window_cycles;

  /// The rate is never halved below this, since a filter at a low rate delays the bass.
  float slowest_rate_hz;

  ChordlightWindow window;
  ChordlightDecimation decimation;

  /// Evens the work at small hops: the n-th halved rate is visited only every 2^n hops.
  bool staggered;

  /// Estimates magnitudes without a square root, within 4%.
  bool approximate;

  uint32_t reserved[8]; ///< For later options. Must be 0.
} ChordlightDftOptions;

/// A local maximum of a spectrum.
typedef struct {
  float bin;       ///< Its place, with a fraction.
  float magnitude; ///< Its height at that place.
  float spread;    ///< The standard deviation, in bins, of a bell curve as sharp as it is.
} ChordlightPeak;

/// Returns what the analyser uses: C1 to B7 in quarter tones, about 60 times a second.
CHORDLIGHT_API ChordlightDftOptions chordlight_dft_defaults(double rate_hz);

/// Makes a DFT. On failure, `*dft` is null.
CHORDLIGHT_API ChordlightStatus chordlight_dft_new(const ChordlightDftOptions* options,
                                                   ChordlightDft** dft);

/// Frees a DFT, which may be null.
CHORDLIGHT_API void chordlight_dft_free(ChordlightDft* dft);

/// Forgets all that was heard.
CHORDLIGHT_API void chordlight_dft_reset(ChordlightDft* dft);

/// Moves every bin to a new A4, clamped to the option's range. The bins settle within a window.
CHORDLIGHT_API void chordlight_dft_tune(ChordlightDft* dft, float tuning_hz);

/// Returns the number of bins. Bin 0 is the lowest.
CHORDLIGHT_API size_t chordlight_dft_bin_count(const ChordlightDft* dft);

/// Returns the frequency at a bin, which may have a fraction.
CHORDLIGHT_API double chordlight_dft_bin_hz(const ChordlightDft* dft, double bin);

/**
   Hears up to `count` finite samples, stopping early where a hop ends. Returns how many it took.

   `*hop_ended` tells whether there is a new result to read.
*/
CHORDLIGHT_API size_t chordlight_dft_feed(ChordlightDft* dft, const float* samples, size_t count,
                                          bool* hop_ended);

/// Writes each bin's magnitude: a steady sine's amplitude at its frequency, or 0 past half the
/// rate.
CHORDLIGHT_API void chordlight_dft_magnitudes(const ChordlightDft* dft, float* magnitudes);

/**
   Writes each bin's phase, from -pi to pi.

   A steady cosine at a bin's frequency gives its argument at the newest sample of the last hop.
*/
CHORDLIGHT_API void chordlight_dft_phases(const ChordlightDft* dft, float* radians);

/// Writes a spectrum's peaks, lowest first and `capacity` at most, and returns how many it wrote.
CHORDLIGHT_API size_t chordlight_find_peaks(const float* magnitudes, size_t bin_count,
                                            ChordlightPeak* peaks, size_t capacity);

#endif
