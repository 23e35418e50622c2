// SPDX-License-Identifier: ISC

#include "companion/patch/lamp.h"

#include "companion/look/rgb.h"

#include <math.h>

// An amber LED looks like full red with this much green: a hue of 30 degrees.
static const float green_in_amber = 0.5F;

// Less light than this is black even at 16 bits.
static const float least_light = 0.5F / UINT16_MAX;

/// `roles` are those that drive one head, as bits.
static bool has(const unsigned roles, const Role role)
{
  return roles & 1U << role;
}

/// Returns a colour's place round the hue wheel, from 0 to 1. Its largest component is 1.
static float hue_of(const ChordlightRgb colour, const float saturation)
{
  if (saturation <= 0) {
    return 0;
  }
  if (colour.red >= colour.green && colour.red >= colour.blue) {
    return fmodf(6 + (colour.green - colour.blue) / saturation, 6) / 6;
  }
  if (colour.green >= colour.blue) {
    return (2 + (colour.blue - colour.red) / saturation) / 6;
  }
  return (4 + (colour.red - colour.green) / saturation) / 6;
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
  const float saturation = 1 - fminf(colour.red, fminf(colour.green, colour.blue));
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
    return hue_of(colour, saturation);
  case ROLE_SATURATION:
    return saturation;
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

void lamp_write(const Profile* const profile, const ChordlightRgb* const lights,
                const float rounding, uint8_t* const channels)
{
  unsigned roles[DMX_UNIVERSE_SIZE];
  float peak = 0;
  for (size_t head = 0; head < profile->head_count; ++head) {
    roles[head] = 0;
    peak = fmaxf(peak, rgb_brightness(lights[head]));
  }
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if (!channel->is_fine && channel->dimming == DIMMING_ALONE) {
      roles[channel->head] |= 1U << channel->role;
    }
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

void lamp_park(const Profile* const profile, uint8_t* const channels)
{
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    channels[i] = channel->is_held_at_exit ? channel->value : channel->exit_value;
  }
}
