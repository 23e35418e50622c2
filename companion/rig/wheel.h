// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_WHEEL_H
#define COMPANION_RIG_WHEEL_H

#include "companion/base/error.h"

#include <chordlight/colour.h>

#include <stddef.h>
#include <stdint.h>

enum {
  WHEEL_MAX_SLOTS = 32
};

/// The values at which a wheel stands still with one colour in the beam.
typedef struct {
  uint8_t low, high;
  ChordlightRgb colour; ///< Its largest component is 1.
} WheelSlot;

/// A colour wheel, or the ready-made colours of a lamp that mixes none. All zeros has no slots.
typedef struct {
  WheelSlot slots[WHEEL_MAX_SLOTS];
  size_t slot_count;
} ColourWheel;

/// Adds a slot, unless it is black, the wheel has that colour already, or the wheel is full.
void wheel_add(ColourWheel* wheel, uint8_t low, uint8_t high, ChordlightRgb colour);

/// Reads a list such as "white: 0, red: 15, #ff8000: 25".
bool wheel_parse(const char* list, ColourWheel* wheel, Error* error);

bool wheel_equals(const ColourWheel* a, const ColourWheel* b);

/// Returns the value that is sent for a slot.
uint8_t wheel_slot_value(const WheelSlot* slot);

/// Returns the colour at a value, which is taken for white outside the slots.
ChordlightRgb wheel_colour_at(const ColourWheel* wheel, uint8_t value);

#endif
