// SPDX-License-Identifier: ISC

#include "companion/rig/profile.h"

#include "companion/base/parse.h"
#include "companion/base/suggest.h"
#include "companion/base/text.h"
#include "companion/rig/value.h"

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

static bool read_fixed(const char* const text, ProfileChannel* const channel, Error* const error)
{
  long value = 0;
  if (!parse_integer(text, 0, UINT8_MAX, &value, error)) {
    return false;
  }
  channel->role = ROLE_FIXED;
  channel->value = (uint8_t)value;
  return true;
}

/// Splits "name: value" at its last colon, and returns the value, or null if there is no colon.
static const char* split_pair(char* const item)
{
  char* const colon = strrchr(item, ':');
  if (!colon) {
    return NULL;
  }
  *colon = '\0';
  text_trim(item);
  return text_trim(colon + 1);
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
  const char* const value = split_pair(item);
  if (value) {
    text_copy_printable(channel->name, sizeof channel->name, item);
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

/// Finds a channel by its name, or by its number from 1.
static ProfileChannel* find_channel(Profile* const profile, const char* const word,
                                    Error* const error)
{
  if (strspn(word, "0123456789") == strlen(word)) {
    long number = 0;
    const bool is_valid = parse_integer(word, 1, (long)profile->channel_count, &number, error);
    return is_valid ? &profile->channels[number - 1] : NULL;
  }
  Suggestion suggestion = {.word = word};
  for (size_t i = 0; i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    const char* const name = channel->name[0] ? channel->name : role_names[channel->role];
    if (!strcasecmp(word, name)) {
      return channel;
    }
    suggestion_offer(&suggestion, name);
  }
  suggestion_error(&suggestion, "channel", error);
  return NULL;
}

bool profile_fix(Profile* const profile, const char* list, Error* const error)
{
  while (*list) {
    char item[VALUE_ITEM_SIZE];
    if (!value_next_item(&list, item, error)) {
      return false;
    }
    const char* const value = split_pair(item);
    if (!value) {
      return error_set(error, "\"%s\" is not a channel and a value, like Tilt: 64", item);
    }
    ProfileChannel* const channel = find_channel(profile, item, error);
    if (!channel || !read_fixed(value, channel, error)) {
      return false;
    }
  }
  return true;
}
