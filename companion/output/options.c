// SPDX-License-Identifier: ISC

#include "companion/output/options.h"

#include "companion/base/parse.h"
#include "companion/base/suggest.h"
#include "companion/output/protocol.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum {
  VALUE_INTEGER,
  VALUE_UNIVERSE, // An integer in the protocol's range.
  VALUE_SWITCH,
  VALUE_INTERFACE,
} ValueKind;

typedef struct {
  const char* key;
  Option option;
  ValueKind kind;
  size_t offset; // Of its field in a Target: an `unsigned`, but for the interface.
  long min;
  long max;
} OptionRow;

#define FIELD(name) offsetof(Target, name)

static const OptionRow rows[] = {
    {"pixels", OPTION_PIXELS, VALUE_INTEGER, FIELD(pixel_count), 1, TARGET_MAX_PIXELS},
    {"fps", OPTION_FPS, VALUE_INTEGER, FIELD(max_fps), 1, 1000},
    {"universe", OPTION_UNIVERSE, VALUE_UNIVERSE, FIELD(universe), 0, 0},
    {"universe_size", OPTION_UNIVERSE_SIZE, VALUE_INTEGER, FIELD(universe_size), 1, 512},
    {"priority", OPTION_PRIORITY, VALUE_INTEGER, FIELD(priority), 0, 200},
    {"sync_universe", OPTION_SYNC_UNIVERSE, VALUE_UNIVERSE, FIELD(sync_universe), 0, 0},
    {"sync", OPTION_SYNC, VALUE_SWITCH, FIELD(sync), 0, 0},
    {"channel", OPTION_CHANNEL, VALUE_INTEGER, FIELD(channel), 0, 255},
    {"skip", OPTION_SKIP, VALUE_INTEGER, FIELD(skip), 0, 255},
    {"baud", OPTION_BAUD, VALUE_INTEGER, FIELD(baud), 300, 100000000},
    {"pause", OPTION_PAUSE, VALUE_SWITCH, FIELD(pause), 0, 0},
    {"boot_ms", OPTION_BOOT_MS, VALUE_INTEGER, FIELD(boot_ms), 0, 10000},
    {"wled_safe", OPTION_WLED_SAFE, VALUE_SWITCH, FIELD(wled_safe), 0, 0},
    {"interface", OPTION_INTERFACE, VALUE_INTERFACE, FIELD(interface), 0, 0},
};

enum {
  ROW_COUNT = sizeof rows / sizeof *rows
};

static bool takes(const Protocol* const protocol, const OptionRow* const row)
{
  const unsigned pixels = protocol->payload == PAYLOAD_FRAME ? 0 : OPTION_PIXELS;
  return (protocol->options | pixels | OPTION_FPS) & row->option;
}

static bool copy_text(char* const field, const size_t size, const char* const text,
                      Error* const error)
{
  if (strlen(text) >= size) {
    return error_set(error, "the value is longer than %zu characters", size - 1);
  }
  snprintf(field, size, "%s", text);
  return true;
}

bool options_parse_universe(const char* const text, const Protocol* const protocol,
                            long* const universe, Error* const error)
{
  if (parse_integer(text, protocol->min_universe, protocol->max_universe, universe, error)) {
    return true;
  }
  // Nodes show the parts of a Port-Address, as in "0:1" or "0.0.1".
  const bool has_parts = isdigit((unsigned char)text[0]) && strpbrk(text, ":./- ");
  if (has_parts && !strcmp(protocol->scheme, "artnet")) {
    error_set(error, "\"%.60s\" is not one number (give 256 x net + 16 x sub-net + universe)",
              text);
  }
  return false;
}

