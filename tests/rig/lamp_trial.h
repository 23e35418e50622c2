// SPDX-License-Identifier: ISC

#ifndef TESTS_RIG_LAMP_TRIAL_H
#define TESTS_RIG_LAMP_TRIAL_H

#include "companion/rig/profile.h"

/// A definition with one mode, and the bytes that its lamp must be sent.
typedef struct {
  const char* text;
  const char* lit;     ///< With the first head at 0.6 red and 0.12 green, and the rest dark.
  const char* black;   ///< Or null, if that is of no interest.
  const char* parked;  ///< At the exit. Likewise.
  const char* warning; ///< Part of the first, or null for none.
} LampTrial;

/// Reads JSON or XML that is written with ' for ", and assigns its heads.
bool load_lamp(const char* source, const char* mode, Profile* profile, Warnings* warnings,
               Error* error);

void assert_lamp(const LampTrial* trial);

/// Asserts that a definition is refused with a message that has `reason` in it.
void assert_lamp_refused(const char* source, const char* mode, const char* reason);

#endif
