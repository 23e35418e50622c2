// SPDX-License-Identifier: ISC

#include "companion/rig/definition/description.h"

#include "companion/base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
  CENTRE = 128,
  NARROWEST_FADER = 48, // Fewer values than this are a switch or a setting.
  VALUE_COUNT = UINT8_MAX + 1,
};

// Words in a channel's name. Some lamps have a laser or a fog machine built in, which stay off.
static const char hazards[] = "laser|fog|smoke|haze|flame|fire|pump";
static const char other_lights[] = "uv|ultra|lime|derby|flash light";
static const char settings[] =
    "fan|speed|curve|mode|temp|tint|iris|frost|crossfade|sensitiv|macro|color point|lamp control";

/// The values from `low` up to `end`.
typedef struct {
  int low;
  int end;
} ValueRun;

/// Returns whether a word of the text starts with one of the phrases, which stand between bars.
static bool mentions(const char* const text, const char* phrases)
{
  while (*phrases) {
    char phrase[32];
    const size_t length = strcspn(phrases, "|");
    snprintf(phrase, sizeof phrase, "%.*s", (int)length, phrases);
    for (const char* at = strcasestr(text, phrase); at; at = strcasestr(at + 1, phrase)) {
      if (at == text || !isalpha((unsigned char)at[-1])) {
        return true;
      }
    }
    phrases += length + (phrases[length] == '|');
  }
  return false;
}

void description_mark(Description* const description, const long low, const long high,
                      const RangeKind kind)
{
  for (long value = low < 0 ? 0 : low; value <= high && value < VALUE_COUNT; ++value) {
    description->ranges[value] = kind;
  }
}

RangeKind description_guess_range(const char* const label)
{
  // The first row that fits wins, so that "No strobe" is no effect.
  static const struct {
    const char* phrases;
    RangeKind kind;
  } guesses[] = {
      {"reset|lamp off|fan|speed|curve|reserved", RANGE_UNKNOWN},
      {"no func|no effect|no strob|no flash|no macro|no prog|strobe off|strobe stop", RANGE_IDLE},
      {"without|nothing|not |unused|none|idle", RANGE_IDLE},
      {"strob|puls|flash|random|auto|sound|music|program|opening|closing|ramp", RANGE_EFFECT},
      {"manual|dimmer mode|dimming mode", RANGE_MANUAL},
      {"open|full on|led on|leds on|light on|shutter on|steady|constant|continuous", RANGE_OPEN},
      {"100-0|100 - 0|100 to 0|100%-0|100% - 0|100% to 0|bright to dark", RANGE_FALLING},
      {"dimm|intensit|brightness|closed to|dark to", RANGE_RISING},
      {"0-100|0 - 100|0 to 100|0%-100|0% - 100|0% to 100", RANGE_RISING},
      {"rgb|dmx|color mix|colour mix", RANGE_MANUAL},
      {"close|blackout|black out", RANGE_CLOSED},
      {"off", RANGE_IDLE},
  };
  for (size_t i = 0; i < sizeof guesses / sizeof *guesses; ++i) {
    if (mentions(label, guesses[i].phrases)) {
      return guesses[i].kind;
    }
  }
  return RANGE_UNKNOWN;
}

Role description_guess_role(const char* const name)
{
  if (mentions(name, other_lights) || mentions(name, settings)) {
    return ROLE_FIXED;
  }
  if (!mentions(name, "dim|master")) {
    for (Role role = ROLE_RED; role < ROLE_COUNT; ++role) {
      if (mentions(name, role_name(role))) {
        return role;
      }
    }
  }
  return ROLE_DIMMER;
}

static ValueRun run_from(const Description* const description, const int low)
{
  ValueRun run = {low, low};
  while (run.end < VALUE_COUNT && description->ranges[run.end] == description->ranges[low]) {
    ++run.end;
  }
  return run;
}

/// Returns the first run of a kind that has at least so many values, or an empty one.
static ValueRun find_run(const Description* const description, const RangeKind kind,
                         const int width)
{
  for (ValueRun run = {0, 0}; run.end < VALUE_COUNT;) {
    run = run_from(description, run.end);
    if (description->ranges[run.low] == kind && run.end - run.low >= width) {
      return run;
    }
  }
  return (ValueRun){0, 0};
}

