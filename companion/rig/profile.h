// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_PROFILE_H
#define COMPANION_RIG_PROFILE_H

#include "companion/base/warnings.h"
#include "companion/output/target.h"
#include "companion/rig/wheel.h"

#include <stddef.h>
#include <stdint.h>

enum {
  DMX_CENTRE = 128
};

/// What one DMX channel of a lamp does.
typedef enum {
  ROLE_FIXED, ///< Holds one value, such as the one that opens the shutter.
  ROLE_DIMMER,
  ROLE_RED,
  ROLE_GREEN,
  ROLE_BLUE,
  ROLE_WHITE,
  ROLE_AMBER,
  ROLE_CYAN, ///< This and the next two are filters before a white lamp.
  ROLE_MAGENTA,
  ROLE_YELLOW,
  ROLE_HUE,
  ROLE_SATURATION,
  ROLE_COUNT,
} Role;

/// What a channel moves. Its role is ROLE_FIXED, and its value is where it rests.
typedef enum {
  MOTOR_NONE,
  MOTOR_WHEEL,
  MOTOR_PAN,
  MOTOR_TILT,
  MOTOR_COUNT,
} Motor;

/// How a dimmer is driven. Each is off while the whole lamp is black.
typedef enum {
  DIMMING_ALONE,    ///< It carries its head's brightness, and the colours stay at full.
  DIMMING_GATE,     ///< It is at full while any head is lit, since what it governs dims itself.
  DIMMING_FOLLOWER, ///< It may have a light of its own, so it fades with the brightest head.
} Dimming;

/// Why a user should look a channel up in the lamp's manual.
typedef enum {
  DOUBT_NONE,
  DOUBT_FLASHES,
  DOUBT_MAY_FLASH,
  DOUBT_RESETS,
  DOUBT_MAY_STRIKE,
  DOUBT_DIRECTION,
  DOUBT_IDLE_AT_FULL,
  DOUBT_SWITCH,
  DOUBT_UNDIMMED,
  DOUBT_CLOSED,
  DOUBT_MAY_BE_CLOSED,
  DOUBT_SECOND_LIGHT,
  DOUBT_ONLY_LIGHT,
  DOUBT_NO_RED,
  DOUBT_MAY_BE_RED,
  DOUBT_UNUSED,
  DOUBT_COUNT,
} Doubt;

typedef struct {
  Role role;
  bool is_fine;  ///< Carries the low byte of a 16-bit value.
  uint8_t value; ///< Of a fixed channel, or of another while it is off.
  uint8_t low;   ///< The value for the least light. With `high`, it keeps clear of strobe ranges.
  uint8_t high;  ///< The value for full light.
  char name[48]; ///< As the lamp's definition has it, or empty.
  Doubt doubt;
  Motor motor;
  float degrees; ///< By which pan or tilt turns from `low` to `high`, or 0 if that is not known.
  bool is_set;   ///< The user gave its value, so no motor moves it.

  bool is_held_at_exit; ///< Since 0 would swing the head, or start a strobe or a reset.
  uint8_t exit_value;   ///< Otherwise. It is 0 unless that gives light.

  // What a definition may say of the lamp's parts:
  uint16_t part;  ///< The same for channels of one part, or 0.
  bool is_master; ///< A dimmer of several parts.

  // From heads_assign():
  uint16_t head; ///< The pixel of the lamp that it belongs to.
  bool is_wide;  ///< It is one byte of a 16-bit value.
  Dimming dimming;
  uint16_t fine; ///< For pan or tilt with `is_wide`, the index of its fine channel.
} ProfileChannel;

/// The channels of one kind of DMX lamp in one mode.
typedef struct {
  ProfileChannel channels[DMX_UNIVERSE_SIZE];
  size_t channel_count;
  size_t head_count;  ///< Pixels of one lamp: 1 for a par can, more for a bar.
  bool mixes_colours; ///< Or else it is white, unless it has a wheel.
  ColourWheel wheel;  ///< Of each channel with MOTOR_WHEEL.
} Profile;

/// Returns a role's name in a channel list.
const char* role_name(Role role);

/// Likewise for a motor.
const char* motor_name(Motor motor);

/// Returns whether the music turns a channel's colour wheel.
static inline bool profile_turns(const Profile* const profile, const ProfileChannel* const channel)
{
  return channel->motor == MOTOR_WHEEL && !channel->is_set && profile->wheel.slot_count;
}

/// Returns how many channels have a motor, not counting fine ones.
size_t profile_count_motors(const Profile* profile, Motor motor);

/// Reads a channel list, such as "dimmer, red, green, blue, 255".
bool profile_parse(const char* list, Profile* profile, Error* error);

/// Holds channels at fixed values, from a list such as "Pan: 100, 7: 255". That ends their doubts.
bool profile_fix(Profile* profile, const char* list, Warnings* warnings, Error* error);

/// Adds a warning for each channel that is in doubt.
void profile_warn(const Profile* profile, Warnings* warnings);

#endif
