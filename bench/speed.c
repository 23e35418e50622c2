// SPDX-License-Identifier: ISC

// Times the plugin and the DFT, and prints rows of a table.
//
//   --clang PLUGIN  prints how the plugin at that path, built by Clang, compares with this build's
//   --options       prints what each option of the DFT costs, and how far it moves the result
//   --scaling       prints times against the input's length and the number of bins, as CSV

#include "bench/race.h"
#include "lib/simd/cpu.h"
#include "wire/uris.h"

#include <math.h>
#include <stdio.h>

enum {
  ROUNDS = 40,
  SONG_SECONDS = 10,
  SHORT_BLOCK = 64
};

static int compare_doubles(const void* const a, const void* const b)
{
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

// Returns the 99.9th percentile of a block's time over its duration. The music is out of tune, so
// that retuning, the dearest thing that a block can do, is among the work.
static double slowest_blocks(void)
{
  Music* const song = music_song(BENCH_RATE_HZ, 25, 2, 0.4);
  const Runner runner = plugin_runner(song, URI_MONO, SHORT_BLOCK);
  const size_t count = song->length / SHORT_BLOCK;
  double* const seconds = aligned_zeros(count * sizeof *seconds);
  for (size_t i = 0; i < count; ++i) {
    const double start = seconds_on(CLOCK_MONOTONIC);
    runner.run(&runner, song->samples + i * SHORT_BLOCK, SHORT_BLOCK);
    seconds[i] = seconds_on(CLOCK_MONOTONIC) - start;
  }
  qsort(seconds, count, sizeof *seconds, compare_doubles);
  const double share = seconds[count - count / 1000] * BENCH_RATE_HZ / SHORT_BLOCK;
  runner.destroy(runner.state);
  free(seconds);
  music_free(song);
  return share;
}

static unsigned rank_of(const char* const path_name)
{
  for (unsigned rank = 0; cpu_kernels(rank); ++rank) {
    if (!strcmp(cpu_kernels(rank)->path_name, path_name)) {
      return rank;
    }
  }
  return 0;
}

static void print_ratios(const Music* const song)
{
  Music* const fast_song = music_song(4 * BENCH_RATE_HZ, SONG_SECONDS, 1, 0);
  Music* const silence = music_new(BENCH_RATE_HZ, SONG_SECONDS);
  Music* const tail = music_new(BENCH_RATE_HZ, SONG_SECONDS);
  music_add_noise(tail, 0, 1, 10.5, 1); // Its last two seconds are denormal.
  const ChordlightDftOptions options = chordlight_dft_defaults(BENCH_RATE_HZ);

  enum {
    FFTW,
    MONO,
    SMALL,
    STEREO,
    SILENCE,
    TAIL,
    FAST,
    DFT,
    AVX2,
    AUBIO,
    BEST,
    PLAIN,
    COUNT
  };
  Runner r[COUNT] = {
      [FFTW] = fftw_runner(song),
      [MONO] = plugin_runner(song, URI_MONO, 256),
      [SMALL] = plugin_runner(song, URI_MONO, 16),
      [STEREO] = plugin_runner(song, URI_STEREO, 256),
      [SILENCE] = plugin_runner(silence, URI_MONO, 256),
      [TAIL] = plugin_runner(tail, URI_MONO, 256),
      [FAST] = plugin_runner(fast_song, URI_MONO, 256),
      [DFT] = dft_runner(song, &options, 0),
      [AVX2] = dft_runner(song, &options, rank_of("avx2")),
      [AUBIO] = aubio_runner(song),
      [BEST] = analyser_runner(song, 0),
      [PLAIN] = analyser_runner(song, rank_of("plain")),
  };
  const double multiply_adds = dft_multiply_adds(&r[DFT]);
  race(r, COUNT, ROUNDS);

  const double fftw = r[FFTW].seconds;
  const double mono = r[MONO].seconds;
  const double nanoseconds = 1e9 / (double)song->length;
  printf("| whole plugin, block 256 (%.2f ns a sample) | FFTW (%.1f ns) | %.2f |\n",
         mono * nanoseconds, fftw * nanoseconds, mono / fftw);
  printf("| whole plugin, block 16 | FFTW | %.2f |\n", r[SMALL].seconds / fftw);
  printf("| stereo plugin, block 256 | FFTW on one channel | %.2f |\n", r[STEREO].seconds / fftw);
  printf("| whole plugin, block 256 | aubio's tempo alone (%.1f ns) | %.2f |\n",
         r[AUBIO].seconds * nanoseconds, mono / r[AUBIO].seconds);
  printf("| the analyser's plain path (%.1f ns a sample) | its %s path | %.2f× the time |\n",
         r[PLAIN].seconds * nanoseconds, cpu_kernels(0)->path_name,
         r[PLAIN].seconds / r[BEST].seconds);
  printf("| the DFT alone, on %s | FFTW | %.3f |\n", cpu_kernels(0)->path_name,
         r[DFT].seconds / fftw);
  printf("| the same | the multiply-add peak | %.0f%% |\n",
         100 * multiply_adds / r[DFT].seconds / peak_multiply_adds());
  if (rank_of("avx2")) {
    printf("| the same on AVX2 | AVX-512 | %.2f× the time |\n", r[AVX2].seconds / r[DFT].seconds);
  }
  printf("| slowest blocks (99.9th percentile) at 64 samples | the block's duration | %.2f%% |\n",
         100 * slowest_blocks());
  printf("| silence | music | %.2f× the time |\n", r[SILENCE].seconds / mono);
  printf("| a tail decaying into denormals | music | %.2f× the time |\n", r[TAIL].seconds / mono);
  printf("| one second at 192 kHz | at 48 kHz | %.2f× the time |\n", r[FAST].seconds / mono);
  music_free(tail);
  music_free(silence);
  music_free(fast_song);
}

static void print_clang_ratio(const Music* const song, const char* const path)
{
  Runner r[] = {other_plugin_runner(song, path, URI_MONO, 256), plugin_runner(song, URI_MONO, 256)};
  race(r, 2, ROUNDS);
  printf("| whole plugin, built by Clang | this build | %.2f× the time |\n",
         r[0].seconds / r[1].seconds);
}

// Returns the summed distance of two DFTs' magnitudes over their sum, at the default hops.
static double distance(const Music* const song, const ChordlightDftOptions options[2])
{
  ChordlightDft* dfts[2] = {0};
  if (chordlight_dft_new(&options[0], &dfts[0]) || chordlight_dft_new(&options[1], &dfts[1])) {
    abort();
  }
  double apart = 0;
  double sum = 0;
  const size_t hop = options[0].hop;
  for (size_t start = 0; start + hop <= song->length; start += hop) {
    float magnitudes[2][7 * 24];
    for (int i = 0; i < 2; ++i) {
      bool hop_ended = false;
      for (size_t done = 0; done < hop;) {
        done += chordlight_dft_feed(dfts[i], song->samples + start + done, hop - done, &hop_ended);
      }
      chordlight_dft_magnitudes(dfts[i], magnitudes[i]);
    }
    for (size_t bin = 0; bin < chordlight_dft_bin_count(dfts[0]); ++bin) {
      apart += fabsf(magnitudes[1][bin] - magnitudes[0][bin]);
      sum += magnitudes[0][bin];
    }
  }
  chordlight_dft_free(dfts[0]);
  chordlight_dft_free(dfts[1]);
  return apart / sum;
}

static void print_options(const Music* const song)
{
  enum {
    DEFAULTS,
    SLIDING,
    PAIRS,
    APPROXIMATE,
    PHASES,
    PEAKS,
    EVERY_16,
    STAGGERED_16,
    EVERY_1,
    STAGGERED_1,
    COUNT
  };
  static const char* const names[COUNT] = {
      "the defaults", "sliding window",  "adding pairs", "approximate magnitude",
      "phases",       "peaks",           "hop 16",       "hop 16, staggered",
      "hop 1",        "hop 1, staggered"};
  ChordlightDftOptions options[COUNT];
  Runner runners[COUNT];
  for (int i = 0; i < COUNT; ++i) {
    options[i] = chordlight_dft_defaults(BENCH_RATE_HZ);
    options[i].window = i == SLIDING ? CHORDLIGHT_WINDOW_SLIDING : CHORDLIGHT_WINDOW_LEAKY;
    options[i].decimation = i == PAIRS ? CHORDLIGHT_DECIMATE_PAIRS : CHORDLIGHT_DECIMATE_HALFBAND;
    options[i].approximate = i == APPROXIMATE;
    options[i].staggered = i == STAGGERED_16 || i == STAGGERED_1;
    options[i].hop = i >= EVERY_1 ? 1 : i >= EVERY_16 ? 16 : options[i].hop;
    runners[i] = dft_runner(song, &options[i], 0);
    dft_runner_read_more(&runners[i], i == PHASES, i == PEAKS);
  }
  race(runners, COUNT, 9);

  puts("| option | time over the defaults' | magnitudes' distance from the defaults' "
       "|\n|---|---|---|");
  for (int i = 0; i < COUNT; ++i) {
    const double apart = distance(song, (ChordlightDftOptions[]){options[DEFAULTS], options[i]});
    printf("| %s | %.2f | %.1f%% |\n", names[i], runners[i].seconds / runners[DEFAULTS].seconds,
           100 * apart);
  }
}

static void print_scaling(const Music* const song)
{
  puts("work,size,milliseconds");
  for (int seconds = 1; seconds <= 256; seconds *= 2) {
    Music* const noise = music_new(BENCH_RATE_HZ, seconds);
    music_add_noise(noise, 0, 0.5, 0, 1);
    const ChordlightDftOptions options = chordlight_dft_defaults(BENCH_RATE_HZ);
    Runner r[] = {fftw_runner(noise), plugin_runner(noise, URI_MONO, 256),
                  dft_runner(noise, &options, 0)};
    race(r, 3, 5);
    for (int i = 0; i < 3; ++i) {
      printf("%s,%d,%.4f\n", (const char*[]){"fftw", "plugin", "dft"}[i], seconds,
             1e3 * r[i].seconds);
    }
    music_free(noise);
  }
  for (uint32_t bins = 12; bins <= 192; bins += 12) {
    ChordlightDftOptions options = chordlight_dft_defaults(BENCH_RATE_HZ);
    options.bins_per_octave = bins;
    Runner runner = dft_runner(song, &options, 0);
    race(&runner, 1, ROUNDS);
    printf("bins,%u,%.4f\n", bins * options.octave_count, 1e3 * runner.seconds / SONG_SECONDS);
  }
}

int main(const int argc, char** const argv)
{
  Music* const song = music_song(BENCH_RATE_HZ, SONG_SECONDS, 1, 0);
  int status = EXIT_SUCCESS;
  if (argc == 1) {
    print_ratios(song);
  } else if (argc == 3 && !strcmp(argv[1], "--clang")) {
    print_clang_ratio(song, argv[2]);
  } else if (argc == 2 && !strcmp(argv[1], "--options")) {
    print_options(song);
  } else if (argc == 2 && !strcmp(argv[1], "--scaling")) {
    print_scaling(song);
  } else {
    fprintf(stderr, "usage: %s [--clang PLUGIN | --options | --scaling]\n", argv[0]);
    status = EXIT_FAILURE;
  }
  music_free(song);
  return status;
}
