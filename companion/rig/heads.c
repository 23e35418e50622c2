// SPDX-License-Identifier: ISC

#include "companion/rig/heads.h"

#include "companion/rig/dimmers.h"

enum {
  ALL_PARTS = -1
};

/// How a lamp makes its colour.
typedef enum {
  MIXING_LEDS,       ///< Red, green and blue, with white and amber to help.
  MIXING_FILTERS,    ///< Cyan, magenta and yellow, with a dimmer.
  MIXING_HUE,        ///< Hue and saturation, with a dimmer.
  MIXING_PLAIN_LEDS, ///< White or amber.
  MIXING_NONE,       ///< Only a dimmer.
} Mixing;

/// How many channels there are in each role, not counting fine ones.
typedef struct {
  size_t of[ROLE_COUNT];
} Counts;

/// The heads among which some channels are shared out.
typedef struct {
  size_t first;
  size_t count;
} HeadRange;

static size_t larger(const size_t a, const size_t b)
{
  return a > b ? a : b;
}

static bool is_in(const ProfileChannel* const channel, const int part)
{
  return part == ALL_PARTS || channel->part == part;
}

static Counts count_roles(const Profile* const profile, const int part)
{
  Counts counts = {{0}};
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    counts.of[channel->role] += !channel->is_fine && is_in(channel, part);
  }
  return counts;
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
  if (of[ROLE_HUE] && of[ROLE_DIMMER]) {
    return MIXING_HUE;
  }
  return of[ROLE_WHITE] || of[ROLE_AMBER] ? MIXING_PLAIN_LEDS : MIXING_NONE;
}

static bool has_leds(const Mixing mixing)
{
  return mixing == MIXING_LEDS || mixing == MIXING_PLAIN_LEDS;
}

static size_t count_heads(const Counts* const counts, const Mixing mixing)
{
  const size_t* const of = counts->of;
  switch (mixing) {
  case MIXING_LEDS:
    return larger(of[ROLE_RED], larger(of[ROLE_GREEN], of[ROLE_BLUE]));
  case MIXING_FILTERS:
    return of[ROLE_CYAN];
  case MIXING_HUE:
    return of[ROLE_HUE];
  case MIXING_PLAIN_LEDS:
    return larger(of[ROLE_WHITE], of[ROLE_AMBER]);
  default:
    return of[ROLE_DIMMER];
  }
}

/// Returns whether the colour needs a role's channels, given how many of them there are.
static bool is_needed(const Role role, const Mixing mixing, const size_t count,
                      const size_t head_count)
{
  switch (role) {
  case ROLE_WHITE:
  case ROLE_AMBER:
    return has_leds(mixing) && (count == head_count || head_count == 1);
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

static void hold_off(ProfileChannel* const channel)
{
  channel->role = ROLE_FIXED;
  // A definition lists all that a lamp has, but a user lists what should be driven.
  channel->doubt = channel->name[0] ? DOUBT_NONE : DOUBT_UNUSED;
}

/// Returns the coarse channel of a fine one, or null. That is the nth of its role if each has a
/// fine one, and the one before it if not.
static ProfileChannel* find_coarse(Profile* const profile, const ProfileChannel* const fine)
{
  const int part =
      fine->part && count_roles(profile, fine->part).of[fine->role] ? fine->part : ALL_PARTS;
  ProfileChannel* coarse[DMX_UNIVERSE_SIZE];
  size_t counts[2] = {0, 0};
  size_t before[2] = {0, 0};
  for (ProfileChannel* at = profile->channels; at < profile->channels + profile->channel_count;
       ++at) {
    if (at->role == fine->role && is_in(at, part)) {
      coarse[counts[false]] = at;
      ++counts[at->is_fine];
      before[at->is_fine] += at < fine;
    }
  }
  if (!counts[false]) {
    return NULL;
  }
  return coarse[counts[false] == counts[true] ? before[true] : larger(before[false], 1) - 1];
}

static void follow_coarse(ProfileChannel* const fine, ProfileChannel* const coarse)
{
  if (!coarse && fine->role == ROLE_DIMMER) {
    fine->dimming = DIMMING_FOLLOWER; // It may be a whole dimmer, filed wrongly.
  } else if (!coarse || coarse->role == ROLE_FIXED) {
    hold_off(fine);
  } else {
    fine->head = coarse->head;
    fine->dimming = coarse->dimming;
    fine->low = coarse->low;
    fine->high = coarse->high;
    fine->value = fine->exit_value = coarse->value;
    fine->is_wide = coarse->is_wide = true;
  }
}

/// Forgets the parts that cannot make the lamp's colours, such as one for each colour.
static void dissolve_partial_parts(Profile* const profile, const Mixing mixing)
{
  for (size_t i = 0; i < profile->channel_count; ++i) {
    if (profile->channels[i].is_master) {
      profile->channels[i].part = 0;
    }
  }
  bool is_whole[DMX_UNIVERSE_SIZE];
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const Counts counts = count_roles(profile, profile->channels[i].part);
    const bool has_rgb = counts.of[ROLE_RED] && counts.of[ROLE_GREEN] && counts.of[ROLE_BLUE];
    is_whole[i] = mixing_of(&counts) == mixing && count_heads(&counts, mixing) &&
                  (has_rgb || mixing != MIXING_LEDS);
  }
  for (size_t i = 0; i < profile->channel_count; ++i) {
    if (!is_whole[i]) {
      profile->channels[i].part = 0;
    }
  }
}

/// Hands out a part's coarse channels of one role.
static void assign_role(Profile* const profile, const int part, const Role role,
                        const Mixing mixing, const HeadRange heads)
{
  const size_t count = count_roles(profile, part).of[role];
  // Dimmers beyond one for each head come first. LEDs need none, as they dim themselves.
  const size_t used_count = has_leds(mixing) ? 0 : heads.count;
  const size_t spare_count = role == ROLE_DIMMER && count > used_count ? count - used_count : 0;
  size_t nth = 0;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    if (channel->role != role || channel->is_fine || channel->part != part) {
      continue;
    }
    if (++nth <= spare_count) {
      const bool is_own = part && has_leds(mixing) && count <= heads.count;
      channel->dimming = is_own ? DIMMING_GATE : DIMMING_FOLLOWER;
    } else if (is_needed(role, mixing, count, heads.count)) {
      channel->head = (uint16_t)(heads.first + (nth - 1 - spare_count) % heads.count);
    } else {
      hold_off(channel);
    }
  }
}

