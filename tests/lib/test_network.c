// SPDX-License-Identifier: ISC

// The network in C against its twin in PyTorch, whose answers training/reference.py records.

#include "lib/simd/cpu.h"
#include "tests/support/suite.h"

#include <stdio.h>

typedef struct {
  float features[VIEW_COUNT][NOTE_COUNT];
  float levels[CLASSES], rates[CLASSES], saliences[NOTE_COUNT];
} Step;

// The kernels approximate the logistic curve, and their weights have five decimals.
static const float tolerance = 2e-3F;

static void assert_all_near(const float* const found, const float* const expected,
                            const size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    ck_assert_float_eq_tol(found[i], expected[i], tolerance);
  }
}

static void compare_with_model(const Kernels* const kernels)
{
  FILE* const answers = fopen(ANSWERS_PATH, "rb");
  ck_assert_ptr_nonnull(answers);
  Network network;
  network_reset(&network);

  float highest_level = 0;
  for (Step step; fread(&step, sizeof step, 1, answers);) {
    Features features = {0};
    memcpy(features.level, step.features, sizeof features.level);
    Estimate estimate = {0};
    kernels->network(&network, &features, 0, &estimate);

    assert_all_near(estimate.level, step.levels, CLASSES);
    assert_all_near(estimate.rate, step.rates, CLASSES);
    assert_all_near(estimate.salience + FIRST_NOTE_SLOT, step.saliences, NOTE_COUNT);
    for (int i = 0; i < CLASSES; ++i) {
      highest_level = greater(highest_level, step.levels[i]);
    }
  }
  ck_assert_float_gt(highest_level, 0.9F);
  ck_assert_int_eq(ftell(answers) % (long)sizeof(Step), 0);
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
