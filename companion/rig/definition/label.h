// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_LABEL_H
#define COMPANION_RIG_DEFINITION_LABEL_H

/// What a range of a channel's values does.
typedef enum {
  RANGE_UNLISTED, ///< The definition leaves it out.
  RANGE_UNKNOWN,
  RANGE_RISING,  ///< From dark to bright.
  RANGE_FALLING, ///< From bright to dark.
  RANGE_OPENING, ///< From closed to open, which need not be a dimmer.
  RANGE_CLOSING,
  RANGE_OPEN,
  RANGE_CLOSED,
  RANGE_OFF,         ///< Either the light or the channel's own effect.
  RANGE_IDLE,        ///< Nothing.
  RANGE_MANUAL,      ///< Leaves the colour to the other channels.
  RANGE_WHITE,       ///< Among ready-made colours.
  RANGE_PROGRAM,     ///< One of the lamp's own.
  RANGE_LAMP_ON,     ///< Opens an LED lamp, but strikes a discharge lamp.
  RANGE_LAMP_RISING, ///< Does the same, and dims.
  RANGE_LAMP_OFF,

  // These must never be held:
  RANGE_DIMS_OR_FLASHES, ///< As some other channel decides.
  RANGE_FLASH,
  RANGE_RESET,
} RangeKind;

/// Guesses what a range does from its label, such as "No function".
RangeKind label_guess(const char* label);

/// Guesses from the label of a range of a shutter, where "Effect 1" is not steady.
RangeKind label_guess_shutter(const char* label);

/// Guesses from the label of a range of an iris, such as "Max. to min. diameter".
RangeKind label_guess_iris(const char* label);

/// Joins what a format's own field says of a range with the guess from its label. Either can be
/// wrong, so the one that is worse to hold counts.
RangeKind label_reconcile(RangeKind stated, RangeKind guess);

#endif
