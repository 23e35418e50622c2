// SPDX-License-Identifier: ISC

#include "companion/patch/lamp.h"

#include "companion/look/rgb.h"
#include "companion/patch/hsv.h"

#include <math.h>
#include <string.h>

// An amber LED looks like full red with this much green: a hue of 30 degrees.
static const float green_in_amber = 0.5F;

// Less light than this is black even at 16 bits.
static const float least_light = 0.5F / UINT16_MAX;

/// `roles` are those that drive one head, as bits.
static bool has(const unsigned roles, const Role role)
{
  return roles & 1U << role;
}

/// Gives white and amber the part of the colour that they can make, and the rest to the others.
static void mix_leds(const ChordlightRgb colour, const unsigned roles, float levels[ROLE_COUNT])
{
  if (!has(roles, ROLE_RED) && !has(roles, ROLE_GREEN) && !has(roles, ROLE_BLUE)) {
    levels[ROLE_WHITE] = levels[ROLE_AMBER] = 1;
    return;
  }
  const float white =
      has(roles, ROLE_WHITE) ? fminf(colour.red, fminf(colour.green, colour.blue)) : 0;
  const float amber = has(roles, ROLE_AMBER)
                          ? fminf(colour.red - white, (colour.green - white) / green_in_amber)
                          : 0;
  levels[ROLE_RED] = colour.red - white - amber;
  levels[ROLE_GREEN] = colour.green - white - amber * green_in_amber;
  levels[ROLE_BLUE] = colour.blue - white;
  levels[ROLE_WHITE] = white;
  levels[ROLE_AMBER] = amber;
}

/// A dimmer carries the brightness alone, so that the colour keeps all of its steps in a fade.
static float level_of(const Role role, const ChordlightRgb light, const unsigned roles)
{
  const float peak = rgb_brightness(light);
  if (peak <= 0) {
    return 0;
  }
  const ChordlightRgb colour = {light.red / peak, light.green / peak, light.blue / peak};
  switch (role) {
  case ROLE_DIMMER:
    return peak;
  case ROLE_CYAN:
    return 1 - colour.red;
  case ROLE_MAGENTA:
    return 1 - colour.green;
  case ROLE_YELLOW:
    return 1 - colour.blue;
  case ROLE_HUE:
    return hsv_of(light).hue;
  case ROLE_SATURATION:
    return hsv_of(light).saturation;
  default:
    break;
  }
  float levels[ROLE_COUNT] = {0};
  mix_leds(colour, roles, levels);
  return levels[role] * (has(roles, ROLE_DIMMER) ? 1 : peak);
}

static uint8_t value_of(const ProfileChannel* const channel, const float level,
                        const float rounding)
{
  if (level <= 0) {
    return channel->value;
  }
  const float value = (float)channel->low + level * (float)(channel->high - channel->low);
  if (!channel->is_wide) {
    return (uint8_t)fminf(value + rounding, fmaxf(channel->low, channel->high));
  }
  const unsigned wide = (unsigned)lrintf(value * (UINT16_MAX / (float)UINT8_MAX));
  return (uint8_t)(channel->is_fine ? wide : wide >> 8);
}

/// Finds the roles that drive each head.
static void list_roles(const Profile* const profile, unsigned* const roles)
{
  memset(roles, 0, profile->head_count * sizeof *roles);
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if (!channel->is_fine && channel->dimming == DIMMING_ALONE) {
      roles[channel->head] |= 1U << channel->role;
    }
  }
}

void lamp_write(const Profile* const profile, const ChordlightRgb* const lights,
                const float rounding, uint8_t* const channels)
{
  unsigned roles[DMX_UNIVERSE_SIZE];
  list_roles(profile, roles);
  float peak = 0;
  for (size_t head = 0; head < profile->head_count; ++head) {
    peak = fmaxf(peak, rgb_brightness(lights[head]));
  }
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    float level = peak;
    if (channel->role == ROLE_FIXED) {
      level = 0;
    } else if (channel->dimming == DIMMING_GATE) {
      level = peak < least_light ? 0 : 1;
    } else if (channel->dimming == DIMMING_ALONE) {
      level = level_of(channel->role, lights[channel->head], roles[channel->head]);
    }
    channels[i] = value_of(channel, level, rounding);
  }
}

