// SPDX-License-Identifier: ISC

// Reads the .qxf files of QLC+.

#include "companion/base/parse.h"
#include "companion/rig/definition/description.h"
#include "companion/rig/definition/formats.h"
#include "companion/rig/definition/xml.h"

#include <string.h>
#include <strings.h>

static bool is(const char* const text, const char* const word)
{
  return !strcasecmp(text, word);
}

static bool starts_with(const char* const text, const char* const start)
{
  return !strncasecmp(text, start, strlen(start));
}

/// Returns an attribute's value from 0 to `max`, or -1.
static long number_in(const XmlElement* const element, const char* const name, const long max)
{
  long number = -1;
  Error ignored;
  parse_integer(xml_attribute(element, name), 0, max, &number, &ignored);
  return number;
}

/// Reads "Red", or the "RedFine" of the preset "IntensityRedFine".
static Role role_of_colour(const char* const colour, const char* const name)
{
  for (Role role = ROLE_RED; role < ROLE_COUNT; ++role) {
    if (starts_with(colour, role_name(role))) {
      return role;
    }
  }
  if (is(colour, "Value") || is(colour, "Lightness") || starts_with(colour, "MasterDimmer")) {
    return ROLE_DIMMER;
  }
  const bool is_plain = !colour[0] || is(colour, "Generic") || starts_with(colour, "Dimmer");
  return is_plain ? description_guess_role(name) : ROLE_FIXED;
}

static RangeKind kind_of(const XmlElement* const capability)
{
  const char* const preset = xml_attribute(capability, "Preset");
  const RangeKind guess = description_guess_range(xml_text(capability));
  if (is(preset, "ShutterOpen")) {
    return RANGE_OPEN;
  }
  if (is(preset, "ShutterClose")) {
    return RANGE_CLOSED;
  }
  const bool is_effect =
      starts_with(preset, "Strobe") || starts_with(preset, "Pulse") || starts_with(preset, "Ramp");
  return is_effect ? RANGE_EFFECT : guess;
}

/// A channel has either a preset, or a group and capabilities.
static ProfileChannel read_channel(const XmlElement* const channel)
{
  static const char intensity[] = "Intensity";
  const char* const preset = xml_attribute(channel, "Preset");
  const XmlElement* const group_element = xml_child(channel, "Group");
  const char* const group = xml_text(group_element);
  const long default_value = number_in(channel, "Default", UINT8_MAX);

  Description description = {
      .name = xml_attribute(channel, "Name"),
      .is_fine = strcasestr(preset, "Fine") || number_in(group_element, "Byte", 1) == 1,
      .is_shutter = is(group, "Shutter"),
      .is_position = starts_with(preset, "Position") || is(group, "Pan") || is(group, "Tilt"),
      .has_default = default_value >= 0,
      .default_value = (uint8_t)default_value,
  };
  if (starts_with(preset, intensity)) {
    description.role = role_of_colour(preset + strlen(intensity), description.name);
  } else if (is(group, intensity)) {
    description.role = role_of_colour(xml_text(xml_child(channel, "Colour")), description.name);
  }
  for (const XmlElement* capability = xml_child(channel, "Capability"); capability;
       capability = xml_next(capability)) {
    description_mark(&description, number_in(capability, "Min", UINT8_MAX),
                     number_in(capability, "Max", UINT8_MAX), kind_of(capability));
  }
  return description_settle(&description);
}

static const XmlElement* find_named(const XmlElement* const root, const char* const kind,
                                    const char* const name)
{
  const XmlElement* similar = NULL;
  for (const XmlElement* element = xml_child(root, kind); element; element = xml_next(element)) {
    if (!strcmp(xml_attribute(element, "Name"), name)) {
      return element;
    }
    if (is(xml_attribute(element, "Name"), name)) {
      similar = element;
    }
  }
  return similar;
}

