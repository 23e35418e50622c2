// SPDX-License-Identifier: ISC

#include "companion/rig/definition/description.h"
#include "companion/rig/definition/ofl.h"

#include <stdlib.h>
#include <string.h>

enum {
  MAX_BYTES = 4
}; // Of one channel's value.

static bool is(const json_t* const object, const char* const key, const char* const value)
{
  return !strcmp(ofl_string(object, key), value);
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

static uint8_t byte_of(const json_t* const value, const size_t resolution, const size_t byte)
{
  const unsigned long long number = (unsigned long long)json_integer_value(value);
  return byte < resolution ? (uint8_t)(number >> 8 * (resolution - 1 - byte)) : 0;
}

/// Finds the coarse values that a capability spans.
static void span_of(const json_t* const channel, const json_t* const capability, long span[2])
{
  const json_t* const range = json_object_get(capability, "dmxRange");
  span[0] = range ? byte_of(json_array_get(range, 0), resolution_of(channel), 0) : 0;
  span[1] = range ? byte_of(json_array_get(range, 1), resolution_of(channel), 0) : UINT8_MAX;
}

static RangeKind kind_of(const json_t* const capability)
{
  if (is(capability, "type", "Intensity") || is(capability, "type", "ColorIntensity")) {
    if (is(capability, "brightness", "off") || is(capability, "brightness", "0%")) {
      return RANGE_CLOSED;
    }
    if (is(capability, "brightness", "bright") || is(capability, "brightness", "100%")) {
      return RANGE_OPEN;
    }
    const bool starts_bright =
        is(capability, "brightnessStart", "bright") || is(capability, "brightnessStart", "100%");
    return starts_bright ? RANGE_FALLING : RANGE_RISING;
  }
  if (is(capability, "type", "ShutterStrobe")) {
    if (is(capability, "shutterEffect", "Open")) {
      return RANGE_OPEN;
    }
    return is(capability, "shutterEffect", "Closed") ? RANGE_CLOSED : RANGE_EFFECT;
  }
  if (is(capability, "type", "NoFunction")) {
    return RANGE_IDLE;
  }
  const RangeKind named = description_guess_range(ofl_string(capability, "effectName"));
  const RangeKind guess =
      named ? named : description_guess_range(ofl_string(capability, "comment"));
  if (guess == RANGE_RISING || guess == RANGE_FALLING) {
    return RANGE_UNKNOWN; // A true fader has a type that says so.
  }
  return !guess && is(capability, "type", "Effect") ? RANGE_EFFECT : guess;
}

static Role role_of(const json_t* const capability, const char* const name)
{
  if (is(capability, "type", "ColorIntensity")) {
    const char* const colour = ofl_string(capability, "color");
    const Role role = description_guess_role(colour);
    return role == ROLE_DIMMER ? ROLE_FIXED : role;
  }
  // The format has no type for hue and saturation.
  const Role guess = description_guess_role(name);
  if (guess == ROLE_HUE || guess == ROLE_SATURATION) {
    return guess;
  }
  return is(capability, "type", "Intensity") ? guess : ROLE_FIXED;
}

/// A default is a number in the channel's resolution, or a string such as "50%".
static void read_default(const json_t* const channel, const size_t byte,
                         Description* const description)
{
  const json_t* const value = json_object_get(channel, "defaultValue");
  description->has_default = value;
  if (json_is_string(value)) {
    const unsigned long percent = strtoul(json_string_value(value), NULL, 10);
    description->default_value = (uint8_t)(percent < 100 ? percent * UINT8_MAX / 100 : UINT8_MAX);
  } else {
    description->default_value = byte_of(value, resolution_of(channel), byte);
  }
}

ProfileChannel ofl_read_channel(const json_t* const channel, const char* const name,
                                const size_t byte)
{
  Description description = {.name = name, .is_fine = byte > 0};
  read_default(channel, byte, &description);

  long widest = -1; // The channel's role is that of its widest capability with one.
  const json_t* capability = NULL;
  for (size_t i = 0; (capability = capability_at(channel, i)); ++i) {
    long span[2];
    span_of(channel, capability, span);
    description_mark(&description, span[0], span[1], kind_of(capability));
    description.is_shutter |= is(capability, "type", "ShutterStrobe");
    description.is_position |= is(capability, "type", "Pan") || is(capability, "type", "Tilt");
    const Role role = role_of(capability, name);
    if (role != ROLE_FIXED && span[1] - span[0] > widest) {
      widest = span[1] - span[0];
      description.role = role;
    }
  }
  if (byte > 1) {
    description = (Description){.name = name}; // Finer than any fade.
  }
  return description_settle(&description);
}

json_t* ofl_held_switches(const json_t* const channel)
{
  if (!json_object_get(capability_at(channel, 0), "switchChannels")) {
    return NULL;
  }
  const uint8_t value = ofl_read_channel(channel, "", 0).value;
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
