// SPDX-License-Identifier: ISC

// Makes a DFT: which octave runs at which rate, with which filter and table.

#include "lib/dft/dft.h"
#include "lib/simd/aligned.h"
#include "lib/simd/cpu.h"

#include <math.h>

// The highest share of its rate that a halved signal keeps clean, with a filter of modest length.
static const double usable_band = 0.375;

static const float lowest_tuning_hz = 400;
static const float highest_tuning_hz = 480;
static const double default_hops_per_second = 60;

ChordlightDftOptions chordlight_dft_defaults(const double rate_hz)
{
  ChordlightDftOptions options = {
      .rate_hz = rate_hz,
      .tuning_hz = 440,
      .lowest_note = 24,
      .octave_count = 7,
      .bins_per_octave = 24,
      .hop = 1,
      .window_seconds = 0.025F,
      .window_cycles = 9,
      .slowest_rate_hz = 1300,
  };

  // A whole number of samples at the slowest rate makes every hop the same work.
  if (rate_hz >= 8000 && rate_hz <= 384000) {
    const double unit = exp2(floor(log2(rate_hz / options.slowest_rate_hz)));
    options.hop = (uint32_t)(unit * round(rate_hz / default_hops_per_second / unit));
  }
  return options;
}

static double bin_hz(const ChordlightDftOptions* const options, const double bin)
{
  return options->tuning_hz *
         exp2((options->lowest_note - 69.0) / 12 + bin / options->bins_per_octave);
}

double chordlight_dft_bin_hz(const ChordlightDft* const dft, const double bin)
{
  return bin_hz(&dft->options, bin);
}

size_t chordlight_dft_bin_count(const ChordlightDft* const dft)
{
  return (size_t)dft->options.octave_count * dft->options.bins_per_octave;
}

// Windows are reckoned at standard pitch, so that retuning changes no length and no sharing.
double dft_window_seconds(const ChordlightDft* const dft, const double bin)
{
  const ChordlightDftOptions* const options = &dft->options;
  const double standard_hz = bin_hz(options, bin) * 440 / options->tuning_hz;
  return options->window_cycles > 0
             ? fmin(options->window_seconds, options->window_cycles / standard_hz)
             : options->window_seconds;
}

static bool within(const double value, const double low, const double high)
{
  return value >= low && value <= high;
}

static bool options_are_valid(const ChordlightDftOptions* const o)
{
  static const uint32_t zeros[sizeof o->reserved / sizeof *o->reserved] = {0};
  return within(o->tuning_hz, lowest_tuning_hz, highest_tuning_hz) && o->lowest_note >= 0 &&
         within(o->octave_count, 1, DFT_MOST_OCTAVES) && within(o->bins_per_octave, 1, 192) &&
         within(o->hop, 1, 65536) && within(o->window_seconds, 0.001, 2) &&
         (o->window_cycles == 0 || o->window_cycles >= 1) && o->slowest_rate_hz >= 0 &&
         within(o->window, 0, CHORDLIGHT_WINDOW_SLIDING) &&
         within(o->decimation, 0, CHORDLIGHT_DECIMATE_PAIRS) &&
         bin_hz(o, (o->octave_count - 1.0) * o->bins_per_octave) < o->rate_hz / 2 &&
         !memcmp(o->reserved, zeros, sizeof zeros);
}

static double stage_rate_hz(const ChordlightDft* const dft, const unsigned stage)
{
  return ldexp(dft->options.rate_hz, -(int)stage);
}

static double octave_top_hz(const ChordlightDft* const dft, const unsigned octave)
{
  return bin_hz(&dft->options, (octave + 1.0) * dft->options.bins_per_octave - 1);
}

static unsigned slowest_stage_for(const ChordlightDft* const dft, const unsigned octave)
{
  const double needed_hz =
      fmax(octave_top_hz(dft, octave) / usable_band, dft->options.slowest_rate_hz);
  unsigned stage = 0;
  while (stage + 1 < DFT_MOST_STAGES && stage_rate_hz(dft, stage + 1) >= needed_hz) {
    ++stage;
  }
  return stage;
}

// Returns the most samples that can gather at a stage between two visits.
static size_t most_pending(const ChordlightDft* const dft, const unsigned stage)
{
  const size_t hop = dft->options.hop;
  return dft->options.staggered ? hop + 1 : (hop + ((size_t)1 << stage) - 1) >> stage;
}

// An octave down at half the rate has the same poles, if its window is also twice as long.
static bool can_share_table(const ChordlightDft* const dft, const unsigned index)
{
  const Octave* const octave = &dft->octaves[index];
  if (index + 1 == dft->options.octave_count || octave->stage != octave[1].stage + 1) {
    return false;
  }
  const double first_bin = (double)index * dft->options.bins_per_octave - DFT_GUARD_BINS;
  return dft->options.window == CHORDLIGHT_WINDOW_SLIDING
             ? octave->window == octave[1].window
             : dft_window_seconds(dft, first_bin) < dft->options.window_seconds;
}

static float* new_floats(const size_t count)
{
  return aligned_zeros(count * sizeof(float));
}

