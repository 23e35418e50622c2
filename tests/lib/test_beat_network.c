// SPDX-License-Identifier: ISC

// The beat network in C against its twin in PyTorch, whose answers training/train_rhythm.py
// records.

#include "lib/simd/cpu.h"
#include "tests/support/suite.h"

#include <stdio.h>

enum {
  STEPS_PER_ANSWER = 8,
  MODULUS = 1009,
};

// The weights in C have five decimals.
static const float tolerance = 5e-3F;

static Accents made_up_accents(const unsigned step)
{
  float values[BEAT_INPUTS];
  for (unsigned i = 0; i < BEAT_INPUTS; ++i) {
    const unsigned number = step * BEAT_INPUTS + i;
    values[i] = (float)(number * number % MODULUS) / MODULUS;
  }
  Accents accents;
  memcpy(&accents, values, sizeof accents);
  return accents;
}

static void compare_with_model(const Kernels* const kernels)
{
  FILE* const answers = fopen(ANSWERS_PATH, "rb");
  ck_assert_ptr_nonnull(answers);
  BeatNetwork network = {0};

  unsigned step = 0;
  for (float expected[BEAT_CHANNELS]; fread(expected, sizeof expected, 1, answers);) {
    BeatEvidence evidence;
    for (unsigned i = 0; i < STEPS_PER_ANSWER; ++i) {
      const Accents accents = made_up_accents(step++);
      kernels->beat_network(&network, &accents, &evidence);
    }
    float found[BEAT_CHANNELS];
    memcpy(found, &evidence, sizeof found);
    for (size_t i = 0; i < BEAT_CHANNELS; ++i) {
      ck_assert_float_eq_tol(found[i], expected[i], tolerance);
    }
  }
  ck_assert_uint_gt(step, BEAT_HISTORY_STEPS);
  fclose(answers);
}

START_TEST(every_vector_path_answers_as_the_training_model_does)
{
  for (unsigned rank = 0; cpu_kernels(rank); ++rank) {
    compare_with_model(cpu_kernels(rank));
  }
}

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, every_vector_path_answers_as_the_training_model_does);
}
