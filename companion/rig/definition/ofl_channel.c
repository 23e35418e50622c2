// SPDX-License-Identifier: ISC

#include "companion/base/parse.h"
#include "companion/rig/definition/ofl.h"
#include "companion/rig/definition/slot.h"
#include "companion/rig/words.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  MAX_BYTES = 4
}; // Of one channel's value.

static const char types[] =
    "|NoFunction|ShutterStrobe|StrobeSpeed|StrobeDuration|Intensity|ColorIntensity|ColorPreset|"
    "ColorTemperature|Pan|PanContinuous|Tilt|TiltContinuous|PanTiltSpeed|WheelSlot|WheelShake|"
    "WheelSlotRotation|WheelRotation|Effect|EffectSpeed|EffectDuration|EffectParameter|"
    "SoundSensitivity|BeamAngle|BeamPosition|Focus|Zoom|Iris|IrisEffect|Frost|FrostEffect|Prism|"
    "PrismRotation|BladeInsertion|BladeRotation|BladeSystemRotation|Fog|FogOutput|FogType|"
    "Rotation|Speed|Time|Maintenance|Generic|";

long long ofl_number(const json_t* const value)
{
  double number = json_is_number(value) ? json_number_value(value) : -1;
  Error ignored;
  if (json_is_string(value)) {
    parse_number(json_string_value(value), 0, UINT32_MAX, &number, &ignored);
  }
  return number >= 0 && number <= UINT32_MAX && number == floor(number) ? (long long)number : -1;
}

static bool is(const json_t* const object, const char* const key, const char* const value)
{
  return !strcasecmp(ofl_string(object, key), value);
}

static bool has_type(const json_t* const capability, const char* const type)
{
  return is(capability, "type", type);
}

/// Returns a channel's nth capability, or null past the last.
static const json_t* capability_at(const json_t* const channel, const size_t index)
{
  const json_t* const only = json_object_get(channel, "capability");
  if (only) {
    return index ? NULL : only;
  }
  return json_array_get(json_object_get(channel, "capabilities"), index);
}

/// Returns in how many bytes a channel's values are written.
static size_t resolution_of(const json_t* const channel)
{
  const size_t stated = strtoul(ofl_string(channel, "dmxValueResolution"), NULL, 10) / 8;
  const size_t bytes =
      stated ? stated : 1 + json_array_size(json_object_get(channel, "fineChannelAliases"));
  return bytes < MAX_BYTES ? bytes : MAX_BYTES;
}

/// Finds the coarse values that a capability spans, with -1 for an end that cannot be read.
static void span_of(const json_t* const channel, const json_t* const capability, long span[2])
{
  const json_t* const range = json_object_get(capability, "dmxRange");
  for (size_t end = 0; end < 2; ++end) {
    const long long number = ofl_number(json_array_get(range, end));
    const long long coarse = number < 0 ? -1 : number >> 8 * (resolution_of(channel) - 1);
    span[end] = range ? (long)(coarse < INT32_MAX ? coarse : INT32_MAX) : (long)end * UINT8_MAX;
  }
}

/// Reads "40%" or "40 lm", and returns whether it is either.
static bool read_amount(const char* const text, double* const amount)
{
  char number[32];
  char unit[4] = "";
  Error ignored;
  return sscanf(text, " %31[0-9.] %3s", number, unit) == 2 &&
         (!strcmp(unit, "%") || !strcasecmp(unit, "lm")) &&
         parse_number(number, 0, 1e9, amount, &ignored);
}

