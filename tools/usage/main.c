// SPDX-License-Identifier: ISC

#include "tools/usage/describe.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char* name;
  void (*print)(void);
} forms[] = {
    {"man", print_man},
    {"bash", print_bash},
    {"zsh", print_zsh},
    {"fish", print_fish},
};

int main(const int argc, char** const argv)
{
  const char* const wanted = argc == 2 ? argv[1] : "";
  size_t i = 0;
  while (i < sizeof forms / sizeof *forms && strcmp(wanted, forms[i].name) != 0) {
    ++i;
  }
  if (i == sizeof forms / sizeof *forms) {
    fputs("usage: describe man|bash|zsh|fish\n", stderr);
    return EXIT_FAILURE;
  }
  forms[i].print();
  return fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
}
