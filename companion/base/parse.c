// SPDX-License-Identifier: ISC

#include "companion/base/parse.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/// Keeps out what strtol() and strtod() would let in: spaces, hexadecimal, "inf" and "nan".
static bool is_made_of(const char* const text, const char* const characters)
{
  return text[0] && !text[strspn(text, characters)];
}

bool parse_integer(const char* const text, const long min, const long max, long* const value,
                   Error* const error)
{
  char* end = NULL;
  errno = 0;
  const long number = strtol(text, &end, 10);
  if (!is_made_of(text, "+-0123456789") || *end || errno || number < min || number > max) {
    return error_set(error, "\"%.60s\" is not a whole number from %ld to %ld%s", text, min, max,
                     strchr(text, ';') ? " (a list takes commas, not semicolons)" : "");
  }
  *value = number;
  return true;
}

bool parse_number(const char* const text, const double min, const double max, double* const value,
                  Error* const error)
{
  const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!plain) {
    return error_set(error, "out of memory");
  }
  char* end = NULL;
  errno = 0;
  const double number = strtod_l(text, &end, plain);
  const bool is_number = !errno && !*end && is_made_of(text, "+-.0123456789eE");
  freelocale(plain);

  if (!is_number || number < min || number > max) {
    return error_set(error, "\"%.60s\" is not a number from %g to %g%s", text, min, max,
                     strchr(text, ',') ? " (write a point, not a comma)" : "");
  }
  *value = number;
  return true;
}

bool parse_switch(const char* const text, bool* const value, Error* const error)
{
  static const char* const words[][2] = {
      {"off", "on"}, {"no", "yes"}, {"false", "true"}, {"0", "1"}};
  for (size_t i = 0; i < sizeof words / sizeof *words; ++i) {
    const bool is_on = !strcasecmp(text, words[i][true]);
    if (is_on || !strcasecmp(text, words[i][false])) {
      *value = is_on;
      return true;
    }
  }
  return error_set(error, "\"%.60s\" is neither on nor off", text);
}