/// Returns a brightness or an opening in per cent, or `otherwise` if the capability has none.
static double level_of(const json_t* const capability, const char* const start,
                       const char* const end, const double otherwise,
                       Description* const description)
{
  static const struct {
    const char* word;
    double level;
  } keywords[] = {{"off", 0}, {"closed", 0}, {"dark", 1}, {"bright", 100}, {"open", 100}};
  char key[32];
  snprintf(key, sizeof key, "%s%s", start, end);
  for (size_t i = 0; i < sizeof keywords / sizeof *keywords; ++i) {
    if (is(capability, key, keywords[i].word)) {
      return keywords[i].level;
    }
  }
  double level = otherwise;
  if (json_object_get(capability, key) && !read_amount(ofl_string(capability, key), &level)) {
    description_flaw(description, "a %s is not written like \"40%%\", and is ignored", key);
  }
  return level;
}

/// `key` is "brightness" or "openPercent".
static RangeKind kind_of_level(const json_t* const capability, const char* const key,
                               Description* const description)
{
  const double level = level_of(capability, key, "", -1, description);
  if (level >= 0) {
    return level <= 0 || (level < 50 && has_type(capability, "Iris")) ? RANGE_CLOSED : RANGE_OPEN;
  }
  const bool rises = level_of(capability, key, "Start", 0, description) <
                     level_of(capability, key, "End", 99, description);
  if (has_type(capability, "Iris")) {
    return rises ? RANGE_OPENING : RANGE_CLOSING;
  }
  return rises ? RANGE_RISING : RANGE_FALLING;
}

/// A wheel has the name of its channel, unless the capability gives another.
static const json_t* slot_of(const json_t* const root, const json_t* const capability,
                             const char* const name)
{
  const char* const stated = ofl_string(capability, "wheel");
  const json_t* const wheel =
      json_object_get(json_object_get(root, "wheels"), stated[0] ? stated : name);
  const long long number = ofl_number(json_object_get(capability, "slotNumber"));
  return json_array_get(json_object_get(wheel, "slots"), (size_t)number - 1);
}

static RangeKind kind_of_slot(const json_t* const slot)
{
  if (has_type(slot, "Open")) {
    return RANGE_OPEN;
  }
  return has_type(slot, "Closed") ? RANGE_CLOSED : RANGE_UNKNOWN;
}

static RangeKind kind_of_type(const json_t* const root, const json_t* const capability,
                              Description* const description)
{
  if (has_type(capability, "Intensity") || has_type(capability, "ColorIntensity")) {
    return kind_of_level(capability, "brightness", description);
  }
  if (has_type(capability, "Iris")) {
    return kind_of_level(capability, "openPercent", description);
  }
  if (has_type(capability, "ShutterStrobe")) {
    if (is(capability, "shutterEffect", "Open")) {
      return RANGE_OPEN;
    }
    return is(capability, "shutterEffect", "Closed") ? RANGE_CLOSED : RANGE_FLASH;
  }
  if (has_type(capability, "StrobeSpeed") || has_type(capability, "IrisEffect")) {
    return RANGE_FLASH;
  }
  if (has_type(capability, "WheelSlot")) {
    return kind_of_slot(slot_of(root, capability, description->name));
  }
  char type[32];
  snprintf(type, sizeof type, "|%.29s|", ofl_string(capability, "type"));
  if (!strcasestr(types, type) || strchr(ofl_string(capability, "type"), '|')) {
    description_flaw(description, "the type \"%.29s\" is unknown, and is ignored",
                     ofl_string(capability, "type"));
  }
  return has_type(capability, "NoFunction") ? RANGE_IDLE : RANGE_UNKNOWN;
}

static RangeKind kind_of(const json_t* const root, const json_t* const capability,
                         Description* const description)
{
  const RangeKind stated = kind_of_type(root, capability, description);
  const RangeKind named = label_guess(ofl_string(capability, "effectName"));
  const RangeKind comment = label_guess(ofl_string(capability, "comment"));
  const RangeKind guess = label_reconcile(named, comment);
  if (stated == RANGE_OPEN) {
    return label_reconcile(stated, guess);
  }
  if (stated != RANGE_UNKNOWN) {
    return stated; // Its comment may speak of other channels.
  }
  if (guess >= RANGE_RISING && guess <= RANGE_CLOSING) {
    return RANGE_UNKNOWN; // A true fader has a type that says so.
  }
  return guess == RANGE_UNKNOWN && has_type(capability, "Effect") ? RANGE_PROGRAM : guess;
}

