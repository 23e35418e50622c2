// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_MOVEMENT_H
#define COMPANION_RIG_MOVEMENT_H

// How a rig lets its heads move.

#include "companion/rig/profile.h"

typedef enum {
  MOVEMENT_OFF,
  MOVEMENT_SWEEP,
  MOVEMENT_CIRCLE,
  MOVEMENT_FAN,
  MOVEMENT_WAVE,
  MOVEMENT_AUTO, ///< Those before it in turn.
  MOVEMENT_COUNT,
} Movement;

extern const char* const movement_names[MOVEMENT_COUNT];

/// The DMX values between which pan or tilt stays. A head that hangs the other way has them
/// backward.
typedef struct {
  uint8_t from, to;
} Limits;

/// What a fixture's keys say of its heads.
typedef struct {
  Movement movement;           ///< In the first scene.
  float top_speed;             ///< In degrees a second.
  Limits* limits[MOTOR_COUNT]; ///< Of pan and of tilt: one for each lamp, or null.
} MotionSettings;

/// The room that one lamp's pan or tilt has, in DMX values with fractions.
typedef struct {
  float rest;
  float from, to;
  float degrees_per_value;
} Travel;

bool movement_parse(const char* text, Movement* movement, Error* error);

/// Reads one range such as "100-160" for all lamps, or a list with one for each. Returns an array
/// for free(), or null.
Limits* movement_parse_limits(const char* list, const Profile* profile, Motor motor,
                              size_t lamp_count, Error* error);

/// Returns by how many degrees one DMX value turns a channel of pan or tilt.
float movement_degrees_per_value(const ProfileChannel* channel);

/// Finds the room that a lamp's channel has. Returns false if it is no coarse pan or tilt, is held
/// by `set`, or has no limits and rests outside its positions.
bool movement_find_travel(const MotionSettings* motion, const Profile* profile, size_t lamp,
                          const ProfileChannel* channel, Travel* travel);

/// Returns whether any channel has such room. The profile may be null.
bool movement_is_possible(const MotionSettings* motion, const Profile* profile);

#endif