static bool set_own(const OptionRow* const row, const char* const text, Target* const target,
                    Error* const error)
{
  const Protocol* const protocol = target->protocol;
  long number = 0;
  bool is_on = false;
  bool is_valid = false;
  switch (row->kind) {
  case VALUE_INTEGER:
    is_valid = parse_integer(text, row->min, row->max, &number, error);
    break;
  case VALUE_UNIVERSE:
    is_valid = options_parse_universe(text, protocol, &number, error);
    break;
  case VALUE_SWITCH:
    is_valid = parse_switch(text, &is_on, error);
    number = is_on;
    break;
  case VALUE_INTERFACE:
    return copy_text(target->interface, sizeof target->interface, text, error);
  }
  const unsigned value = (unsigned)number;
  memcpy((char*)target + row->offset, &value, sizeof value);
  return is_valid;
}

static bool add_extra(const char* const key, const char* const text, Target* const target,
                      Error* const error)
{
  for (size_t i = 0; i < target->extra_count; ++i) {
    if (!strcmp(target->extras[i].key, key)) {
      return error_set(error, "given twice; keep one");
    }
  }
  if (target->extra_count == TARGET_MAX_EXTRAS) {
    return error_set(error, "too many options; use a rig file");
  }
  TargetExtra* const extra = &target->extras[target->extra_count++];
  snprintf(extra->key, sizeof extra->key, "%s", key);
  return copy_text(extra->value, sizeof extra->value, text, error);
}

/// `given` collects the Option bits that the URL has set so far.
static bool set_option(const char* const key, const char* const text,
                       const char* const* const extra_keys, unsigned* const given,
                       Target* const target, Error* const error)
{
  Suggestion suggestion = {.word = key};
  for (const OptionRow* row = rows; row < rows + ROW_COUNT; ++row) {
    if (!takes(target->protocol, row)) {
      continue;
    }
    if (!strcasecmp(key, row->key)) {
      if (*given & row->option) {
        return error_set(error, "%s: given twice; keep one", row->key);
      }
      *given |= row->option;
      return set_own(row, text, target, error) || error_locate(error, "%s", row->key);
    }
    suggestion_offer(&suggestion, row->key);
  }
  for (const char* const* extra = extra_keys; extra && *extra; ++extra) {
    if (!strcasecmp(key, *extra)) {
      return add_extra(*extra, text, target, error) || error_locate(error, "%s", *extra);
    }
    suggestion_offer(&suggestion, *extra);
  }
  return suggestion_error(&suggestion, "option", error);
}

bool options_parse(char* query, const char* const* const extra_keys, Target* const target,
                   Error* const error)
{
  unsigned given = 0;
  while (query) {
    char* value = strsep(&query, "&");
    char* const key = strsep(&value, "=");
    if (!key[0] && !value) {
      continue;
    }
    if (!options_decode(key, error) || (value && !options_decode(value, error))) {
      return false;
    }
    if (!value || !value[0]) {
      return error_set(error, "\"%.60s\" has no value; write options as KEY=VALUE&KEY=VALUE", key);
    }
    if (!set_option(key, value, extra_keys, &given, target, error)) {
      return false;
    }
  }
  return true;
}

bool options_equal(const Target* const a, const Target* const b)
{
  for (const OptionRow* row = rows; row < rows + ROW_COUNT; ++row) {
    const size_t size = row->kind == VALUE_INTERFACE ? sizeof a->interface : sizeof(unsigned);
    if (row->option != OPTION_PIXELS &&
        memcmp((const char*)a + row->offset, (const char*)b + row->offset, size) != 0) {
      return false;
    }
  }
  return true;
}

bool options_decode(char* const text, Error* const error)
{
  char* out = text;
  for (const char* in = text; *in; ++in) {
    char character = *in;
    // Any other percent sign stands for itself, as in "brightness=50%".
    if (in[0] == '%' && isxdigit((unsigned char)in[1]) && isxdigit((unsigned char)in[2])) {
      character = (char)strtol((const char[]){in[1], in[2], '\0'}, NULL, 16);
      in += 2;
    }
    if (iscntrl((unsigned char)character)) {
      return error_set(error, "there is a control character in it; type it again");
    }
    *out++ = character;
  }
  *out = '\0';
  return true;
}
