// SPDX-License-Identifier: ISC

// The inside of the octave DFT, for its own sources and for the analyser, which reads its sums.

#ifndef LIB_DFT_DFT_H
#define LIB_DFT_DFT_H

#include "lib/dft/halfband.h"
#include "lib/dft/sine_table.h"

#include <chordlight/dft.h>

/// See lib/kernel/kernels.h, which knows every stage, and so cannot be included from here.
typedef struct Kernels Kernels;

enum {
  DFT_MOST_OCTAVES = 10,
  DFT_MOST_STAGES = 16,

  /// Each octave also computes the bin below and the bin above it. Octaves differ in delay, so only
  /// sums of the same octave can be subtracted from each other.
  DFT_GUARD_BINS = 1,
};

/// The signal at one sample rate. Stage `n` runs at the input's rate over 2^n.
typedef struct {
  float* samples;
  size_t history;  ///< Samples kept before `start`, for the filter and for sliding windows.
  size_t start;    ///< The first sample that is not yet summed.
  size_t end;      ///< Where the next sample goes.
  size_t limit;    ///< The last `start` that leaves room for all that may arrive.
  unsigned odd;    ///< 1 when a sample before `start` still waits for its pair.
  Halfband filter; ///< Toward the next stage.
} DftStage;

typedef struct {
  unsigned stage;
  bool owns_table; ///< Otherwise it shares the table of the octave above.
  SineTable table;
  float* sums;

  // Only for a sliding window. See sliding.c.
  size_t window; ///< In samples of its stage.
  size_t filled;
  float* leaving;
  float* window_turn;
} Octave;

struct ChordlightDft {
  ChordlightDftOptions options;
  const Kernels* kernels;
  uint32_t hop_count; ///< Wraps.
  unsigned stage_count;
  DftStage stages[DFT_MOST_STAGES];
  Octave octaves[DFT_MOST_OCTAVES];
};

/// Like chordlight_dft_new(), on a chosen vector path.
ChordlightStatus dft_new(const ChordlightDftOptions* options, const Kernels* kernels,
                         ChordlightDft** dft);

/// Returns where the samples of the current hop go, with a spare vector after them.
static inline float* dft_hop_samples(const ChordlightDft* const dft)
{
  return dft->stages[0].samples + dft->stages[0].start;
}

/// Sums the hop at dft_hop_samples(), which must be whole. The caller flushes denormals.
void dft_advance(ChordlightDft* dft);

/// Returns a bin's window length in seconds. The bin may be a guard bin or have a fraction.
double dft_window_seconds(const ChordlightDft* dft, double bin);

/// Adds samples to an octave with a sliding window. The window's worth before them is read too.
void sliding_accumulate(const Kernels* kernels, Octave* octave, const float* samples, size_t count);

/// Writes the sum over the window for one lane of an octave.
void sliding_sum(const Octave* octave, size_t lane, float* re, float* im);

#endif
