// SPDX-License-Identifier: ISC

/*
  Six views of the spectrum at each semitone, all from the DFT's one set of leaky sums.

  A leaky sum answers quickly, but has wide skirts. Those of neighbouring bins are nearly equal, so
  differences of bins are sharper, and slower.
*/

#ifndef LIB_SPECTRUM_SPECTRUM_H
#define LIB_SPECTRUM_SPECTRUM_H

#include "lib/grid.h"

#include <chordlight/dft.h>

typedef enum {
  VIEW_QUICK,   ///< The bin on the semitone.
  VIEW_FLAT,    ///< Its difference from the bin below.
  VIEW_SHARP,   ///< Its difference from the bin above.
  VIEW_CENTRE,  ///< The difference of those differences: the narrowest view of one moment.
  VIEW_BETWEEN, ///< The same, a quarter tone higher.
  VIEW_HELD,    ///< The centre view summed over several steps, which only steady partials survive.
  VIEW_COUNT,
} View;

/// Filters with no pitch, which reach above the DFT to the cymbals, and miss no part of a step.
typedef enum {
  WIDE_BAND_WHOLE,
  WIDE_BAND_BRIGHT, ///< Rises by 6 dB an octave, to about 12 kHz.
  WIDE_BAND_TREBLE, ///< Rises by 12 dB an octave.
  WIDE_BAND_COUNT,
} WideBand;

/// Powers, scaled so that a steady sine in the middle of a view gives its amplitude squared.
typedef struct {
  VECTOR_ALIGNED float power[VIEW_COUNT][PITCH_SLOTS];
  float wide_power[MOST_LANES]; ///< Mean powers by WideBand, and then zeros.
  float hum_power;              ///< Of the strongest partial of mains hum.
} Spectrum;

/// What one octave of one channel needs to make its views.
typedef struct {
  VECTOR_ALIGNED float gain[VIEW_COUNT][CLASS_SLOTS];
  float turn_re[CLASS_SLOTS], turn_im[CLASS_SLOTS]; ///< What a step does to the held sums.
  float held_re[CLASS_SLOTS], held_im[CLASS_SLOTS];
} ViewFilter;

/// Sets the gains of OCTAVES zeroed filters, for a DFT with the default options. Tune them next.
void view_filters_init(ViewFilter* filters, const ChordlightDft* dft);

/// Forgets what the filters have heard.
void view_filters_reset(ViewFilter* filters);

/// Follows a change of the DFT's tuning.
void view_filters_tune(ViewFilter* filters, const ChordlightDft* dft);

/// Writes a channel's views after a hop. Slots past the last pitch become 0.
typedef void ViewKernel(ViewFilter* filters, const ChordlightDft* dft, Spectrum* spectrum);

/// Writes a step's wide bands, from differences of samples that are `lag` apart.
typedef void WideBandKernel(const float* samples, size_t count, size_t lag, Spectrum* spectrum);

/// Makes `left` a weighted mean of two channels' powers.
void spectrum_mix(Spectrum* left, const Spectrum* right, float right_share);

#endif
