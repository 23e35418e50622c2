// SPDX-License-Identifier: ISC

#ifndef TESTS_OUTPUT_UNIT_TESTS_H
#define TESTS_OUTPUT_UNIT_TESTS_H

#include "tests/support/suite.h"

#include <string.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

#define assert_contains(text, part)                                                                \
  ck_assert_msg(strstr(text, part), "\"%s\" is not in \"%s\"", part, text)

void add_target_tests(TCase* tests);
void add_output_tests(TCase* tests);
void add_discover_tests(TCase* tests);

#endif