/// The middle of a run is still right when the definition is off by one.
static uint8_t safest_in(const ValueRun run)
{
  if (run.low == 0) {
    return 0;
  }
  return (uint8_t)(run.end == VALUE_COUNT ? UINT8_MAX : (run.low + run.end) / 2);
}

static uint8_t resting_value(const Description* const description)
{
  const uint8_t centre = description->is_position && !description->is_fine ? CENTRE : 0;
  const uint8_t usual = description->has_default ? description->default_value : centre;
  const RangeKind kind = description->ranges[usual];
  const bool is_in_the_way = kind == RANGE_CLOSED || kind == RANGE_EFFECT;
  if (kind == RANGE_OPEN || description->is_fine || (!is_in_the_way && !description->is_shutter)) {
    return usual;
  }
  static const RangeKind wanted[] = {RANGE_OPEN, RANGE_MANUAL, RANGE_IDLE, RANGE_RISING};
  for (size_t i = 0; i < sizeof wanted / sizeof *wanted; ++i) {
    const ValueRun run = find_run(description, wanted[i], 1);
    if (run.end) {
      return kind == wanted[i] ? usual : safest_in(run);
    }
  }
  return usual;
}

/// Confines a channel to the range in which it fades, if it has one.
static bool find_fader(const Description* const description, ProfileChannel* const channel)
{
  const ValueRun rising = find_run(description, RANGE_RISING, NARROWEST_FADER);
  const ValueRun falling = find_run(description, RANGE_FALLING, NARROWEST_FADER);
  if (rising.end) {
    const RangeKind first = description->ranges[0];
    channel->low = (uint8_t)rising.low;
    channel->high = (uint8_t)(rising.end - 1);
    channel->value = first == RANGE_OPEN || first == RANGE_EFFECT ? channel->low : 0;
  } else if (falling.end) {
    channel->low = (uint8_t)(falling.end - 1);
    channel->high = (uint8_t)falling.low;
    channel->value = channel->low;
  }
  return rising.end || falling.end;
}

ProfileChannel description_settle(const Description* const description)
{
  ProfileChannel channel = {description->role, description->is_fine, .high = UINT8_MAX};
  const char* const name = description->name;
  text_copy_printable(channel.name, sizeof channel.name, name);

  if (mentions(name, hazards) || (channel.role == ROLE_FIXED && mentions(name, other_lights))) {
    channel.role = ROLE_FIXED;
    return channel;
  }
  // A dimmer that shares its channel with something else is filed under either.
  if (channel.role == ROLE_FIXED && mentions(name, "dimmer/|dimmer /|dimmer &")) {
    channel.role = ROLE_DIMMER;
  }
  const bool may_dim = description->is_shutter || mentions(name, "dimm");
  const bool may_fade = channel.role != ROLE_FIXED || (may_dim && !mentions(name, settings));
  if (may_fade && find_fader(description, &channel)) {
    channel.role = channel.role == ROLE_FIXED ? ROLE_DIMMER : channel.role;
    return channel;
  }
  if (channel.role == ROLE_FIXED || find_run(description, RANGE_EFFECT, 1).end) {
    channel.role = ROLE_FIXED;
    channel.value = resting_value(description);
  }
  return channel;
}

bool description_check_category(const char* const category, Error* const error)
{
  return !mentions(category, "smoke|hazer|fan|laser") ||
         error_set(error,
                   "a device of the kind \"%.40s\" is not driven from a definition (if it is safe "
                   "for music to switch it on, list its channels)",
                   category);
}

bool description_mode_error(const char* const mode, const Suggestion* const modes,
                            Error* const error)
{
  if (!modes->names[0]) {
    return error_set(error, "it has no modes (is it a fixture's definition?)");
  }
  if (!mode) {
    return error_set(error, "add a line \"mode = ...\" with one of: %s", modes->names);
  }
  // "3ch" is one letter from "7ch", but no help.
  Suggestion all = *modes;
  all.word = mode;
  all.nearest = NULL;
  return suggestion_error(&all, "mode", error);
}