static Role role_of(const json_t* const capability, Description* const description)
{
  if (has_type(capability, "ColorIntensity")) {
    const char* const colour = ofl_string(capability, "color");
    const Role role = description_guess_role(colour);
    if (role == ROLE_DIMMER && !words_mention(colour, "indigo")) {
      description_flaw(description, "the colour \"%.40s\" is unknown, and stays off", colour);
    }
    return role == ROLE_DIMMER ? ROLE_FIXED : role;
  }
  // The format has no type for hue and saturation.
  const Role guess = description_guess_role(description->name);
  if (guess == ROLE_HUE || guess == ROLE_SATURATION) {
    return guess;
  }
  return has_type(capability, "Intensity") ? guess : ROLE_FIXED;
}

/// Of a channel's capabilities, the one whose purpose is the first here counts.
static Purpose purpose_of(const json_t* const channel)
{
  static const struct {
    const char* type;
    Purpose purpose;
  } purposes[] = {
      {"ColorIntensity", PURPOSE_LIGHT},
      {"ShutterStrobe", PURPOSE_SHUTTER},
      {"Iris", PURPOSE_IRIS},
      {"Pan", PURPOSE_POSITION},
      {"Tilt", PURPOSE_POSITION},
      {"ColorPreset", PURPOSE_COLOURS},
  };
  const json_t* capability = NULL;
  for (size_t row = 0; row < sizeof purposes / sizeof *purposes; ++row) {
    for (size_t i = 0; (capability = capability_at(channel, i)); ++i) {
      if (has_type(capability, purposes[row].type)) {
        return purposes[row].purpose;
      }
    }
  }
  return PURPOSE_OTHER;
}

/// A default is a number in the channel's resolution, or a string such as "50%".
static void read_default(const json_t* const channel, const size_t byte,
                         Description* const description)
{
  const json_t* const value = json_object_get(channel, "defaultValue");
  const size_t resolution = resolution_of(channel);
  const long long number = ofl_number(value);
  double percent = 0;
  if (number >= 0 && !(number >> 8 * resolution)) {
    description->default_value =
        byte < resolution ? (uint8_t)(number >> 8 * (resolution - 1 - byte)) : 0;
    description->has_default = true;
  } else if (read_amount(ofl_string(channel, "defaultValue"), &percent) && percent <= 100) {
    description->default_value = (uint8_t)(percent * UINT8_MAX / 100);
    description->has_default = true;
  } else if (value) {
    description_flaw(description, "the defaultValue is neither one of its values nor like "
                                  "\"40%%\", and is ignored");
  }
}

/// A slot between two others has a number like 2.5, or a first and a last, and so is not found.
static void read_slot(const json_t* const root, const json_t* const capability, const long span[2],
                      Description* const description)
{
  const json_t* const slot =
      has_type(capability, "WheelSlot") ? slot_of(root, capability, description->name) : capability;
  const json_t* const colours = json_object_get(slot, "colors");
  const char* const first = json_string_value(json_array_get(colours, 0));
  if ((has_type(slot, "Open") || has_type(slot, "Color") || has_type(slot, "ColorPreset")) &&
      json_array_size(colours) <= 1 && !json_object_get(slot, "colorsStart")) {
    slot_offer(&description->wheel,
               &(SlotClaim){span[0], span[1], ofl_string(capability, "comment"),
                            has_type(slot, "Open") ? "Open" : ofl_string(slot, "name"),
                            slot_hex_colour(first ? first : "")});
  }
}

