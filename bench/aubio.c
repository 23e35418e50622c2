// SPDX-License-Identifier: ISC

// The beat tracker that most open lighting programs use, as a yardstick.

#include "bench/race.h"
#include "bench/require.h"

#include <aubio/aubio.h>

enum {
  WINDOW = 1024,
  HOP = 512
};

static void run_tempo(const Runner* const runner, const float* const samples, const size_t count)
{
  float beats[2];
  if (count == HOP) {
    aubio_tempo_do(runner->state, &(fvec_t){HOP, (float*)samples}, &(fvec_t){2, beats});
  }
}

static void destroy_tempo(void* const state)
{
  del_aubio_tempo(state);
}

Runner aubio_runner(const Music* const music)
{
  aubio_tempo_t* const tempo = new_aubio_tempo("default", WINDOW, HOP, (uint_t)music->rate_hz);
  require(tempo, "make aubio's tempo tracker");
  return (Runner){run_tempo, destroy_tempo, tempo, music, HOP, 0};
}
