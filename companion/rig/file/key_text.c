// SPDX-License-Identifier: ISC

#include "companion/rig/file/key_text.h"

#include "companion/look/colour_text.h"
#include "companion/rig/arrangement.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

__attribute__((format(printf, 2, 3))) static void write_text(char text[const KEY_TEXT_SIZE],
                                                             const char* const format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, KEY_TEXT_SIZE, format, arguments);
  va_end(arguments);
}

/// A count is 0 while its key is not given, and so is a current.
static void write_amount(char text[const KEY_TEXT_SIZE], const double amount,
                         const char* const unit, const char* const otherwise)
{
  if (amount > 0) {
    write_text(text, "%.7g%s", amount, unit);
  } else {
    write_text(text, "%s", otherwise);
  }
}

static void write_balance(char text[const KEY_TEXT_SIZE], const ChordlightRgb* const shares)
{
  write_text(text, "%.4g%%, %.4g%%, %.4g%%", 100 * shares->red, 100 * shares->green,
             100 * shares->blue);
}

static void write_look(char text[const KEY_TEXT_SIZE], const LookType* const look)
{
  write_text(text, "%s", look ? look->name : "off");
}

/// Such a key has no word while it is not given, and then means its first choice.
static void write_choice(char text[const KEY_TEXT_SIZE], const Key* const key,
                         const char* const word)
{
  write_text(text, "%s", word && *word ? word : key_choice(key, 0));
}

void key_describe(const Key* const key, const Settings* const settings,
                  char text[const KEY_TEXT_SIZE])
{
  const void* const value = (const char*)settings + key->offset;
  switch (key->type) {
  case TYPE_TEXT:
  case TYPE_TARGET:
  case TYPE_MEMBERS:
  case TYPE_SCENE:
  case TYPE_PATH:
    write_text(text, "%s", *(const char* const*)value ? *(const char* const*)value : "");
    break;
  case TYPE_ARRANGEMENT:
    write_choice(text, key, *(const char* const*)value);
    break;
  case TYPE_INTEGER:
    write_text(text, "%.0ld", *(const long*)value); // Which writes nothing for 0.
    break;
  case TYPE_SOURCE:
    write_amount(text, (double)*(const long*)value, "", "any");
    break;
  case TYPE_NUMBER:
    write_text(text, "%g", *(const float*)value);
    break;
  case TYPE_SWITCH:
    write_text(text, "%s", *(const bool*)value ? "on" : "off");
    break;
  case TYPE_SHARE:
    write_text(text, "%g%%", rintf(10000 * *(const float*)value) / 100);
    break;
  case TYPE_SECONDS:
    write_amount(text, *(const float*)value, " s", "0");
    break;
  case TYPE_TIMEOUT:
    write_amount(text, *(const float*)value, " s", "off");
    break;
  case TYPE_AMPERES:
    write_amount(text, *(const float*)value, " A", "");
    break;
  case TYPE_BALANCE:
    write_balance(text, value);
    break;
  case TYPE_ORDER:
    write_choice(text, key, value);
    break;
  case TYPE_LOOK:
  case TYPE_IDLE:
    write_look(text, *(const LookType* const*)value);
    break;
  case TYPE_THEME:
    theme_describe(value, text);
    break;
  case TYPE_COLOUR:
    colour_describe(*(const ChordlightRgb*)value, text);
    break;
  case TYPE_MOVEMENT:
    write_text(text, "%s", movement_names[*(const Movement*)value]);
    break;
  case TYPE_ANGULAR_SPEED:
    write_amount(text, *(const float*)value, " deg/s", "");
    break;
  case TYPE_DIRECTION:
    write_text(text, "%s", direction_names[*(const Direction*)value]);
    break;
  }
}

static const char* word_at(const char* const* const words, const size_t count, const size_t index)
{
  return index < count ? words[index] : NULL;
}

static const char* look_at(const size_t index)
{
  return index < look_type_count ? look_types[index].name : NULL;
}

const char* key_choice(const Key* const key, const size_t index)
{
  static const char* const switches[] = {"on", "off"};
  static const char* const usual_orders[] = {"rgb", "grb", "brg",  "rbg",
                                             "gbr", "bgr", "rgbw", "grbw"};
  switch (key->type) {
  case TYPE_SWITCH:
    return word_at(switches, sizeof switches / sizeof *switches, index);
  case TYPE_ORDER:
    return word_at(usual_orders, sizeof usual_orders / sizeof *usual_orders, index);
  case TYPE_ARRANGEMENT:
    return word_at(member_order_names, MEMBER_ORDER_COUNT, index);
  case TYPE_DIRECTION:
    return word_at(direction_names, DIRECTION_COUNT, index);
  case TYPE_MOVEMENT:
    return word_at(movement_names, MOVEMENT_COUNT, index);
  case TYPE_LOOK:
    return look_at(index);
  case TYPE_IDLE:
    return index ? look_at(index - 1) : "off";
  case TYPE_THEME:
    return index < theme_type_count ? theme_types[index].name : NULL;
  default:
    return NULL;
  }
}
