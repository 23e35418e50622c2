// SPDX-License-Identifier: ISC

#include "companion/patch/axis.h"

#include <math.h>

// It rounds off the corner where a head that has been held catches up with its aim.
static const float lag_seconds = 0.05F;

// After a stall, a head goes on from where it stood, and does not leap by all that it has missed.
static const float longest_step_seconds = 0.1F;

static const float finest_step = 1.0F / 256;

void axis_place(HeadAxis* const axis, const float position)
{
  const Travel travel = axis->travel;
  axis->position = clamp(position, lesser(travel.from, travel.to), greater(travel.from, travel.to));
}

void axis_follow(HeadAxis* const axis, const Choreography* const choreography,
                 const float top_speed, const float elapsed_seconds)
{
  const Travel travel = axis->travel;
  const float aim = choreography_aim(choreography, axis->motor, axis->place);
  const float moving = travel.from + (travel.to - travel.from) * (1 + aim) / 2;
  const float target = travel.rest + (moving - travel.rest) * choreography_share(choreography);

  const float seconds = clamp(elapsed_seconds, 0, longest_step_seconds);
  const float most = top_speed * seconds / travel.degrees_per_value;
  const float way = target - axis->position;
  const float step = fabsf(way) < finest_step ? way : way * (1 - expf(-seconds / lag_seconds));
  axis_place(axis, axis->position + clamp(step, -most, most));
}

float axis_least_cycle_seconds(const HeadAxis* const axis, const float top_speed)
{
  const Travel travel = axis->travel;
  return (float)M_PI * fabsf(travel.to - travel.from) * travel.degrees_per_value / top_speed;
}

void axis_write(const HeadAxis* const axis, uint8_t* const channels)
{
  const bool is_wide = axis->fine != axis->coarse;
  const long wide = is_wide ? lrintf(axis->position * 256) : 256 * lrintf(axis->position);
  channels[axis->fine] = (uint8_t)wide;
  channels[axis->coarse] = (uint8_t)(wide >> 8);
}
