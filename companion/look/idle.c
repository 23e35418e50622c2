// SPDX-License-Identifier: ISC

#include "companion/look/idle.h"

#include "companion/look/rgb.h"

// The stage stays dark for a moment after the last chord, and then comes up slowly.
static const float wait_seconds = 2;
static const float rise_seconds = 1.5F;
static const float fall_seconds = 0.3F;

// Anything fainter, such as talk, is no song.
static const float least_brightness = 0.3F;

static const float idle_brightness = 0.65F;
static const double steps_per_second = 0.25;

// Before the first song, the chord is A, B and C sharp: yellow, orange and red.
static const int first_classes[TONE_COUNT] = {9, 11, 1};

// Returns the last chord as if it were held softly for ever.
static Music held_chord(const Idle* const idle, const Music* const music)
{
  Music held = *music;
  held.brightness = idle_brightness;
  held.sureness = 1;
  held.pulse = (Pulse){0};
  held.steps.position = idle->steps;
  if (music->harmony.seconds > 0) {
    return held;
  }
  held.root = held.leading = first_classes[0];
  for (int i = 0; i < TONE_COUNT; ++i) {
    const int pitch_class = first_classes[i];
    const float hue = chordlight_pitch_hue(CHORDLIGHT_PALETTE_COLORCHORD, (float)pitch_class);
    held.chord.tones[i] = pitch_class;
    held.levels[pitch_class] = 1;
    held.colours[pitch_class] = chordlight_hue_rgb(hue);
    held.key_shares[MIDDLE_C + pitch_class - CHORDLIGHT_LOWEST_KEY] = 1;
  }
  return held;
}

void idle_follow(Idle* const idle, const Music* const music, const Style* const style,
                 const Layout layout)
{
  const float elapsed = music->elapsed_seconds;
  idle->wait_seconds = music->brightness > least_brightness
                           ? wait_seconds
                           : greater(idle->wait_seconds - elapsed, 0);

  // One idle look leaves before another comes.
  const LookType* const type = style->idle && !style->idle->painter ? look_types : style->idle;
  const bool is_wanted = type && idle->wait_seconds == 0;
  if (is_wanted && !idle->look) {
    idle->type = type;
    idle->look = look_new(type, layout);
  }
  const bool rises = is_wanted && idle->look && type == idle->type;
  idle->share = clamp_unit(idle->share + elapsed / (rises ? rise_seconds : -fall_seconds));
  if (!rises && idle->share == 0) {
    idle_clear(idle);
    return;
  }
  idle->steps += steps_per_second * elapsed;
  const Music held = held_chord(idle, music);
  look_paint(idle->look, &held, style);
}

void idle_clear(Idle* const idle)
{
  look_free(idle->look);
  *idle = (Idle){.wait_seconds = idle->wait_seconds};
}
