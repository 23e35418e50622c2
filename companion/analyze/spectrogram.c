// SPDX-License-Identifier: ISC

#include "companion/analyze/spectrogram.h"

#include <chordlight/fft.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Bass needs a long window to tell semitones apart, and treble a short one to show the rhythm. Each
// window alone draws the pitch given here, and gives way to its neighbours in between.
enum {
  WINDOW_COUNT = 3
};
static const double window_seconds[WINDOW_COUNT] = {0.34, 0.17, 0.085};
static const double window_pitches[WINDOW_COUNT] = {48, 66, 84};
static const double window_spacing = 18;

// The shortest window still hears every sample well at the longest hop.
static const double shortest_hop_seconds = 0.005;
static const double longest_hop_seconds = 0.04;

// A float file may hold anything, and one infinity would blacken the picture.
static const float loudest_sample = 1000;

// Where a row lies in the spectrum of one window.
typedef struct {
  float from_bin, to_bin;
  float weight;
} Row;

typedef struct {
  size_t size;
  ChordlightFft* fft;
  float* taper;
  Row rows[SPECTROGRAM_ROW_COUNT];
} Window;

struct Spectrogram {
  double rate_hz;
  size_t side_count;
  Window windows[WINDOW_COUNT];
  size_t size;     ///< That of the longest window, and of each buffer.
  size_t filled;   ///< Samples in each history.
  uint64_t centre; ///< The sample of the song in the middle of a full history.
  uint64_t length; ///< Samples heard.
  float* histories[2];
  float* spectrum;
  float* powers;
  Timeline timeline;
};

double spectrogram_row_pitch(const double row)
{
  return SPECTROGRAM_LOWEST_NOTE - 0.5 + (row + 0.5) / SPECTROGRAM_ROWS_PER_NOTE;
}

double spectrogram_pitch_hz(const double pitch)
{
  return 440 * exp2((pitch - 69) / 12);
}

static Row place_row(const int row, const int window, const size_t size, const double rate_hz)
{
  const double bins_per_hz = (double)size / rate_hz;
  const double from_bin = bins_per_hz * spectrogram_pitch_hz(spectrogram_row_pitch(row - 0.5));
  const double to_bin = bins_per_hz * spectrogram_pitch_hz(spectrogram_row_pitch(row + 0.5));
  const double pitch =
      fmin(fmax(spectrogram_row_pitch(row), window_pitches[0]), window_pitches[WINDOW_COUNT - 1]);
  const double weight = fmax(1 - fabs(pitch - window_pitches[window]) / window_spacing, 0);
  const double tilt = spectrogram_pitch_hz(spectrogram_row_pitch(row)) / spectrogram_pitch_hz(69);
  const bool below_nyquist = to_bin + 2 < (double)size / 2;
  return (Row){(float)from_bin, (float)to_bin, below_nyquist ? (float)(weight * tilt) : 0};
}

static bool init_window(Window* const window, const int index, const double rate_hz)
{
  window->size = (size_t)exp2(round(log2(window_seconds[index] * rate_hz)));
  window->taper = malloc(window->size * sizeof(float));
  if (!window->taper || chordlight_fft_new(window->size, NULL, &window->fft) != CHORDLIGHT_OK) {
    return false;
  }
  const double size = (double)window->size;
  for (size_t i = 0; i < window->size; ++i) {
    window->taper[i] = (float)((1 - cos(2 * M_PI * (double)i / size)) * 2 / size); // Hann's
  }
  for (int row = 0; row < SPECTROGRAM_ROW_COUNT; ++row) {
    window->rows[row] = place_row(row, index, window->size, rate_hz);
  }
  return true;
}

static bool init(Spectrogram* const spectrogram, const size_t resolution)
{
  for (int i = 0; i < WINDOW_COUNT; ++i) {
    if (!init_window(&spectrogram->windows[i], i, spectrogram->rate_hz)) {
      return false;
    }
  }
  const size_t size = spectrogram->size = spectrogram->windows[0].size;
  spectrogram->filled = size / 2;
  spectrogram->histories[0] = calloc(size, sizeof(float));
  spectrogram->histories[1] = calloc(size, sizeof(float));
  spectrogram->spectrum = aligned_alloc(64, size * sizeof(float));
  spectrogram->powers = calloc(size, sizeof(float));
  return spectrogram->histories[0] && spectrogram->histories[1] && spectrogram->spectrum &&
         spectrogram->powers &&
         timeline_init(&spectrogram->timeline, SPECTROGRAM_ROW_COUNT, resolution,
                       shortest_hop_seconds);
}

