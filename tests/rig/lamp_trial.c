// SPDX-License-Identifier: ISC

#include "tests/rig/lamp_trial.h"

#include "companion/patch/lamp.h"
#include "companion/rig/definition/definition.h"
#include "companion/rig/heads.h"
#include "tests/rig/rig_tests.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool load_lamp(const char* const source, const char* const mode, Profile* const profile,
               Warnings* const warnings, Error* const error)
{
  char* const text = strdup(source);
  for (char* quote = text; (quote = strchr(quote, '\''));) {
    *quote = '"';
  }
  const bool is_valid = definition_parse(text, strlen(text), mode, profile, warnings, error) &&
                        heads_assign(profile, error);
  free(text);
  return is_valid;
}

static void assert_channels(const Profile* const profile, const uint8_t* const bytes,
                            const char* const expected)
{
  char text[256] = "";
  for (size_t i = 0; i < profile->channel_count; ++i) {
    snprintf(text + strlen(text), sizeof text - strlen(text), i ? " %d" : "%d", bytes[i]);
  }
  ck_assert_str_eq(text, expected ? expected : text);
}

void assert_lamp(const LampTrial* const trial)
{
  static Profile profile;
  Warnings warnings = {0};
  Error error = {""};
  ck_assert_msg(load_lamp(trial->text, NULL, &profile, &warnings, &error), "%s", error.text);

  ChordlightRgb lights[DMX_UNIVERSE_SIZE] = {{0.6F, 0.12F, 0}};
  uint8_t bytes[DMX_UNIVERSE_SIZE];
  lamp_write(&profile, lights, 0.5F, bytes);
  assert_channels(&profile, bytes, trial->lit);
  lights[0] = (ChordlightRgb){0, 0, 0};
  lamp_write(&profile, lights, 0.5F, bytes);
  assert_channels(&profile, bytes, trial->black);
  lamp_park(&profile, bytes);
  assert_channels(&profile, bytes, trial->parked);

  profile_warn(&profile, &warnings);
  const char* const first = warnings.count ? warnings.lines[0].text : "";
  if (trial->warning) {
    assert_contains(first, trial->warning);
  } else {
    ck_assert_str_eq(first, "");
  }
  warnings_clear(&warnings);
}

void assert_lamp_refused(const char* const source, const char* const mode, const char* const reason)
{
  static Profile profile;
  Warnings warnings = {0};
  Error error = {""};
  ck_assert_msg(!load_lamp(source, mode, &profile, &warnings, &error), "no \"%s\"", reason);
  assert_contains(error.text, reason);
  warnings_clear(&warnings);
}
