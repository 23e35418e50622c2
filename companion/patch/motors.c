// SPDX-License-Identifier: ISC

#include "companion/patch/motors.h"

#include "companion/patch/axis.h"
#include "companion/patch/slot_chooser.h"

#include <stdlib.h>
#include <string.h>

struct Motors {
  const Fixture* fixture;
  float elapsed_seconds;
  bool is_off_beat; ///< There is a beat, and it does not fall on this picture.

  Choreography choreography;
  float least_cycle_seconds;
  HeadAxis* axes; ///< Lamp after lamp.
  size_t axis_count;

  size_t wheel_count;     ///< Of one lamp.
  SlotChooser choosers[]; ///< Lamp after lamp.
};

/// Returns the place of a lamp's nth pan, or nth tilt, among all those of the fixture.
static float place_of(const Fixture* const fixture, const size_t lamp, const Motor motor,
                      const size_t nth)
{
  const size_t per_lamp = profile_count_motors(fixture->profile, motor);
  const size_t last = fixture->unit_count * per_lamp - 1;
  const float place = last ? 2 * (float)(lamp * per_lamp + nth) / (float)last - 1 : 1;
  return fixture->reverse ? -place : place;
}

static void add_axes(Motors* const motors, const size_t lamp)
{
  const Fixture* const fixture = motors->fixture;
  const Profile* const profile = fixture->profile;
  size_t counts[MOTOR_COUNT] = {0};
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    Travel travel;
    if (movement_find_travel(&fixture->motion, profile, lamp, channel, &travel)) {
      const bool is_wide = channel->is_wide && !profile->channels[channel->fine].is_set;
      HeadAxis* const axis = &motors->axes[motors->axis_count++];
      *axis = (HeadAxis){
          .travel = travel,
          .motor = channel->motor,
          .place = place_of(fixture, lamp, channel->motor, counts[channel->motor]),
          .position = travel.rest,
          .coarse = fixture->offsets[lamp] + (uint32_t)i,
          .fine = fixture->offsets[lamp] + (is_wide ? channel->fine : (uint32_t)i),
      };
      motors->least_cycle_seconds = greater(
          motors->least_cycle_seconds, axis_least_cycle_seconds(axis, fixture->motion.top_speed));
    }
    counts[channel->motor] += !channel->is_fine;
  }
}

Motors* motors_new(const Fixture* const fixture)
{
  const Profile* const profile = fixture->profile;
  const size_t wheel_count = profile_count_motors(profile, MOTOR_WHEEL);
  const size_t axis_count =
      profile_count_motors(profile, MOTOR_PAN) + profile_count_motors(profile, MOTOR_TILT);
  Motors* const motors =
      calloc(1, sizeof(Motors) + fixture->unit_count * wheel_count * sizeof(SlotChooser));
  HeadAxis* const axes = calloc(fixture->unit_count * axis_count + 1, sizeof(HeadAxis));
  if (!motors || !axes) {
    free(axes);
    free(motors);
    return NULL;
  }
  motors->fixture = fixture;
  motors->wheel_count = wheel_count;
  motors->axes = axes;
  for (size_t lamp = 0; lamp < fixture->unit_count; ++lamp) {
    add_axes(motors, lamp);
  }
  return motors;
}

void motors_free(Motors* const motors)
{
  if (motors) {
    free(motors->axes);
    free(motors);
  }
}

void motors_join(Motors* const motors, const Motors* const other)
{
  motors->choreography.director = other->choreography.director;
  motors->choreography.first_root = other->choreography.first_root;
  motors->choreography.beats = other->choreography.beats;
}

/// An axis is the same as long as it has the same address.
static void inherit_axes(const Motors* const motors, const Motors* const old)
{
  for (HeadAxis* axis = motors->axes; axis < motors->axes + motors->axis_count; ++axis) {
    for (const HeadAxis* before = old->axes; before < old->axes + old->axis_count; ++before) {
      if (before->coarse == axis->coarse) {
        axis_place(axis, before->position);
        break;
      }
    }
  }
}

void motors_inherit(Motors* const motors, const Motors* const old)
{
  motors->choreography = old->choreography;
  inherit_axes(motors, old);

  const size_t count = motors->fixture->unit_count;
  const size_t lamp_count = count < old->fixture->unit_count ? count : old->fixture->unit_count;
  if (motors->wheel_count == old->wheel_count &&
      wheel_equals(&motors->fixture->profile->wheel, &old->fixture->profile->wheel)) {
    memcpy(motors->choosers, old->choosers, lamp_count * old->wheel_count * sizeof(SlotChooser));
  }
}

bool motors_advance(Motors* const motors, const Steering* const steering)
{
  const Fixture* const fixture = motors->fixture;
  motors->elapsed_seconds = clamp_unit(steering->elapsed_seconds);
  for (size_t i = 0; steering->is_test && i < fixture->unit_count * motors->wheel_count; ++i) {
    slot_chooser_forget(&motors->choosers[i]);
  }

  const Beat* const beat = steering->music && !steering->is_test ? &steering->music->beat : NULL;
  motors->is_off_beat = beat && beat_is_locked(beat) && !beat->has_begun;
  if (steering->music) {
    choreography_follow(&motors->choreography, steering->music,
                        steering->is_test ? MOVEMENT_OFF : steering->movement,
                        motors->least_cycle_seconds);
  }
  bool has_moved = false;
  for (size_t i = 0; !steering->is_held && i < motors->axis_count; ++i) {
    HeadAxis* const axis = &motors->axes[i];
    const float before = axis->position;
    axis_follow(axis, &motors->choreography, fixture->motion.top_speed, motors->elapsed_seconds);
    has_moved = has_moved || axis->position != before;
  }
  return has_moved;
}

void motors_write_wheels(Motors* const motors, const size_t lamp, const ChordlightRgb* const lights,
                         uint8_t* const channels)
{
  const Profile* const profile = motors->fixture->profile;
  SlotChooser* chooser = motors->choosers + lamp * motors->wheel_count;
  for (size_t i = 0; motors->wheel_count && i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if (profile_turns(profile, channel)) {
      slot_chooser_follow(chooser, &profile->wheel, lights[channel->head], !motors->is_off_beat,
                          motors->elapsed_seconds);
      if (chooser->has_chosen) {
        channels[i] = wheel_slot_value(&profile->wheel.slots[chooser->slot]);
      }
      ++chooser;
    }
  }
}

void motors_write_axes(const Motors* const motors, uint8_t* const channels)
{
  for (size_t i = 0; i < motors->axis_count; ++i) {
    axis_write(&motors->axes[i], channels);
  }
}
