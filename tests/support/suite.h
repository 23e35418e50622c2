// SPDX-License-Identifier: ISC

#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include <check.h>

/// Defined by each test program: adds its tests with tcase_add_test().
void add_tests(TCase* tests);

#endif