Spectrogram* spectrogram_new(const AudioInfo* const song, const size_t resolution)
{
  Spectrogram* const spectrogram = calloc(1, sizeof *spectrogram);
  if (!spectrogram) {
    return NULL;
  }
  spectrogram->rate_hz = song->rate_hz;
  spectrogram->side_count = song->stereo ? 2 : 1;
  if (!init(spectrogram, resolution)) {
    spectrogram_free(spectrogram);
    return NULL;
  }
  return spectrogram;
}

void spectrogram_free(Spectrogram* const spectrogram)
{
  if (!spectrogram) {
    return;
  }
  for (int i = 0; i < WINDOW_COUNT; ++i) {
    chordlight_fft_free(spectrogram->windows[i].fft);
    free(spectrogram->windows[i].taper);
  }
  free(spectrogram->histories[0]);
  free(spectrogram->histories[1]);
  free(spectrogram->spectrum);
  free(spectrogram->powers);
  timeline_release(&spectrogram->timeline);
  free(spectrogram);
}

// A row that is narrower than a bin lies between two, and a wider one shows its strongest.
static float row_power(const Row* const row, const float* const powers)
{
  const float middle = (row->from_bin + row->to_bin) / 2;
  const size_t below = (size_t)middle;
  float power = powers[below] + (middle - (float)below) * (powers[below + 1] - powers[below]);
  for (size_t bin = (size_t)row->from_bin + 1; (float)bin < row->to_bin; ++bin) {
    power = powers[bin] > power ? powers[bin] : power;
  }
  return power;
}

static void add_window(const Spectrogram* const spectrogram, const Window* const window,
                       const float* const history, float* const column)
{
  float* const spectrum = spectrogram->spectrum;
  const float* const samples = history + (spectrogram->size - window->size) / 2;
  for (size_t i = 0; i < window->size; ++i) {
    spectrum[i] = samples[i] * window->taper[i];
  }
  chordlight_fft_real(window->fft, spectrum, CHORDLIGHT_FFT_FORWARD);
  for (size_t bin = 1; bin < window->size / 2; ++bin) {
    const float* const parts = spectrum + 2 * bin;
    spectrogram->powers[bin] = parts[0] * parts[0] + parts[1] * parts[1];
  }
  for (int i = 0; i < SPECTROGRAM_ROW_COUNT; ++i) {
    const Row* const row = &window->rows[i];
    if (row->weight > 0) {
      column[i] +=
          row->weight * row_power(row, spectrogram->powers) / (float)spectrogram->side_count;
    }
  }
}

static void add_column(Spectrogram* const spectrogram)
{
  const double hop_seconds = fmin(spectrogram->timeline.column_seconds, longest_hop_seconds);
  const size_t hop = (size_t)(hop_seconds * spectrogram->rate_hz);
  float column[SPECTROGRAM_ROW_COUNT] = {0};
  spectrogram->filled -= hop;
  for (size_t side = 0; side < spectrogram->side_count; ++side) {
    float* const history = spectrogram->histories[side];
    for (int i = 0; i < WINDOW_COUNT; ++i) {
      add_window(spectrogram, &spectrogram->windows[i], history, column);
    }
    memmove(history, history + hop, spectrogram->filled * sizeof(float));
  }
  timeline_add(&spectrogram->timeline, (double)spectrogram->centre / spectrogram->rate_hz, column);
  spectrogram->centre += hop;
}

static void keep_samples(float* const kept, const float* const samples, const size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    kept[i] = fabsf(samples[i]) < loudest_sample ? samples[i] : 0;
  }
}

void spectrogram_hear(Spectrogram* const spectrogram, const AudioBlock* const block)
{
  for (size_t done = 0; done < block->count;) {
    const size_t room = spectrogram->size - spectrogram->filled;
    const size_t count = block->count - done < room ? block->count - done : room;
    keep_samples(spectrogram->histories[0] + spectrogram->filled, block->left + done, count);
    if (block->right) {
      keep_samples(spectrogram->histories[1] + spectrogram->filled, block->right + done, count);
    }
    done += count;
    spectrogram->filled += count;
    if (count == room) {
      add_column(spectrogram);
    }
  }
  spectrogram->length += block->count;
}

const Timeline* spectrogram_finish(Spectrogram* const spectrogram)
{
  static const float silence[16] = {0};
  const AudioBlock block = {silence, silence, sizeof silence / sizeof *silence};
  const uint64_t length = spectrogram->length;
  while (spectrogram->centre < length) {
    spectrogram_hear(spectrogram, &block);
  }
  return &spectrogram->timeline;
}
