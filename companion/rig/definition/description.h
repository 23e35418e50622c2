// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_DESCRIPTION_H
#define COMPANION_RIG_DEFINITION_DESCRIPTION_H

// What both formats have in common: a channel as its definition describes it, and the choice of
// what to send on it.

#include "companion/base/suggest.h"
#include "companion/rig/profile.h"

/// What a range of a channel's values does.
typedef enum {
  RANGE_UNKNOWN,
  RANGE_RISING,  ///< From dark to bright.
  RANGE_FALLING, ///< From bright to dark.
  RANGE_OPEN,
  RANGE_CLOSED,
  RANGE_IDLE,   ///< Nothing.
  RANGE_MANUAL, ///< Leaves the colour to the other channels.
  RANGE_EFFECT, ///< A strobe, or a program of the lamp's own.
} RangeKind;

/// Start from zeros.
typedef struct {
  const char* name;
  Role role; ///< As far as the format tells.
  bool is_fine;
  bool is_shutter;
  bool is_position; ///< Pan or tilt.
  bool has_default;
  uint8_t default_value;
  RangeKind ranges[UINT8_MAX + 1]; ///< By value.
} Description;

/// Marks the values from `low` to `high`, as far as they are from 0 to 255.
void description_mark(Description* description, long low, long high, RangeKind kind);

/// Guesses what a range does from its label, such as "No function".
RangeKind description_guess_range(const char* label);

/// Guesses a role from the name of a channel that sets the intensity of something.
Role description_guess_role(const char* name);

/// Decides how to use a channel, so that the lamp is lit, steady, and obeys its colour channels.
ProfileChannel description_settle(const Description* description);

/// Refuses a device of a category, such as "Smoke", that music must not switch on.
bool description_check_category(const char* category, Error* error);

/// Sets the error for a mode that is not given or not known, from the modes that were offered.
bool description_mode_error(const char* mode, const Suggestion* modes, Error* error);

#endif
