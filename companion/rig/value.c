// SPDX-License-Identifier: ISC

#include "companion/rig/value.h"

#include "companion/base/parse.h"
#include "companion/base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct {
  const char* symbol;
  double size;
} Unit;

/// Reads a number from 0 to `max` with one of the units, which end with a null symbol.
static bool read_quantity(const char* const text, const Unit* const units, const double max,
                          float* const quantity)
{
  char digits[32];
  const size_t length = strspn(text, "+.0123456789");
  if (length >= sizeof digits) {
    return false;
  }
  snprintf(digits, sizeof digits, "%.*s", (int)length, text);
  const char* const symbol = text + length + strspn(text + length, " ");

  for (const Unit* unit = units; unit->symbol; ++unit) {
    double number = 0;
    Error ignored;
    if (!strcasecmp(symbol, unit->symbol) &&
        parse_number(digits, 0, max / unit->size, &number, &ignored)) {
      *quantity = (float)(number * unit->size);
      return true;
    }
  }
  return false;
}

static const char* comma_hint(const char* const text)
{
  return strchr(text, ',') ? ", with a point, not a comma" : "";
}

bool value_share(const char* const text, float* const share, Error* const error)
{
  static const Unit units[] = {{"%", 0.01}, {"", 1}, {NULL, 0}};
  return read_quantity(text, units, 1, share) ||
         error_set(error, "\"%.60s\" is not from 0%% to 100%% (write it like 50%% or 0.5%s)", text,
                   comma_hint(text));
}

bool value_seconds(const char* const text, const double max, float* const seconds,
                   Error* const error)
{
  static const Unit units[] = {{"ms", 0.001}, {"s", 1}, {NULL, 0}};
  return read_quantity(strcmp(text, "0") ? text : "0s", units, max, seconds) ||
         error_set(error, "\"%.60s\" is not a time from 0 to %g s (write it like 40ms or 1.5s%s)",
                   text, max, comma_hint(text));
}

bool value_timeout(const char* const text, float* const seconds, Error* const error)
{
  static const Unit units[] = {{"ms", 0.001}, {"s", 1}, {"min", 60}, {NULL, 0}};
  *seconds = 0;
  return !strcasecmp(text, "off") || (read_quantity(text, units, 3600, seconds) && *seconds >= 1) ||
         error_set(
             error,
             "\"%.60s\" is not a time from 1 s to 60 min (write it like 30 s, 5 min or off%s)",
             text, comma_hint(text));
}

bool value_amperes(const char* const text, const double max, float* const amperes,
                   Error* const error)
{
  static const Unit units[] = {{"mA", 0.001}, {"A", 1}, {"", 1}, {NULL, 0}};
  return (read_quantity(text, units, max, amperes) && *amperes > 0) ||
         error_set(error,
                   "\"%.60s\" is not a current above 0 and up to %g A (write it like 60mA or "
                   "0.5A%s)",
                   text, max, comma_hint(text));
}

bool value_angular_speed(const char* const text, const double min, const double max,
                         float* const degrees_per_second, Error* const error)
{
  static const Unit units[] = {{"deg/s", 1}, {"°/s", 1}, {"", 1}, {NULL, 0}};
  return (read_quantity(text, units, max, degrees_per_second) && *degrees_per_second >= min) ||
         error_set(error,
                   "\"%.60s\" is not from %g to %g degrees a second (write it like 90 deg/s%s)",
                   text, min, max, comma_hint(text));
}

/// Returns whether the text is a number above 0 and under a limit, in that unit.
static bool is_under(const char* const text, const double limit, const char* const symbol)
{
  float number = 0;
  return read_quantity(text, (const Unit[]){{symbol, 1}, {NULL, 0}}, limit, &number) &&
         number > 0 && number < limit;
}

bool value_doubt_share(const char* const text, Error* const doubt)
{
  error_set(doubt, "\"%.60s\" is next to black (write half as 50%% or 0.5)", text);
  return is_under(text, 1, "%");
}

// Finds "0.04 ms" for seconds, and "1.500 ms" with a point between the thousands.
bool value_doubt_seconds(const char* const text, Error* const doubt)
{
  error_set(doubt, "\"%.60s\" is shorter than a frame (write it like 1500 ms or 1.5 s)", text);
  return strchr(text, '.') && is_under(text, 1000.0 / 120, "ms");
}

// WLED and others ask for mA. A pixel of "0.06 mA" would turn the limit off.
bool value_doubt_amperes(const char* const text, Error* const doubt)
{
  if (is_under(text, 1, "mA")) {
    error_set(doubt, "\"%.60s\" is less than an LED draws (write it like 60 mA or 0.06 A)", text);
    return true;
  }
  error_set(doubt,
            "the current \"%.30s\" has no unit, and is read as amperes (write %.30s mA or %.30s A)",
            text, text, text);
  return is_under(text, INFINITY, "");
}

bool value_balance(const char* const text, ChordlightRgb* const balance, Error* const error)
{
  char items[3][VALUE_ITEM_SIZE];
  size_t count = 0;
  const char* list = text;
  for (; *list && count < 3; ++count) {
    if (!value_next_item(&list, items[count], error)) {
      return false;
    }
  }
  if (count < 3 || *list) {
    return error_set(error,
                     "\"%.60s\" is not three shares with commas between them (write red, green and "
                     "blue like 100%%, 80%%, 70%% or 1, 0.8, 0.7)",
                     text);
  }
  float shares[3];
  for (size_t i = 0; i < 3; ++i) {
    if (!value_share(items[i], &shares[i], error)) {
      return false;
    }
  }
  *balance = (ChordlightRgb){shares[0], shares[1], shares[2]};
  return true;
}

bool value_order(const char* const text, char order[5], Error* const error)
{
  const size_t length = strlen(text);
  const bool has_rgb = strpbrk(text, "rR") && strpbrk(text, "gG") && strpbrk(text, "bB");
  if (!has_rgb || length != (strpbrk(text, "wW") ? 4 : 3)) {
    return error_set(error, "\"%.60s\" is not r, g, b and perhaps w, once each, like grb or rgbw",
                     text);
  }
  for (size_t i = 0; i <= length; ++i) {
    order[i] = (char)tolower((unsigned char)text[i]);
  }
  return true;
}

bool value_next_item(const char** const list, char item[VALUE_ITEM_SIZE], Error* const error)
{
  const char* const start = *list + strspn(*list, " ");
  const char* const end = start + strcspn(start, ",");
  int length = (int)(end - start);
  while (length && start[length - 1] == ' ') {
    --length;
  }
  if (!length) {
    return error_set(error, "the list has an empty item (remove a comma)");
  }
  if (length >= VALUE_ITEM_SIZE) {
    return error_set(error, "\"%.40s...\" is too long (put commas between the items)", start);
  }
  snprintf(item, VALUE_ITEM_SIZE, "%.*s", length, start);
  *list = end + (*end == ',');
  return true;
}

const char* value_split_pair(char* const item)
{
  char* const colon = strrchr(item, ':');
  if (!colon) {
    return NULL;
  }
  *colon = '\0';
  text_trim(item);
  return text_trim(colon + 1);
}
