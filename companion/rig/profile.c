// SPDX-License-Identifier: ISC

#include "companion/rig/profile.h"

#include "companion/base/parse.h"
#include "companion/base/suggest.h"
#include "companion/base/text.h"
#include "companion/base/utf8.h"
#include "companion/rig/value.h"
#include "companion/rig/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char* const role_names[ROLE_COUNT] = {
    [ROLE_FIXED] = "fixed",   [ROLE_DIMMER] = "dimmer", [ROLE_RED] = "red",
    [ROLE_GREEN] = "green",   [ROLE_BLUE] = "blue",     [ROLE_WHITE] = "white",
    [ROLE_AMBER] = "amber",   [ROLE_CYAN] = "cyan",     [ROLE_MAGENTA] = "magenta",
    [ROLE_YELLOW] = "yellow", [ROLE_HUE] = "hue",       [ROLE_SATURATION] = "saturation",
};

const char* role_name(const Role role)
{
  return role_names[role];
}

const char* motor_name(const Motor motor)
{
  static const char* const names[MOTOR_COUNT] = {
      [MOTOR_NONE] = "", [MOTOR_WHEEL] = "wheel", [MOTOR_PAN] = "pan", [MOTOR_TILT] = "tilt"};
  return names[motor];
}

size_t profile_count_motors(const Profile* const profile, const Motor motor)
{
  size_t count = 0;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    count += profile->channels[i].motor == motor && !profile->channels[i].is_fine;
  }
  return count;
}

static bool read_fixed(const char* const text, ProfileChannel* const channel, Error* const error)
{
  long value = 0;
  if (!parse_integer(text, 0, UINT8_MAX, &value, error)) {
    return false;
  }
  channel->role = ROLE_FIXED;
  channel->value = (uint8_t)value;
  channel->doubt = DOUBT_NONE;
  channel->is_set = true;
  return true;
}

/// Takes a suggestion that has been offered every role.
static bool refuse_channel(Suggestion* const suggestion, Error* const error)
{
  const char* const word = suggestion->word;
  if (strchr(word, ';')) {
    return error_set(error, "\"%.60s\" is no channel (a list takes commas, not semicolons)", word);
  }
  // Manuals shorten the colours to R, G, B, W and A.
  for (Role role = ROLE_RED; role <= ROLE_YELLOW && strlen(word) == 1; ++role) {
    if (!strncasecmp(word, role_names[role], 1)) {
      suggestion->nearest = role_names[role];
    }
  }
  if (suggestion->nearest) {
    return suggestion_error(suggestion, "channel", error);
  }
  return error_set(error,
                   "unknown channel \"%.60s\" (hold it at a value from the lamp's manual, like "
                   "\"%.60s: 0\", or use one of: %s)",
                   word, word, suggestion->names);
}

/// Reads "red", "red fine", "255" or "shutter: 255".
static bool read_channel(char* const item, ProfileChannel* const channel, Error* const error)
{
  *channel = (ProfileChannel){.high = UINT8_MAX};
  const char* const value = value_split_pair(item);
  if (value) {
    utf8_copy_printable(channel->name, sizeof channel->name, item);
    channel->is_held_at_exit = words_mention(item, "pan |tilt ");
    return read_fixed(value, channel, error);
  }
  if (isdigit((unsigned char)item[0]) || item[0] == '-') {
    return read_fixed(item, channel, error);
  }
  char* const space = strrchr(item, ' ');
  channel->is_fine = space && !strcasecmp(space, " fine");
  if (channel->is_fine) {
    *space = '\0';
  }
  Suggestion suggestion = {.word = text_trim(item)};
  for (channel->role = ROLE_DIMMER; channel->role < ROLE_COUNT; ++channel->role) {
    if (!strcasecmp(item, role_names[channel->role])) {
      return true;
    }
    suggestion_offer(&suggestion, role_names[channel->role]);
  }
  channel->role = ROLE_FIXED;
  for (channel->motor = MOTOR_WHEEL; channel->motor < MOTOR_COUNT; ++channel->motor) {
    if (!strcasecmp(item, motor_name(channel->motor))) {
      channel->is_held_at_exit = channel->motor != MOTOR_WHEEL;
      channel->value = channel->is_held_at_exit && !channel->is_fine ? DMX_CENTRE : 0;
      return true;
    }
    suggestion_offer(&suggestion, motor_name(channel->motor));
  }
  return refuse_channel(&suggestion, error);
}

bool profile_parse(const char* list, Profile* const profile, Error* const error)
{
  for (profile->channel_count = 0; *list; ++profile->channel_count) {
    char item[VALUE_ITEM_SIZE];
    if (profile->channel_count == DMX_UNIVERSE_SIZE) {
      return error_set(error, "a lamp has at most %d channels", DMX_UNIVERSE_SIZE);
    }
    if (!value_next_item(&list, item, error) ||
        !read_channel(item, &profile->channels[profile->channel_count], error)) {
      return false;
    }
  }
  return true;
}

static const char* name_of(const ProfileChannel* const channel)
{
  if (channel->name[0]) {
    return channel->name;
  }
  if (channel->is_fine && channel->motor >= MOTOR_PAN) {
    return channel->motor == MOTOR_PAN ? "pan fine" : "tilt fine";
  }
  return channel->motor ? motor_name(channel->motor) : role_names[channel->role];
}

