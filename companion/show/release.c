// SPDX-License-Identifier: ISC

#include "companion/show/release.h"

#include "companion/look/painter.h"

// An idle look goes out gently, and is black by the time of the release.
static const double fade_seconds = 0.5;

/// The device's own effect would undo a darkness that somebody asked for.
static bool is_held_dark(const Light* const light, const Faders faders)
{
  return faders.blackout || faders.master == 0 || mixer_cue(light->mixer).level == 0;
}

/// An idle look does not count, or a fixture that has one would never be released.
static bool has_work(const Light* const light)
{
  return light_pattern(light) || mixer_music(light->mixer)->brightness > 0 ||
         mixer_look(light->mixer)->painter->ignores_music;
}

float release_follow(Light* const light, const Faders faders, const float elapsed_seconds)
{
  const double release_seconds = light->fixture->release_seconds;
  if (is_held_dark(light, faders) || has_work(light)) {
    light->unneeded_seconds = 0;
  } else if (!faders.freeze) {
    light->unneeded_seconds += elapsed_seconds;
  }
  return release_seconds > 0
             ? clamp_unit((float)((release_seconds - light->unneeded_seconds) / fade_seconds))
             : 1;
}
