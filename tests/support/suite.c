// SPDX-License-Identifier: ISC

#include "tests/support/suite.h"

#include <stdbool.h>
#include <stdlib.h>

// Only there to end a hang: sanitizers and emulators are slow.
static const double timeout_seconds = 120;

int main(const int argc, char** const argv)
{
  (void)argc;
  TCase* const tests = tcase_create("all");
  tcase_set_timeout(tests, timeout_seconds);
  add_tests(tests);

  Suite* const suite = suite_create(argv[0]);
  suite_add_tcase(suite, tests);
  SRunner* const runner = srunner_create(suite);
  srunner_run_all(runner, CK_ENV);
  const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
  srunner_free(runner);
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
