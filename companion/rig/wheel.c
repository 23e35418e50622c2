// SPDX-License-Identifier: ISC

#include "companion/rig/wheel.h"

#include "companion/base/parse.h"
#include "companion/look/colour_text.h"
#include "companion/look/rgb.h"
#include "companion/rig/value.h"

static ChordlightRgb at_full(const ChordlightRgb colour)
{
  const float peak = rgb_brightness(colour);
  return (ChordlightRgb){colour.red / peak, colour.green / peak, colour.blue / peak};
}

void wheel_add(ColourWheel* const wheel, const uint8_t low, const uint8_t high,
               const ChordlightRgb colour)
{
  bool is_wanted = rgb_brightness(colour) > 0 && wheel->slot_count < WHEEL_MAX_SLOTS;
  for (size_t i = 0; is_wanted && i < wheel->slot_count; ++i) {
    is_wanted = !rgb_equals(wheel->slots[i].colour, at_full(colour));
  }
  if (is_wanted) {
    wheel->slots[wheel->slot_count++] = (WheelSlot){low, high, at_full(colour)};
  }
}

static bool read_slot(char* const item, ColourWheel* const wheel, Error* const error)
{
  const char* const number = value_split_pair(item);
  if (!number) {
    return error_set(error, "\"%.60s\" is not a colour and a value, like red: 15", item);
  }
  ChordlightRgb colour;
  long value = 0;
  if (!colour_parse(item, &colour, error) || !parse_integer(number, 0, UINT8_MAX, &value, error)) {
    return false;
  }
  const size_t count = wheel->slot_count;
  if (count == WHEEL_MAX_SLOTS) {
    return error_set(error, "more than the limit of %d colours (remove some)", WHEEL_MAX_SLOTS);
  }
  for (size_t i = 0; i < count; ++i) {
    if (wheel->slots[i].low == value) {
      return error_set(error, "two colours have the value %ld (correct one)", value);
    }
  }
  wheel_add(wheel, (uint8_t)value, (uint8_t)value, colour);
  return wheel->slot_count > count ||
         error_set(error, "\"%.60s\" is black, or as an earlier colour (remove it)", item);
}

bool wheel_parse(const char* list, ColourWheel* const wheel, Error* const error)
{
  wheel->slot_count = 0;
  while (*list) {
    char item[VALUE_ITEM_SIZE];
    if (!value_next_item(&list, item, error) || !read_slot(item, wheel, error)) {
      return false;
    }
  }
  return true;
}

bool wheel_equals(const ColourWheel* const a, const ColourWheel* const b)
{
  bool is_same = a->slot_count == b->slot_count;
  for (size_t i = 0; is_same && i < a->slot_count; ++i) {
    is_same = wheel_slot_value(&a->slots[i]) == wheel_slot_value(&b->slots[i]) &&
              rgb_equals(a->slots[i].colour, b->slots[i].colour);
  }
  return is_same;
}

uint8_t wheel_slot_value(const WheelSlot* const slot)
{
  // The middle is still right when a definition is off by one, and so is 0.
  return slot->low ? (uint8_t)((slot->low + slot->high + 1) / 2) : 0;
}

ChordlightRgb wheel_colour_at(const ColourWheel* const wheel, const uint8_t value)
{
  for (const WheelSlot* slot = wheel->slots; slot < wheel->slots + wheel->slot_count; ++slot) {
    if (slot->low <= value && value <= slot->high) {
      return slot->colour;
    }
  }
  return (ChordlightRgb){1, 1, 1};
}
