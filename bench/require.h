// SPDX-License-Identifier: ISC

#ifndef BENCH_REQUIRE_H
#define BENCH_REQUIRE_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/// Ends the benchmark unless it could do something, such as "make a DFT".
static inline void require(const bool could, const char* const what)
{
  if (!could) {
    fprintf(stderr, "bench: cannot %s\n", what);
    exit(EXIT_FAILURE);
  }
}

#endif
