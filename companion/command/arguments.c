// SPDX-License-Identifier: ISC

#include "companion/command/arguments.h"

#include "companion/base/log.h"
#include "companion/base/parse.h"
#include "companion/base/suggest.h"

#include <stdio.h>
#include <string.h>

static const Flag* find_flag(const Flag* const* flags, const char* const word, Error* const error)
{
  const char* const start = strncmp(word, "--", 2) ? word : word + 2;
  char name[64];
  snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
  Suggestion suggestion = {.word = name};
  for (; flags && *flags; ++flags) {
    if (!strcmp((*flags)->name, name)) {
      return *flags;
    }
    suggestion_offer(&suggestion, (*flags)->name);
  }

  const int length = (int)strcspn(word, "=");
  if (suggestion.nearest) {
    error_set(error, "unknown option \"%.*s\" (did you mean \"--%s\"?)", length, word,
              suggestion.nearest);
  } else {
    error_set(error, "unknown option \"%.*s\"", length, word);
  }
  return NULL;
}

/// Takes the flag at `**cursor`, and moves on to its value if that is the next word.
static bool take_flag(Arguments* const arguments, char* const** const cursor,
                      const Flag* const* const flags, Error* const error)
{
  const char* const word = **cursor;
  const Flag* const flag = find_flag(flags, word, error);
  if (!flag) {
    return false;
  }

  const char* const equals = strchr(word, '=');
  const char* value = equals ? equals + 1 : NULL;
  if (value && !flag->value) {
    return error_set(error, "--%s takes no value", flag->name);
  }
  if (!value && flag->value) {
    value = *++*cursor;
    if (!value || !strncmp(value, "--", 2)) {
      return error_set(error, "--%s needs its %s", flag->name, flag->value);
    }
  }
  if (!flag->repeatable && arguments_have(arguments, flag)) {
    return error_set(error, "--%s may be given only once", flag->name);
  }
  if (arguments->count == ARGUMENTS_MAX_FLAGS) {
    return error_set(error, "there are more than %d options", ARGUMENTS_MAX_FLAGS);
  }

  arguments->given[arguments->count].flag = flag;
  arguments->given[arguments->count++].value = value;
  return true;
}

bool arguments_operand_repeats(const char* const operand_name)
{
  return operand_name && strstr(operand_name, "...");
}

static bool take_operand(Arguments* const arguments, const char* const word,
                         const char* const operand_name, Error* const error)
{
  if (!operand_name || (arguments->operand_count && !arguments_operand_repeats(operand_name))) {
    return error_set(error, "unexpected argument \"%s\"", word);
  }
  if (arguments->operand_count == ARGUMENTS_MAX_OPERANDS) {
    return error_set(error, "there are more than %d arguments", ARGUMENTS_MAX_OPERANDS);
  }
  arguments->operands[arguments->operand_count++] = word;
  return true;
}

bool arguments_parse(Arguments* const arguments, char* const* words, const Flag* const* const flags,
                     const char* const operand_name, Error* const error)
{
  *arguments = (Arguments){0};
  bool flags_ended = false;
  for (; *words; ++words) {
    const char* const word = *words;
    if (!flags_ended && !strcmp(word, "--")) {
      flags_ended = true;
    } else if (!flags_ended && word[0] == '-' && word[1]) {
      if (!take_flag(arguments, &words, flags, error)) {
        return false;
      }
    } else if (!take_operand(arguments, word, operand_name, error)) {
      return false;
    }
  }
  if (operand_name && !arguments->operand_count) {
    return error_set(error, "the %.*s is missing", (int)strcspn(operand_name, "."), operand_name);
  }
  return true;
}

bool arguments_have(const Arguments* const arguments, const Flag* const flag)
{
  const char* values[ARGUMENTS_MAX_FLAGS];
  return arguments_values(arguments, flag, values) > 0;
}

const char* arguments_value(const Arguments* const arguments, const Flag* const flag)
{
  const char* values[ARGUMENTS_MAX_FLAGS];
  return arguments_values(arguments, flag, values) ? values[0] : NULL;
}

size_t arguments_values(const Arguments* const arguments, const Flag* const flag,
                        const char** const values)
{
  size_t count = 0;
  for (size_t i = 0; i < arguments->count; ++i) {
    if (arguments->given[i].flag == flag) {
      values[count++] = arguments->given[i].value;
    }
  }
  return count;
}

bool arguments_number(const Arguments* const arguments, const Flag* const flag,
                      const double minimum, const double maximum, double* const number,
                      Error* const error)
{
  const char* const text = arguments_value(arguments, flag);
  return !text || parse_number(text, minimum, maximum, number, error) ||
         error_locate(error, "--%s", flag->name);
}

bool arguments_integer(const Arguments* const arguments, const Flag* const flag, const long minimum,
                       const long maximum, long* const number, Error* const error)
{
  const char* const text = arguments_value(arguments, flag);
  return !text || parse_integer(text, minimum, maximum, number, error) ||
         error_locate(error, "--%s", flag->name);
}

void arguments_warn_overridden(const Arguments* const arguments, const Flag* const flag,
                               const Flag* const winner)
{
  if (arguments_have(arguments, flag) && arguments_have(arguments, winner)) {
    log_line("warning: --%s has no effect with --%s; remove one", flag->name, winner->name);
  }
}
