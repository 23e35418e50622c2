// SPDX-License-Identifier: ISC

#include "tools/ports/describe.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char* name;
  void (*print)(void);
} forms[] = {
    {"turtle", print_turtle},
    {"window", print_window_turtle},
    {"ladspa", print_ladspa},
    {"manual", print_manual},
};

int main(const int argc, char** const argv)
{
  for (size_t i = 0; argc == 2 && i < sizeof forms / sizeof forms[0]; ++i) {
    if (strcmp(argv[1], forms[i].name) == 0) {
      forms[i].print();
      return fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
    }
  }
  fputs("usage: describe turtle|window|ladspa|manual\n", stderr);
  return EXIT_FAILURE;
}
