// SPDX-License-Identifier: ISC

#include "tests/show/parts.h"

void add_tests(TCase* const tests)
{
  add_group_tests(tests);
  add_release_tests(tests);
  add_tap_tests(tests);
}