/// Finds a channel by its name, or by its number from 1.
static ProfileChannel* find_channel(Profile* const profile, const char* const word,
                                    Warnings* const warnings, Error* const error)
{
  if (strspn(word, "0123456789") == strlen(word)) {
    long number = 0;
    const bool is_valid = parse_integer(word, 1, (long)profile->channel_count, &number, error);
    return is_valid ? &profile->channels[number - 1] : NULL;
  }
  Suggestion suggestion = {.word = word};
  ProfileChannel* found = NULL;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    suggestion_offer(&suggestion, name_of(channel));
    if (strcasecmp(word, name_of(channel)) != 0) {
      continue;
    }
    if (found) {
      warnings_add(warnings,
                   "several channels are called \"%s\", and this sets channel %td, not %zu (give "
                   "their numbers instead)",
                   name_of(channel), found - profile->channels + 1, i + 1);
      break;
    }
    found = channel;
  }
  if (!found) {
    suggestion_error(&suggestion, "channel", error);
  }
  return found;
}

bool profile_fix(Profile* const profile, const char* list, Warnings* const warnings,
                 Error* const error)
{
  bool is_listed[DMX_UNIVERSE_SIZE] = {false};
  while (*list) {
    char item[VALUE_ITEM_SIZE];
    if (!value_next_item(&list, item, error)) {
      return false;
    }
    const char* const value = value_split_pair(item);
    if (!value) {
      return error_set(error, "\"%s\" is not a channel and a value, like Tilt: 64", item);
    }
    ProfileChannel* const channel = find_channel(profile, item, warnings, error);
    if (!channel || !read_fixed(value, channel, error)) {
      return false;
    }
    const ptrdiff_t index = channel - profile->channels;
    if (is_listed[index]) {
      warnings_add(warnings, "channel %td is set twice, and the last value counts (remove one)",
                   index + 1);
    }
    is_listed[index] = true;
  }
  return true;
}

void profile_warn(const Profile* const profile, Warnings* const warnings)
{
  // Each remedy ends before the `set` that it advises.
  static const struct {
    const char* cause;
    const char* remedy;
    const char* value;
  } doubts[DOUBT_COUNT] = {
      [DOUBT_FLASHES] = {"has no range that is known to be steady, so the lamp may flash",
                         "look up a steady value in the lamp's manual, and add", "VALUE"},
      [DOUBT_MAY_FLASH] = {"fades with the music, but may also set a strobe",
                           "if the lamp flashes, add", "0"},
      [DOUBT_RESETS] = {"has no range that is known not to reset the lamp or switch its bulb",
                        "look up an idle value in the lamp's manual, and add", "VALUE"},
      [DOUBT_MAY_STRIKE] = {"fades with the music, but may also strike the bulb",
                            "if it must not, add", "0"},
      [DOUBT_DIRECTION] = {"may run either way, and is taken to rise",
                           "if the lamp is lit in silence, look up its dark value, and add",
                           "VALUE"},
      [DOUBT_IDLE_AT_FULL] =
          {"fades with the music, but is said to do nothing at full",
           "if the lamp stays dark, use another mode, or look up a value and add", "VALUE"},
      [DOUBT_SWITCH] = {"has no range that is known to dim, so it only opens and closes",
                        "list the lamp's channels instead, or keep it closed with", "0"},
      [DOUBT_UNDIMMED] = {"is held closed, as it may open a light that no channel dims",
                          "if one does, look up its open value, and add", "VALUE"},
      [DOUBT_CLOSED] = {"is held closed, as no other range is known to be open and safe",
                        "if the lamp stays dark, look up the value in its manual, and add",
                        "VALUE"},
      [DOUBT_MAY_BE_CLOSED] = {"does not say where it is open and steady",
                               "if the lamp stays dark or flashes, look up the value in its "
                               "manual, and add",
                               "VALUE"},
      [DOUBT_SECOND_LIGHT] = {"may dim a second light, so it fades with the music",
                              "if it only dims the colours further, hold it at 255; if it washes "
                              "them out, add",
                              "0"},
      [DOUBT_ONLY_LIGHT] = {"is held off, and may be the lamp's only light",
                            "if the lamp stays dark, add", "255"},
      [DOUBT_NO_RED] = {"is a colour of a lamp without red, so red notes are dark",
                        "list the lamp's channels instead, or if it has a dimmer, add", "255"},
      [DOUBT_MAY_BE_RED] = {"is held, as it has no range that is known to fade, so red may be dark",
                            "list the lamp's channels instead, or accept it with", "0"},
      [DOUBT_UNUSED] = {"is held off, as the lamp's other channels do not go with it",
                        "write a value in its place, or add", "0"},
  };
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    const Doubt doubt = channel->doubt;
    if (doubt) {
      warnings_add(warnings, "channel %zu%s%s%s %s (%s \"set = %zu: %s\")", i + 1,
                   channel->name[0] ? ", \"" : "", channel->name, channel->name[0] ? "\"," : "",
                   doubts[doubt].cause, doubts[doubt].remedy, i + 1, doubts[doubt].value);
    }
  }
}
