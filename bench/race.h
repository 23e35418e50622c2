// SPDX-License-Identifier: ISC

// Times several kinds of work beside each other.

#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include "bench/timer.h"
#include "tests/support/music.h"

#include <chordlight/dft.h>

enum {
  BENCH_RATE_HZ = 48000
};

/// One kind of work: something that takes a piece of music in blocks.
typedef struct Runner {
  void (*run)(const struct Runner* runner, const float* samples, size_t count);
  void (*destroy)(void* state);
  void* state;
  const Music* music;
  size_t block;
  double seconds; ///< The best time for the whole of the music, after race().
} Runner;

/// Lets the runners take turns, each keeping its best time, and then frees their states.
void race(Runner* runners, size_t count, int rounds);

/// The yardstick: FFTW's 8192-point spectrum, windowed and with magnitudes, every 512 samples.
Runner fftw_runner(const Music* music);

/// A plugin of the build tree with its initial settings, and with the events port connected.
Runner plugin_runner(const Music* music, const char* uri, size_t block);

/// The same for the plugin binary at a path, which has the same ports.
Runner other_plugin_runner(const Music* music, const char* path, const char* uri, size_t block);

/// aubio's tempo tracker alone, with a window of 1,024 samples every 512.
Runner aubio_runner(const Music* music);

/// The whole analyser on a vector path by rank.
Runner analyser_runner(const Music* music, unsigned rank);

/// The DFT alone on a vector path by rank, with its magnitudes read after each hop.
Runner dft_runner(const Music* music, const ChordlightDftOptions* options, unsigned rank);

/// Makes a DFT runner also read the phases, or find the peaks, after each hop.
void dft_runner_read_more(const Runner* runner, bool phases, bool peaks);

/// Returns the multiply-adds that a DFT runner's sums and filters need for its music.
double dft_multiply_adds(const Runner* runner);

/// Returns how many multiply-adds this core can do in a second, at best.
double peak_multiply_adds(void);

#endif