static bool make_octave(ChordlightDft* const dft, const unsigned index)
{
  const unsigned bins = dft->options.bins_per_octave;
  const size_t width = round_up(bins + 2 * DFT_GUARD_BINS, TABLE_LANE_GROUP);
  Octave* const octave = &dft->octaves[index];
  octave->stage = slowest_stage_for(dft, index);
  octave->sums = new_floats(2 * width + MOST_LANES);

  if (dft->options.window == CHORDLIGHT_WINDOW_SLIDING) {
    const double seconds = dft_window_seconds(dft, (double)index * bins);
    octave->window = (size_t)fmax(1, round(seconds * stage_rate_hz(dft, octave->stage)));
    octave->leaving = new_floats(2 * width);
    octave->window_turn = new_floats(2 * width);
    if (!octave->leaving || !octave->window_turn) {
      return false;
    }
  }

  octave->owns_table = !can_share_table(dft, index);
  if (octave->owns_table) {
    const size_t run = (most_pending(dft, octave->stage) + 1) / 2; // Runs are summed in pairs.
    const size_t most_age = run < TABLE_MOST_AGE ? run : TABLE_MOST_AGE;
    octave->table =
        (SineTable){width, most_age, new_floats((most_age + 1) * 2 * width), new_floats(width)};
  } else {
    octave->table = octave[1].table;
  }
  return octave->sums && octave->table.rows && octave->table.gains;
}

static bool make_stage(ChordlightDft* const dft, const unsigned index)
{
  double passed_on_hz = 0;
  size_t window = 0;
  for (unsigned i = 0; i < dft->options.octave_count; ++i) {
    const Octave* const octave = &dft->octaves[i];
    if (octave->stage > index) {
      passed_on_hz = octave_top_hz(dft, i);
    } else if (octave->stage == index && octave->window > window) {
      window = octave->window;
    }
  }

  DftStage* const stage = &dft->stages[index];
  stage->filter = halfband_design(passed_on_hz / stage_rate_hz(dft, index));
  const size_t reach = halfband_reach(&stage->filter);
  stage->history = round_up(window > reach ? window : reach, MOST_LANES);

  // Room for a second history makes moving it rare when hops are short.
  stage->limit = 2 * stage->history - 1;
  stage->samples = new_floats(stage->limit + most_pending(dft, index) + 6 * (size_t)MOST_LANES);
  return stage->samples;
}

static void fill_lane(const ChordlightDft* const dft, const Octave* const octave, const size_t lane,
                      const double bin)
{
  const SineTable* const table = &octave->table;
  const double rate_hz = stage_rate_hz(dft, octave->stage);
  const double angle = 2 * M_PI * bin_hz(&dft->options, bin) / rate_hz;
  if (octave->window) {
    octave->window_turn[lane] = (float)cos(angle * (double)octave->window);
    octave->window_turn[table->width + lane] = (float)sin(angle * (double)octave->window);
  }
  if (!octave->owns_table) {
    return;
  }

  const double radius = octave->window ? 1 : exp(-1 / (dft_window_seconds(dft, bin) * rate_hz));
  const double gain = octave->window ? 2 / (double)octave->window : 2 * (1 - radius);
  table->gains[lane] = angle < M_PI ? (float)gain : 0;

  const double pole_re = radius * cos(angle);
  const double pole_im = radius * sin(angle);
  double re = 1;
  double im = 0;
  for (size_t age = 0; age <= table->most_age; ++age) {
    table->rows[2 * age * table->width + lane] = (float)re;
    table->rows[(2 * age + 1) * table->width + lane] = (float)im;
    const double next_re = re * pole_re - im * pole_im;
    im = re * pole_im + im * pole_re;
    re = next_re;
  }
}

void chordlight_dft_tune(ChordlightDft* const dft, const float tuning_hz)
{
  const unsigned bins = dft->options.bins_per_octave;
  dft->options.tuning_hz = fminf(fmaxf(tuning_hz, lowest_tuning_hz), highest_tuning_hz);
  for (unsigned i = 0; i < dft->options.octave_count; ++i) {
    for (unsigned lane = 0; lane < bins + 2 * DFT_GUARD_BINS; ++lane) {
      fill_lane(dft, &dft->octaves[i], lane, (double)(i * bins + lane) - DFT_GUARD_BINS);
    }
  }
}

static bool make_parts(ChordlightDft* const dft)
{
  for (unsigned i = dft->options.octave_count; i-- > 0;) {
    if (!make_octave(dft, i)) {
      return false;
    }
  }
  dft->stage_count = dft->octaves[0].stage + 1;
  for (unsigned i = 0; i < dft->stage_count; ++i) {
    if (!make_stage(dft, i)) {
      return false;
    }
  }
  return true;
}

ChordlightStatus dft_new(const ChordlightDftOptions* const options, const Kernels* const kernels,
                         ChordlightDft** const dft)
{
  *dft = NULL;
  if (!within(options->rate_hz, 8000, 384000)) {
    return CHORDLIGHT_BAD_RATE;
  }
  if (!options_are_valid(options)) {
    return CHORDLIGHT_BAD_OPTION;
  }

  ChordlightDft* const made = calloc(1, sizeof *made);
  if (!made) {
    return CHORDLIGHT_NO_MEMORY;
  }
  made->options = *options;
  made->kernels = kernels;
  if (!make_parts(made)) {
    chordlight_dft_free(made);
    return CHORDLIGHT_NO_MEMORY;
  }
  chordlight_dft_tune(made, options->tuning_hz);
  chordlight_dft_reset(made);
  *dft = made;
  return CHORDLIGHT_OK;
}

ChordlightStatus chordlight_dft_new(const ChordlightDftOptions* const options,
                                    ChordlightDft** const dft)
{
  return dft_new(options, cpu_kernels(0), dft);
}

void chordlight_dft_free(ChordlightDft* const dft)
{
  if (!dft) {
    return;
  }
  for (unsigned i = 0; i < DFT_MOST_OCTAVES; ++i) {
    const Octave* const octave = &dft->octaves[i];
    if (octave->owns_table) {
      free(octave->table.rows);
      free(octave->table.gains);
    }
    free(octave->sums);
    free(octave->leaving);
    free(octave->window_turn);
  }
  for (unsigned i = 0; i < DFT_MOST_STAGES; ++i) {
    free(dft->stages[i].samples);
  }
  free(dft);
}
