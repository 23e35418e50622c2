// SPDX-License-Identifier: ISC

#include "companion/command/plugin_flags.h"

#include "companion/base/log.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

const Flag preset_flag = {
    .name = "preset",
    .value = "NAME",
    .help = "Start from one of the plugin's presets, such as piano",
};

const Flag set_flag = {
    .name = "set",
    .value = "CONTROL=VALUE",
    .help = "Set one of the plugin's controls, such as response=0.8; may be repeated",
    .repeatable = true,
};

static bool assign(Host* const host, const char* const assignment, Error* const error)
{
  const char* const equals = strchr(assignment, '=');
  if (!equals) {
    return error_set(error, "--set takes CONTROL=VALUE, such as response=0.8, not \"%s\"",
                     assignment);
  }
  char symbol[64];
  snprintf(symbol, sizeof symbol, "%.*s", (int)(equals - assignment), assignment);
  return host_set(host, symbol, equals + 1, error);
}

static void warn_of_repeat(const char* const* const assignments, const size_t index)
{
  const char* const last = assignments[index];
  for (size_t i = 0; i < index; ++i) {
    if (!strncasecmp(assignments[i], last, strcspn(last, "=") + 1)) {
      log_line("warning: --set %s has no effect with --set %s; remove one", assignments[i], last);
    }
  }
}

static bool configure(Host* const host, const Arguments* const arguments, Error* const error)
{
  const char* const preset = arguments_value(arguments, &preset_flag);
  if (preset && !host_load_preset(host, preset, error)) {
    return false;
  }

  const char* assignments[ARGUMENTS_MAX_FLAGS];
  const size_t count = arguments_values(arguments, &set_flag, assignments);
  for (size_t i = 0; i < count; ++i) {
    if (!assign(host, assignments[i], error)) {
      return false;
    }
    warn_of_repeat(assignments, i);
  }
  return true;
}

Host* plugin_flags_new_host(const Arguments* const arguments, Error* const error)
{
  Host* const host = host_new(error);
  if (host && !configure(host, arguments, error)) {
    host_free(host);
    return NULL;
  }
  return host;
}