static const XmlElement* find_mode(const XmlElement* const root, const char* const name,
                                   Error* const error)
{
  const XmlElement* const first = xml_child(root, "Mode");
  const XmlElement* const only = first && !xml_next(first) ? first : NULL;
  const XmlElement* const found = name ? find_named(root, "Mode", name) : only;
  if (!found) {
    Suggestion modes = {.word = ""};
    for (const XmlElement* mode = first; mode; mode = xml_next(mode)) {
      suggestion_offer(&modes, xml_attribute(mode, "Name"));
    }
    description_mode_error(name, &modes, error);
  }
  return found;
}

/// Finds the definition of each of a mode's channels, which may be listed in any order.
static bool list_channels(const XmlElement* const root, const XmlElement* const mode,
                          const XmlElement** const channels, size_t* const count,
                          Error* const error)
{
  for (const XmlElement* use = xml_child(mode, "Channel"); use; use = xml_next(use), ++*count) {
    const long number = number_in(use, "Number", DMX_UNIVERSE_SIZE - 1);
    if (number < 0 || channels[number]) {
      return error_set(error, "the channel \"%.60s\" needs a number of its own from 0 to %d",
                       xml_text(use), DMX_UNIVERSE_SIZE - 1);
    }
    channels[number] = find_named(root, "Channel", xml_text(use));
    if (!channels[number]) {
      return error_set(error, "the mode uses the channel \"%.60s\", which is not defined",
                       xml_text(use));
    }
  }
  for (size_t i = 0; i < *count; ++i) {
    if (!channels[i]) {
      return error_set(error, "the mode skips the channel number %zu", i);
    }
  }
  return true;
}

/// Returns the capability that a channel is held in, or null.
static const XmlElement* held_capability(const XmlElement* const channel, const uint8_t value)
{
  const XmlElement* capability = xml_child(channel, "Capability");
  while (capability && (value < number_in(capability, "Min", UINT8_MAX) ||
                        value > number_in(capability, "Max", UINT8_MAX))) {
    capability = xml_next(capability);
  }
  return capability;
}

/// The value of one channel can give another a different job.
static void apply_alias(const XmlElement* const root, const XmlElement* const alias,
                        const XmlElement* const* const channels, Profile* const profile)
{
  const XmlElement* const replaced = find_named(root, "Channel", xml_attribute(alias, "Channel"));
  const XmlElement* const with = find_named(root, "Channel", xml_attribute(alias, "With"));
  for (size_t i = 0; with && i < profile->channel_count; ++i) {
    if (channels[i] == replaced) {
      profile->channels[i] = read_channel(with);
    }
  }
}

static bool read_fixture(const XmlElement* const root, const char* const mode_name,
                         Profile* const profile, Error* const error)
{
  if (!xml_is(root, "FixtureDefinition")) {
    return error_set(error, "this XML is not a fixture definition of QLC+ (.qxf)");
  }
  if (!description_check_category(xml_text(xml_child(root, "Type")), error)) {
    return false;
  }
  const XmlElement* const mode = find_mode(root, mode_name, error);
  const XmlElement* channels[DMX_UNIVERSE_SIZE] = {NULL};
  if (!mode || !list_channels(root, mode, channels, &profile->channel_count, error)) {
    return false;
  }
  for (size_t i = 0; i < profile->channel_count; ++i) {
    profile->channels[i] = read_channel(channels[i]);
  }
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const XmlElement* const held = held_capability(channels[i], profile->channels[i].value);
    for (const XmlElement* alias = held ? xml_child(held, "Alias") : NULL; alias;
         alias = xml_next(alias)) {
      if (is(xml_attribute(alias, "Mode"), xml_attribute(mode, "Name"))) {
        apply_alias(root, alias, channels, profile);
      }
    }
  }
  return true;
}

bool qlc_read(const char* const text, const char* const mode, Profile* const profile,
              Error* const error)
{
  XmlElement* const root = xml_parse(text, error);
  const bool is_valid = root && read_fixture(root, mode, profile, error);
  xml_free(root);
  return is_valid;
}
