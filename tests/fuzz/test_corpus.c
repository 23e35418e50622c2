// SPDX-License-Identifier: ISC

// Replays each parser's corpus, whole and damaged, in any build.

#include "tests/fuzz/parsers.h"
#include "tests/support/suite.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  MOST_BYTES = 16384,
  DAMAGES_PER_INPUT = 100
};

/// Hands over an exact copy, so that a sanitizer sees any read past its end.
static bool take(const Parser* const parser, const uint8_t* const bytes, const size_t size)
{
  uint8_t* const copy = memcpy(malloc(size), bytes, size);
  const bool is_accepted = parser->take(copy, size);
  free(copy);
  return is_accepted;
}

static void take_damaged(const Parser* const parser, uint8_t* const bytes, const size_t size)
{
  unsigned seed = 1;
  for (int i = 0; i < DAMAGES_PER_INPUT; ++i) {
    const size_t place = (size_t)rand_r(&seed) % size;
    const uint8_t whole = bytes[place];
    bytes[place] = (uint8_t)rand_r(&seed);
    take(parser, bytes, i % 4 ? size : place + 1);
    bytes[place] = whole;
  }
}

static bool replay(const Parser* const parser, const char* const path)
{
  FILE* const file = fopen(path, "rb");
  ck_assert_ptr_nonnull(file);
  uint8_t bytes[MOST_BYTES];
  const size_t size = fread(bytes, 1, sizeof bytes, file);
  fclose(file);
  ck_assert_msg(size > 0 && size < sizeof bytes, "%s is empty or too large", path);

  take_damaged(parser, bytes, size);
  return take(parser, bytes, size);
}

START_TEST(a_parser_keeps_its_promises_and_refuses_only_the_bad_inputs)
{
  const Parser* const parser = &parsers[_i];
  char pattern[64];
  snprintf(pattern, sizeof pattern, "corpus/%s/*", parser->name);
  glob_t found;
  ck_assert_msg(!glob(pattern, 0, NULL, &found), "there is no %s", pattern);
  for (char** path = found.gl_pathv; *path; ++path) {
    const bool is_good = !strstr(*path, "/bad-");
    ck_assert_msg(replay(parser, *path) == is_good, "%s was %s", *path,
                  is_good ? "refused" : "accepted");
  }
  globfree(&found);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_parser_keeps_its_promises_and_refuses_only_the_bad_inputs, 0,
                      (int)parser_count);
}
