// SPDX-License-Identifier: ISC

#include "lib/notes/tuning.h"

#include <math.h>
#include <stdbool.h>

enum {
  STEPS_PER_SAMPLE = 3,
  STEPS_PER_UPDATE = 5 * STEPS_PER_SAMPLE,
};

static const float learning_rate = STEPS_PER_SAMPLE * STEP_RATE(1.5F);
static const float memory_per_update = 0.97F; // About eight seconds.

// A class further out than this may be lit by its neighbour's note.
static const float most_detune = 0.48F;

// The agreement needed, where a class that has sounded throughout counts nearly 1.
static const float quorum = 1.5F;

// In semitones. Less is not worth a retuning, and more at once would be seen.
static const float least_move = 0.03F;
static const float greatest_move = 0.06F;

// Offsets are averaged round a circle, since 49 cents sharp is next to 49 cents flat.
static float agreed_offset(const Tuning* const tuning)
{
  const float turn = (float)(2 * M_PI);
  float x = 0;
  float y = 0;
  for (int i = 0; i < CLASSES; ++i) {
    const float angle = turn * tuning->offset_sum[i] / greater(tuning->weight[i], 1e-6F);
    x += tuning->weight[i] * cosf(angle);
    y += tuning->weight[i] * sinf(angle);
  }
  const float offset = atan2f(y, x) / turn;
  const bool agreed = x * x + y * y > quorum * quorum && fabsf(offset) > least_move;
  return agreed ? clamp(offset, -greatest_move, greatest_move) : 0;
}

// A note between two classes lights both. It counts for the nearer one, and in doubt as flat, since
// low tunings are the more common.
static bool is_own_note(const float* const detune, const int i)
{
  const float below = detune[(i + CLASSES - 1) % CLASSES];
  return detune[i] < most_detune && (detune[i] > -most_detune || below >= most_detune);
}

float tuning_follow(Tuning* const tuning, const float* const levels, const float* const detune)
{
  if (++tuning->steps_heard % STEPS_PER_SAMPLE) {
    return 0;
  }
  for (int i = 0; i < CLASSES; ++i) {
    const float rate = is_own_note(detune, i) ? learning_rate * levels[i] * levels[i] : 0;
    tuning->weight[i] += rate * (1 - tuning->weight[i]);
    tuning->offset_sum[i] += rate * (detune[i] - tuning->offset_sum[i]);
  }
  if (tuning->steps_heard < STEPS_PER_UPDATE) {
    return 0;
  }

  tuning->steps_heard = 0;
  const float move = agreed_offset(tuning);
  for (int i = 0; i < CLASSES; ++i) {
    tuning->offset_sum[i] = memory_per_update * (tuning->offset_sum[i] - move * tuning->weight[i]);
    tuning->weight[i] *= memory_per_update;
  }
  return move;
}
