// SPDX-License-Identifier: ISC

#include "companion/control/json_text.h"

#include "companion/base/utf8.h"

#include <stdlib.h>
#include <string.h>

json_t* json_text(const char* const text)
{
  const size_t size = strlen(text) + 1;
  char* const printable = malloc(size);
  if (!printable) {
    return NULL;
  }
  utf8_copy_printable(printable, size, text);
  json_t* const string = json_string(printable);
  free(printable);
  return string;
}
