// SPDX-License-Identifier: ISC

/*
  The talk network, whose twin is in training/train_talk.py.

  `talk_weights` holds the layers in the order that they run, each as a row of biases and then a row
  of weights for each input. A row has TALK_CHANNELS floats.
*/

#ifndef LIB_TALK_NETWORK_H
#define LIB_TALK_NETWORK_H

#include "lib/talk/cues.h"

enum {
  TALK_CHANNELS = 16
};

extern const float talk_weights[];

/// All zeros has heard nothing.
typedef struct {
  VECTOR_ALIGNED float channels[2][TALK_CHANNELS]; ///< What the cues say now, and their memories.
  float odds;                                      ///< Of talk alone, as a natural logarithm.
} TalkNetwork;

/// Follows one set of cues.
typedef void TalkNetworkKernel(TalkNetwork* network, const TalkCues* cues);

#endif
