// SPDX-License-Identifier: ISC

#include "tests/support/groove.h"

#include <math.h>
#include <stdbool.h>

// Cheaper than a snare's sines, and it reaches as high as the rate allows.
static void add_hi_hat(Music* const music, const double onset, double amplitude, uint32_t seed)
{
  const size_t first = (size_t)(onset * music->rate_hz);
  const double fade = exp(-70 / music->rate_hz);
  double last = 0;
  for (size_t i = first; amplitude > 1e-4 && i < music->length; ++i, amplitude *= fade) {
    const double noise = music_random(&seed);
    music->samples[i] += (float)(amplitude * (noise - last));
    last = noise;
  }
}

static void add_chord(Music* const music, const double onset, const double offset, const int root,
                      const bool is_minor)
{
  const int steps[] = {0, is_minor ? 3 : 4, 7};
  for (size_t i = 0; i < 3; ++i) {
    music_add_note(music, (MusicNote){onset, offset, 55 + (root + steps[i]) % 12, 0.05, 4, 0.8});
  }
}

Beats groove_play(Music* const music, Groove groove)
{
  static const int roots[] = {0, 9, 5, 7, 0, 4, 2, 7};
  const unsigned bar = groove.bar == 3 ? 3 : 4;
  const int key = (int)(12 * music_random(&groove.seed));
  const double drift = groove.last_bpm > 0 ? groove.last_bpm - groove.bpm : 0;

  Beats beats = {0};
  for (double now = groove.start; now < groove.end && beats.count < GROOVE_MOST_BEATS;) {
    const double period =
        60 / (groove.bpm + drift * (now - groove.start) / (groove.end - groove.start));
    const double played = fmax(now + groove.looseness * (2 * music_random(&groove.seed) - 1), 0);
    const unsigned place = beats.count % bar;
    const int degree = roots[beats.count / bar % 8];

    music_add_drum(music, played, bar == 3 ? place > 0 : place);
    add_hi_hat(music, played, 0.08, groove.seed);
    add_hi_hat(music, played + period / 2, 0.04, groove.seed + 1);
    music_add_note(music, (MusicNote){played, played + 0.8 * period, 31 + (key + degree) % 12,
                                      place ? 0.07 : 0.12, 6, 2});
    if (!place) {
      add_chord(music, played, fmin(now + bar * period, groove.end), key + degree,
                degree != 0 && degree != 5 && degree != 7);
    }

    beats.seconds[beats.count] = now;
    beats.places[beats.count++] = (int)place + 1;
    now += period;
  }
  return beats;
}