/// Reads "540deg". Returns NaN for anything else, such as "100%".
static double angle_of(const json_t* const capability, const char* const key)
{
  char number[32];
  char unit[5] = "";
  double degrees = NAN;
  Error ignored;
  if (sscanf(ofl_string(capability, key), " %31[-0-9.] %4s", number, unit) == 2 &&
      !strcasecmp(unit, "deg")) {
    parse_number(number, -1e9, 1e9, &degrees, &ignored);
  }
  return degrees;
}

/// The widest capability with a range of angles counts.
static void read_axis(const json_t* const capability, const long span[2], AxisRange* const axis)
{
  const bool is_pan = has_type(capability, "Pan");
  if ((is_pan || has_type(capability, "Tilt")) && span[1] - span[0] > axis->high - axis->low &&
      !json_object_get(capability, "angle")) {
    *axis =
        (AxisRange){is_pan ? MOTOR_PAN : MOTOR_TILT, span[0], span[1],
                    fabs(angle_of(capability, "angleEnd") - angle_of(capability, "angleStart"))};
  }
}

/// Returns whether two capabilities give the other channels the same jobs.
static bool switch_alike(const json_t* const a, const json_t* const b)
{
  const json_t* const switches = json_object_get(a, "switchChannels");
  return !switches || json_equal(switches, json_object_get(b, "switchChannels"));
}

static void check_form(const json_t* const channel, Description* const description)
{
  const bool has_one = json_object_get(channel, "capability");
  const json_t* const several = json_object_get(channel, "capabilities");
  if (has_one ? several || !json_is_object(capability_at(channel, 0)) : !json_array_size(several)) {
    description_flaw(description, "it needs either one capability or a list of capabilities");
  }
  for (size_t i = 0; json_array_size(several) > 1 && i < json_array_size(several); ++i) {
    if (!json_object_get(json_array_get(several, i), "dmxRange")) {
      description_flaw(description, "a capability has no dmxRange, and is taken for all values");
    }
  }
  if (json_object_get(channel, "dmxValueResolution") &&
      !words_mention(ofl_string(channel, "dmxValueResolution"), "8 bit|16 bit|24 bit|32 bit")) {
    description_flaw(description, "the dmxValueResolution is not like \"16bit\"");
  }
}

Description ofl_read_channel(const json_t* const root, const json_t* const channel,
                             const char* const name, const size_t byte)
{
  Description description = description_named(name);
  if (!channel || byte > 1) {
    return description; // Unused, or finer than any fade.
  }
  const json_t* const bulb = json_object_get(json_object_get(root, "physical"), "bulb");
  description.bulb = description_guess_bulb(ofl_string(bulb, "type"));
  description.is_fine = byte;
  description.purpose = purpose_of(channel);
  check_form(channel, &description);
  read_default(channel, byte, &description);

  long widest = -1; // The channel's role is that of its widest capability with one.
  const json_t* capability = NULL;
  for (size_t i = 0; (capability = capability_at(channel, i)); ++i) {
    long span[2];
    span_of(channel, capability, span);
    description_mark_stated(&description, span[0], span[1],
                            kind_of(root, capability, &description));
    if (switch_alike(capability, capability_at(channel, 0))) {
      read_slot(root, capability, span, &description);
    }
    read_axis(capability, span, &description.axis);
    const Role role = role_of(capability, &description);
    if (role != ROLE_FIXED && labs(span[1] - span[0]) > widest) {
      widest = labs(span[1] - span[0]);
      description.role = role;
    }
  }
  return description;
}

json_t* ofl_held_switches(const json_t* const root, const json_t* const channel,
                          const char* const name)
{
  if (!json_object_get(capability_at(channel, 0), "switchChannels")) {
    return NULL;
  }
  const Description description = ofl_read_channel(root, channel, name, 0);
  const uint8_t value = description_settle(&description).value;
  const json_t* capability = NULL;
  for (size_t i = 0; (capability = capability_at(channel, i)); ++i) {
    long span[2];
    span_of(channel, capability, span);
    if (span[0] <= value && value <= span[1]) {
      break;
    }
  }
  return json_object_get(capability, "switchChannels");
}
