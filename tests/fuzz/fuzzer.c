// SPDX-License-Identifier: ISC

// The libFuzzer program. FUZZ_PARSER in the environment names the parser.

#include "tests/fuzz/parsers.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size);

static const Parser* find_parser(const char* const name)
{
  for (size_t i = 0; name && i < parser_count; ++i) {
    if (!strcmp(parsers[i].name, name)) {
      return &parsers[i];
    }
  }
  require(false, "FUZZ_PARSER names a parser");
  abort();
}

int LLVMFuzzerTestOneInput(const uint8_t* const bytes, const size_t size)
{
  static const Parser* parser;
  if (!parser) {
    parser = find_parser(getenv("FUZZ_PARSER"));
  }
  parser->take(bytes, size);
  return 0;
}
