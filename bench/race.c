// SPDX-License-Identifier: ISC

#include "bench/race.h"

#include <math.h>

void race(Runner* const runners, const size_t count, const int rounds)
{
  for (int round = 0; round < rounds; ++round) {
    for (Runner* runner = runners; runner < runners + count; ++runner) {
      const Music* const music = runner->music;
      const double start = cpu_seconds();
      for (size_t done = 0; done + runner->block <= music->length; done += runner->block) {
        runner->run(runner, music->samples + done, runner->block);
      }
      const double seconds = cpu_seconds() - start;
      runner->seconds = round ? fmin(runner->seconds, seconds) : seconds;
    }
  }
  for (size_t i = 0; i < count; ++i) {
    runners[i].destroy(runners[i].state);
  }
}
