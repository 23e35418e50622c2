// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_PROFILE_H
#define COMPANION_RIG_PROFILE_H

#include "companion/base/error.h"
#include "companion/output/target.h"

#include <stddef.h>
#include <stdint.h>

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

typedef struct {
  Role role;
  bool is_fine;  ///< Carries the low byte of a 16-bit value.
  uint8_t value; ///< Of a fixed channel, or of another while it is off.
  uint8_t low;   ///< The value for the least light. With `high`, it keeps clear of strobe ranges.
  uint8_t high;  ///< The value for full light.
  uint16_t head; ///< The pixel of the lamp that it belongs to.
  char name[48]; ///< As the lamp's definition has it, or empty.
} ProfileChannel;

/// The channels of one kind of DMX lamp in one mode.
typedef struct {
  ProfileChannel channels[DMX_UNIVERSE_SIZE];
  size_t channel_count;
  size_t head_count; ///< Pixels of one lamp: 1 for a par can, more for a bar.
} Profile;

/// Returns a role's name in a channel list.
const char* role_name(Role role);

/// Reads a channel list, such as "dimmer, red, green, blue, 255".
bool profile_parse(const char* list, Profile* profile, Error* error);

/// Holds channels at fixed values, from a list such as "Pan: 100, 7: 255".
bool profile_fix(Profile* profile, const char* list, Error* error);

/// Finishes a profile. The nth channel of each colour goes to the nth head, and channels that
/// the colour does not need become fixed: dimmers at full, and the others off.
bool profile_assign_heads(Profile* profile, Error* error);

#endif
