// SPDX-License-Identifier: ISC

// The learned way to notes. training/model.py is its twin, and docs/method.md explains it.

#ifndef LIB_NOTES_NETWORK_H
#define LIB_NOTES_NETWORK_H

#include "lib/notes/estimate.h"
#include "lib/notes/rows.h"
#include "lib/notes/weights.h"
#include "lib/spectrum/features.h"

/// The weights of a layer. Its outputs come in tiles, and each tile reads inputs of its own.
typedef struct {
  size_t output_count;
  size_t tile_size;
  size_t tap_count;     ///< Inputs of a tile.
  const int16_t* taps;  ///< For each tile, where each of its inputs starts in the rows read.
  const float* weights; ///< For each tile, its biases, and then its weights for each input.
} Layer;

typedef struct {
  VECTOR_ALIGNED float margin_before_features[NARROW_MARGIN];
  float features[2 * VIEW_COUNT + NETWORK_PLACES][NARROW_ROW]; ///< Levels, changes, places.

  float margin_before_shapes[WIDE_MARGIN];
  float shapes[NETWORK_SHAPES + NETWORK_PLACES + NETWORK_BROAD][WIDE_ROW];

  float harmonics[NETWORK_HARMONICS + NETWORK_MEMORIES][NOTE_COUNT];

  float margin_before_voices[NARROW_MARGIN];
  float voices[NETWORK_VOICES][NARROW_ROW];

  float folded[NETWORK_VOICES][FOLDED_ROW]; ///< The octave, twice over.
  float chords[NETWORK_CHORDS + 2 * NETWORK_STATES]
              [CLASS_SLOTS]; ///< Then states, then their maxima.
} Network;

/// Forgets all that was heard.
void network_reset(Network* network);

/// Estimates one step. `bias` runs from -1 to 1, and higher finds more notes.
typedef void NetworkKernel(Network* network, const Features* features, float bias,
                           Estimate* estimate);

#endif
