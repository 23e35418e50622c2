// SPDX-License-Identifier: ISC

#include "companion/host/upgrade.h"

#include "lib/scalar.h"

#include <math.h>

// The first release's onset stays deaf after a loud song until a note sounds, so a leap in
// loudness counts as an onset too. These are a leap of 36 dB, and a slope of 90 dB a second.
static const float full_leap = 0.6F;
static const float leap_per_second = 1.5F;

// A sender that was away for longer comes back as if after a pause of this length.
static const float longest_seconds = 0.25F;

void frame_upgrade(FrameUpgrader* const upgrader, ChordlightFrame* const frame, float seconds)
{
  seconds = clamp(seconds, 0, longest_seconds);
  upgrader->valley = lesser(upgrader->valley + leap_per_second * seconds, frame->loudness);

  Sound sound = {.onset = greater(frame->onset, (frame->loudness - upgrader->valley) / full_leap)};
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    sound.presence = greater(sound.presence, frame->presences[i]);
  }
  const bool is_heard = frame->loudness > 0 || sound.presence > 0;
  sound.level_db = is_heard ? (frame->loudness - 1) * LOUDNESS_RANGE_DB : -INFINITY;
  energy_meter_hear(&upgrader->meter, sound, seconds);
  frame->energy = upgrader->meter.energy;
}
