// SPDX-License-Identifier: ISC

#include "tests/output/unit_tests.h"

void add_tests(TCase* const tests)
{
  add_target_tests(tests);
  add_output_tests(tests);
  add_discover_tests(tests);
}