/// Returns what a byte adds to its role's level.
static float level_in(const ProfileChannel* const channel, const uint8_t byte)
{
  const float span = (float)(channel->high - channel->low);
  const float wide_step = UINT8_MAX / (float)UINT16_MAX;
  if (channel->is_fine) {
    return span != 0 ? (float)byte * wide_step / span : 0;
  }
  if (span == 0) {
    return byte == channel->low ? 1 : 0;
  }
  const bool is_in_range = (byte - channel->low) * (byte - channel->high) <= 0;
  const float value = (float)byte * (channel->is_wide ? 256 * wide_step : 1);
  return is_in_range ? (value - (float)channel->low) / span : -1;
}

static ChordlightRgb light_of(const float levels[ROLE_COUNT], const unsigned roles)
{
  const unsigned leds =
      1U << ROLE_RED | 1U << ROLE_GREEN | 1U << ROLE_BLUE | 1U << ROLE_WHITE | 1U << ROLE_AMBER;
  ChordlightRgb colour = {1 - levels[ROLE_CYAN], 1 - levels[ROLE_MAGENTA], 1 - levels[ROLE_YELLOW]};
  if (roles & leds) {
    const float white = levels[ROLE_WHITE];
    colour = (ChordlightRgb){levels[ROLE_RED] + white + levels[ROLE_AMBER],
                             levels[ROLE_GREEN] + white + levels[ROLE_AMBER] * green_in_amber,
                             levels[ROLE_BLUE] + white};
    colour = rgb_scale(colour, 1 / greater(rgb_brightness(colour), 1));
  } else if (has(roles, ROLE_HUE)) {
    colour = rgb_whiten(chordlight_hue_rgb(360 * levels[ROLE_HUE]),
                        has(roles, ROLE_SATURATION) ? 1 - levels[ROLE_SATURATION] : 0);
  }
  const bool dims_itself = roles & leds && !has(roles, ROLE_DIMMER);
  return dims_itself ? colour : rgb_scale(colour, levels[ROLE_DIMMER]);
}

/// A wheel that is the only one of its lamp stands before every head.
static void filter(const Profile* const profile, const uint8_t* const channels,
                   ChordlightRgb* const lights)
{
  const bool is_one_each = profile_count_motors(profile, MOTOR_WHEEL) == profile->head_count;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    for (size_t head = 0; channel->motor == MOTOR_WHEEL && head < profile->head_count; ++head) {
      if (head == channel->head || !is_one_each) {
        lights[head] =
            rgb_scale(wheel_colour_at(&profile->wheel, channels[i]), rgb_brightness(lights[head]));
      }
    }
  }
}

void lamp_read(const Profile* const profile, const uint8_t* const channels,
               ChordlightRgb* const lights)
{
  unsigned roles[DMX_UNIVERSE_SIZE];
  float levels[DMX_UNIVERSE_SIZE][ROLE_COUNT];
  list_roles(profile, roles);
  memset(levels, 0, profile->head_count * sizeof *levels);
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if (channel->role != ROLE_FIXED && channel->dimming == DIMMING_ALONE) {
      levels[channel->head][channel->role] += level_in(channel, channels[i]);
    }
  }
  for (size_t head = 0; head < profile->head_count; ++head) {
    for (Role role = 0; role < ROLE_COUNT; ++role) {
      levels[head][role] = flush(clamp_unit(levels[head][role]));
    }
    lights[head] = light_of(levels[head], roles[head]);
  }
  filter(profile, channels, lights);
}

void lamp_park(const Profile* const profile, uint8_t* const channels)
{
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    channels[i] = channel->is_held_at_exit ? channel->value : channel->exit_value;
  }
}
