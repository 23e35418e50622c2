// SPDX-License-Identifier: ISC

#include "companion/patch/motors.h"

#include "companion/look/rgb.h"
#include "companion/patch/slot_chooser.h"

#include <stdlib.h>
#include <string.h>

struct Motors {
  const Fixture* fixture;
  float elapsed_seconds;
  size_t wheel_count;     ///< Of one lamp.
  SlotChooser choosers[]; ///< Lamp after lamp.
};

Motors* motors_new(const Fixture* const fixture)
{
  const size_t wheel_count = profile_count_motors(fixture->profile, MOTOR_WHEEL);
  Motors* const motors =
      calloc(1, sizeof(Motors) + fixture->unit_count * wheel_count * sizeof(SlotChooser));
  if (motors) {
    motors->fixture = fixture;
    motors->wheel_count = wheel_count;
  }
  return motors;
}

void motors_free(Motors* const motors)
{
  free(motors);
}

void motors_inherit(Motors* const motors, const Motors* const old)
{
  const size_t count = motors->fixture->unit_count;
  const size_t lamp_count = count < old->fixture->unit_count ? count : old->fixture->unit_count;
  if (motors->wheel_count == old->wheel_count &&
      wheel_equals(&motors->fixture->profile->wheel, &old->fixture->profile->wheel)) {
    memcpy(motors->choosers, old->choosers, lamp_count * old->wheel_count * sizeof(SlotChooser));
  }
}

void motors_advance(Motors* const motors, const Steering* const steering)
{
  motors->elapsed_seconds = clamp_unit(steering->elapsed_seconds);
  for (size_t i = 0; steering->is_test && i < motors->fixture->unit_count * motors->wheel_count;
       ++i) {
    slot_chooser_forget(&motors->choosers[i]);
  }
}

void motors_write(Motors* const motors, const size_t lamp, const ChordlightRgb* const lights,
                  uint8_t* const channels)
{
  const Profile* const profile = motors->fixture->profile;
  SlotChooser* chooser = motors->choosers + lamp * motors->wheel_count;
  for (size_t i = 0; motors->wheel_count && i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if (profile_turns(profile, channel)) {
      slot_chooser_follow(chooser, &profile->wheel, lights[channel->head], motors->elapsed_seconds);
      if (chooser->has_chosen) {
        channels[i] = wheel_slot_value(&profile->wheel.slots[chooser->slot]);
      }
      ++chooser;
    }
  }
}
