// SPDX-License-Identifier: ISC

#include "companion/rig/profile.h"

/// How a lamp makes its colour.
typedef enum {
  MIXING_LEDS,    ///< Red, green and blue, with white and amber to help.
  MIXING_FILTERS, ///< Cyan, magenta and yellow, with a dimmer.
  MIXING_HUE,     ///< Hue and saturation, with a dimmer.
  MIXING_NONE,    ///< White or amber LEDs, or only a dimmer.
} Mixing;

/// How many channels a lamp has in each role, not counting fine ones.
typedef struct {
  size_t of[ROLE_COUNT];
} Counts;

static size_t larger(const size_t a, const size_t b)
{
  return a > b ? a : b;
}

static Mixing mixing_of(const Counts* const counts)
{
  const size_t* const of = counts->of;
  if (of[ROLE_RED] || of[ROLE_GREEN] || of[ROLE_BLUE]) {
    return MIXING_LEDS;
  }
  if (of[ROLE_CYAN] && of[ROLE_MAGENTA] && of[ROLE_YELLOW] && of[ROLE_DIMMER]) {
    return MIXING_FILTERS;
  }
  return of[ROLE_HUE] && of[ROLE_DIMMER] ? MIXING_HUE : MIXING_NONE;
}

static size_t count_heads(const Counts* const counts, const Mixing mixing)
{
  const size_t* const of = counts->of;
  const size_t plain_leds = larger(of[ROLE_WHITE], of[ROLE_AMBER]);
  switch (mixing) {
  case MIXING_LEDS:
    return larger(of[ROLE_RED], larger(of[ROLE_GREEN], of[ROLE_BLUE]));
  case MIXING_FILTERS:
    return of[ROLE_CYAN];
  case MIXING_HUE:
    return of[ROLE_HUE];
  default:
    return plain_leds ? plain_leds : of[ROLE_DIMMER];
  }
}

/// Returns whether the music drives a role's channels, given how many of them there are.
static bool is_driven(const Role role, const Counts* const counts, const size_t head_count)
{
  const Mixing mixing = mixing_of(counts);
  const size_t count = counts->of[role];
  const bool has_leds = mixing == MIXING_LEDS ||
                        (mixing == MIXING_NONE && counts->of[ROLE_WHITE] + counts->of[ROLE_AMBER]);
  switch (role) {
  case ROLE_DIMMER:
    // LEDs can dim themselves, and which of several dimmers governs which of them is not known.
    return !has_leds || (count == 1 && head_count == 1);
  case ROLE_WHITE:
  case ROLE_AMBER:
    return has_leds && (count == head_count || head_count == 1);
  case ROLE_CYAN:
  case ROLE_MAGENTA:
  case ROLE_YELLOW:
    return mixing == MIXING_FILTERS;
  case ROLE_HUE:
  case ROLE_SATURATION:
    return mixing == MIXING_HUE;
  default:
    return true;
  }
}

static void hold(ProfileChannel* const channel)
{
  if (channel->role == ROLE_DIMMER) {
    channel->value = channel->high;
  }
  channel->role = ROLE_FIXED;
}

/// Hands out the channels of one role. A fine channel goes with the nth coarse one if each has
/// its own, and with the one before it if not.
static void assign_role(Profile* const profile, const Role role, const Counts* const counts)
{
  const size_t count = counts->of[role];
  size_t fine_count = 0;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    fine_count += profile->channels[i].role == role && profile->channels[i].is_fine;
  }
  // Dimmers beyond one for each head are masters, which come first.
  const size_t master_count =
      role == ROLE_DIMMER && count > profile->head_count ? count - profile->head_count : 0;

  size_t seen[2] = {0, 0};
  for (size_t i = 0; i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    if (channel->role != role) {
      continue;
    }
    ++seen[channel->is_fine];
    const size_t nth = seen[channel->is_fine && fine_count == count];
    if (nth <= master_count || !is_driven(role, counts, profile->head_count)) {
      hold(channel);
    } else {
      channel->head = (uint16_t)((nth - 1 - master_count) % profile->head_count);
    }
  }
}

bool profile_assign_heads(Profile* const profile, Error* const error)
{
  Counts counts = {{0}};
  for (size_t i = 0; i < profile->channel_count; ++i) {
    counts.of[profile->channels[i].role] += !profile->channels[i].is_fine;
  }
  profile->head_count = count_heads(&counts, mixing_of(&counts));
  if (!profile->head_count) {
    return error_set(error, "no channel sets the light's brightness (it needs a dimmer, or red, "
                            "green and blue)");
  }
  for (Role role = ROLE_DIMMER; role < ROLE_COUNT; ++role) {
    assign_role(profile, role, &counts);
  }
  return true;
}
