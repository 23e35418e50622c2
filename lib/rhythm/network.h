// SPDX-License-Identifier: ISC

/*
  The beat network: a causal temporal convolutional network, which training/rhythm/model.py defines.

  Each block looks at its input now, one dilation ago and two ago, and adds what it makes of them to
  that input. `beat_weights` holds the layers in the order that they run, each as a row of biases
  and then a row of weights for each input. A row has BEAT_CHANNELS floats.
*/

#ifndef LIB_RHYTHM_NETWORK_H
#define LIB_RHYTHM_NETWORK_H

#include "lib/rhythm/accents.h"
#include "lib/rhythm/weights.h"

/// What the network makes of a step, as natural logarithms of odds.
typedef struct {
  float beat;                 ///< That a beat fell BEAT_DELAY_STEPS ago.
  float pulse;                ///< That the sound has beats at all.
  float place[BAR_PLACES];    ///< The beats of a bar of four, and then those of a bar of three.
  float tempo[TEMPO_CLASSES]; ///< Evenly spaced in octaves, from SLOWEST_BPM to FASTEST_BPM.
} BeatEvidence;

/// All zeros is a network that has heard nothing.
typedef struct {
  VECTOR_ALIGNED float history[BEAT_HISTORY_STEPS][BEAT_CHANNELS]; ///< A ring for each block.
  unsigned oldest[BEAT_BLOCKS];
} BeatNetwork;

/// Follows one step.
typedef void BeatNetworkKernel(BeatNetwork* network, const Accents* accents,
                               BeatEvidence* evidence);

#endif
