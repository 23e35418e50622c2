// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_SLOT_H
#define COMPANION_RIG_DEFINITION_SLOT_H

// Which ranges of a channel put one whole colour in the beam and keep it there, and which colour.

#include "companion/rig/wheel.h"

/// What a definition says of a range that may be a wheel's slot.
typedef struct {
  long low, high;
  const char* label;    ///< Of the range. May be empty.
  const char* name;     ///< Of the slot, where the format names that apart. May be null.
  ChordlightRgb colour; ///< Black if it states none.
} SlotClaim;

/// Reads "#ff8000". Returns black for anything else.
ChordlightRgb slot_hex_colour(const char* text);

/// Adds a range to a wheel, unless it moves, is split between two colours, or has no known colour.
void slot_offer(ColourWheel* wheel, const SlotClaim* claim);

#endif