static void assign_part(Profile* const profile, const int part, const Mixing mixing,
                        const HeadRange heads)
{
  for (Role role = ROLE_DIMMER; role < ROLE_COUNT; ++role) {
    // Loose white LEDs, say, can belong to the heads of the parts.
    const bool goes_anywhere = !heads.count && role != ROLE_DIMMER;
    assign_role(profile, part, role, mixing,
                goes_anywhere ? (HeadRange){0, profile->head_count} : heads);
  }
}

static int last_part(const Profile* const profile)
{
  size_t last = 0;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    last = larger(last, profile->channels[i].part);
  }
  return (int)last;
}

/// Returns whether the first channel that makes colour belongs to no part.
static bool starts_loose(const Profile* const profile)
{
  const ProfileChannel* channel = profile->channels;
  const ProfileChannel* const last = channel + profile->channel_count - 1;
  while (channel < last && channel->role <= ROLE_DIMMER) {
    ++channel;
  }
  return !channel->part;
}

static void assign_parts(Profile* const profile, const Mixing mixing)
{
  const int part_count = last_part(profile);
  const Counts loose_counts = count_roles(profile, 0);
  // Beside parts that are only dimmers, a loose dimmer is their master rather than one more head.
  HeadRange loose = {0,
                     part_count && mixing == MIXING_NONE ? 0 : count_heads(&loose_counts, mixing)};
  const bool is_loose_first = starts_loose(profile);

  profile->head_count = is_loose_first ? loose.count : 0;
  for (int part = 1; part <= part_count; ++part) {
    const Counts counts = count_roles(profile, part);
    const HeadRange heads = {profile->head_count, count_heads(&counts, mixing)};
    profile->head_count += heads.count;
    if (heads.count) {
      assign_part(profile, part, mixing, heads);
    }
  }
  if (!is_loose_first) {
    loose.first = profile->head_count;
    profile->head_count += loose.count;
  }
  assign_part(profile, 0, mixing, loose);
}

/// A wheel before a lamp that mixes its colours would only darken them.
static void assign_wheels(Profile* const profile)
{
  const bool is_one_each = profile_count_motors(profile, MOTOR_WHEEL) == profile->head_count;
  uint16_t nth = 0;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    if (channel->motor == MOTOR_WHEEL && (profile->mixes_colours || channel->is_fine)) {
      channel->motor = MOTOR_NONE;
      channel->doubt = channel->name[0] ? channel->doubt : DOUBT_UNUSED;
    } else if (channel->motor == MOTOR_WHEEL && is_one_each) {
      channel->head = nth++;
    }
  }
}

/// The nth fine channel of pan or tilt goes with the nth coarse one, if each has one.
static void pair_axes(Profile* const profile, const Motor motor)
{
  uint16_t indices[2][DMX_UNIVERSE_SIZE] = {{0}};
  size_t counts[2] = {0, 0};
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if (channel->motor == motor) {
      indices[channel->is_fine][counts[channel->is_fine]++] = (uint16_t)i;
    }
  }
  for (size_t i = 0; counts[false] == counts[true] && i < counts[true]; ++i) {
    profile->channels[indices[false][i]].is_wide = true;
    profile->channels[indices[false][i]].fine = indices[true][i];
  }
}

bool heads_assign(Profile* const profile, Error* const error)
{
  const Counts counts = count_roles(profile, ALL_PARTS);
  const Mixing mixing = mixing_of(&counts);
  if (!count_heads(&counts, mixing)) {
    return error_set(error, "no channel sets the light's brightness (it needs a dimmer, or red, "
                            "green and blue)");
  }
  ProfileChannel* coarse[DMX_UNIVERSE_SIZE] = {NULL};
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    coarse[i] = channel->is_fine ? find_coarse(profile, channel) : NULL;
  }
  dissolve_partial_parts(profile, mixing);
  assign_parts(profile, mixing);
  profile->mixes_colours = mixing != MIXING_NONE && mixing != MIXING_PLAIN_LEDS;
  assign_wheels(profile);
  pair_axes(profile, MOTOR_PAN);
  pair_axes(profile, MOTOR_TILT);
  dimmers_settle(profile);
  for (size_t i = 0; i < profile->channel_count; ++i) {
    if (profile->channels[i].is_fine && profile->channels[i].role != ROLE_FIXED) {
      follow_coarse(&profile->channels[i], coarse[i]);
    }
  }
  return true;
}
