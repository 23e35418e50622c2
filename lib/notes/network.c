// SPDX-License-Identifier: ISC

#include "lib/notes/network.h"

void network_reset(Network* const network)
{
  memset(network, 0, sizeof *network);
  for (size_t i = 0; i < NETWORK_PLACES; ++i) {
    const float* const place = network_places + i * NOTE_COUNT;
    memcpy(network->features[2 * (size_t)VIEW_COUNT + i], place, NOTE_COUNT * sizeof *place);
    memcpy(network->shapes[NETWORK_SHAPES + i], place, NOTE_COUNT * sizeof *place);
  }
}
