// SPDX-License-Identifier: ISC

#include "companion/patch/readback.h"

#include "companion/look/rgb.h"
#include "companion/patch/lamp.h"

#include <math.h>
#include <string.h>

static ChordlightRgb before_gamma(const Fixture* const fixture, const ChordlightRgb light)
{
  return rgb_at_brightness(light, powf(rgb_brightness(light), 1 / fixture->gamma));
}

static void read_lamps(const Fixture* const fixture, const uint8_t* const channels,
                       ChordlightRgb* const pixels)
{
  const size_t head_count = fixture->profile->head_count;
  for (size_t lamp = 0; lamp < fixture->unit_count; ++lamp) {
    ChordlightRgb lights[DMX_UNIVERSE_SIZE];
    lamp_read(fixture->profile, channels + fixture->offsets[lamp], lights);
    for (size_t head = 0; head < head_count; ++head) {
      pixels[fixture_layout_index(fixture, lamp * head_count + head)] =
          before_gamma(fixture, lights[head]);
    }
  }
}

static ChordlightRgb read_led(const Fixture* const fixture, const uint8_t* const bytes)
{
  const char* const order = fixture->order;
  const float white = fixture->unit_size == 4 ? (float)bytes[strcspn(order, "w")] : 0;
  const ChordlightRgb steps = {(float)bytes[strcspn(order, "r")] + white,
                               (float)bytes[strcspn(order, "g")] + white,
                               (float)bytes[strcspn(order, "b")] + white};
  return before_gamma(fixture, rgb_scale(steps, 1 / greater(rgb_brightness(steps), UINT8_MAX)));
}

void readback_pixels(const Fixture* const fixture, const uint8_t* const channels,
                     ChordlightRgb* const pixels)
{
  if (fixture->profile) {
    read_lamps(fixture, channels, pixels);
    return;
  }
  for (size_t i = 0; i < fixture->unit_count; ++i) {
    if (!fixture->map || fixture->map->cells[i] != MAP_NO_CELL) {
      pixels[fixture->map ? fixture->map->cells[i] : fixture_layout_index(fixture, i)] =
          read_led(fixture, channels + fixture->offsets[i]);
    }
  }
}

/// A lamp's heads share out its axes in order.
static float read_degrees(const Profile* const profile, const uint8_t* const channels,
                          const Motor motor, const size_t head)
{
  size_t nth = head * profile_count_motors(profile, motor) / profile->head_count;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if (channel->motor == motor && !channel->is_fine && nth-- == 0) {
      const float fraction = channel->is_wide ? (float)channels[channel->fine] / 256 : 0;
      const float middle = (float)(channel->low + channel->high + 1) / 2;
      return ((float)channels[i] + fraction - middle) * movement_degrees_per_value(channel);
    }
  }
  return 0;
}

Bearing readback_bearing(const Fixture* const fixture, const uint8_t* const channels,
                         const size_t wire_index)
{
  const Profile* const profile = fixture->profile;
  const uint8_t* const lamp = channels + fixture->offsets[wire_index / profile->head_count];
  const size_t head = wire_index % profile->head_count;
  return (Bearing){read_degrees(profile, lamp, MOTOR_PAN, head),
                   read_degrees(profile, lamp, MOTOR_TILT, head)};
}
