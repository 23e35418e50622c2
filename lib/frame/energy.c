// SPDX-License-Identifier: ISC

#include "lib/frame/energy.h"

#include "lib/scalar.h"

#include <string.h>

static const float quietest_db = -110;

// The level is the top of five slices, which bridge the gaps between beats from 110 a minute up.
static const float slice_seconds = 0.135F;

// Signs of music. Hiss gives one now and then, but never a sure note, which lasts.
static const float least_presence = 0.2F;
static const float sure_presence = 0.4F;
static const float sure_seconds = 0.25F;
static const float least_attack = 0.45F;
static const float attack_end = 0.2F;
static const float attack_pair_seconds = 2.5F; // One attack alone may be noise that is switched on.

// A sign counts for the first time. For the second, it still counts while the sound stays as loud
// as the music was: a wall of distortion can give no other sign for a whole verse.
static const float trust_seconds = 2;
static const float loud_trust_seconds = 30;
static const float loud_margin_db = 5;

// Sound with no sure note in it must stand this far above the noise.
static const float noise_margin_db = 4;

// Music at its usual level leaves room for a passage that is louder still.
static const float usual_energy = 0.9F;
static const float energy_range_db = 30;

// The usual level rises too slowly for a knock on a microphone to dim the next verse.
static const float usual_rise_seconds = 2;

// It sinks ever faster: by an eighth of the way in 20 s, and nearly all of it in a minute.
static const float memory_seconds = 40;
static const float reminder_db = 2;

// Music further below it than this would be all but dark, so it catches up that far in seconds.
static const float furthest_below_db = 16;
static const float catch_up_seconds = 3;

static const float rise_seconds = 0.04F;
static const float fall_seconds = 0.25F;

static float glide(const float seconds, const float time_constant)
{
  return seconds > 0 ? seconds / (seconds + time_constant) : 0;
}

static float follow_peak(EnergyMeter* const meter, const float level, const float seconds)
{
  meter->slice_seconds += seconds;
  if (meter->slice_seconds >= slice_seconds) {
    meter->slice_seconds = lesser(meter->slice_seconds - slice_seconds, slice_seconds);
    memmove(meter->peaks + 1, meter->peaks, sizeof meter->peaks - sizeof *meter->peaks);
    meter->peaks[0] = 0;
  }
  meter->peaks[0] = greater(meter->peaks[0], level);

  float peak = 0;
  for (int i = 0; i < ENERGY_SLICE_COUNT; ++i) {
    peak = greater(peak, meter->peaks[i]);
  }
  return peak;
}

static bool is_second_attack(EnergyMeter* const meter, const float onset, const float seconds)
{
  const bool begins = !meter->is_attack && onset > least_attack;
  const bool is_second = begins && meter->attack_seconds > 0;
  meter->is_attack = begins || (meter->is_attack && onset > attack_end);
  meter->attack_seconds =
      begins ? attack_pair_seconds : greater(meter->attack_seconds - seconds, 0);
  return is_second;
}

static void detect_music(EnergyMeter* const meter, const Sound sound, const float peak,
                         const float seconds)
{
  meter->presence += glide(seconds, sure_seconds) * (sound.presence - meter->presence);
  meter->presence = greater(meter->presence, 1e-6F); // Denormals are slow.
  const bool is_sure = meter->presence > sure_presence || sound.level_db > LOUDEST_NOISE_DB;
  const bool is_sign =
      is_second_attack(meter, sound.onset, seconds) || is_sure || sound.presence > least_presence;
  meter->trust_seconds = is_sign ? loud_trust_seconds : greater(meter->trust_seconds - seconds, 0);

  const bool is_trusted = meter->trust_seconds > loud_trust_seconds - trust_seconds ||
                          (meter->trust_seconds > 0 && peak > meter->usual - loud_margin_db);
  meter->trust_seconds = is_trusted ? meter->trust_seconds : 0;

  // Silence says nothing of the noise, which may only have been gated or taken for hum.
  if (is_sure) {
    meter->noise = clamp(peak - 2 * noise_margin_db, 0, meter->noise);
  } else if (peak > 0) {
    const float followed = meter->noise + glide(seconds, trust_seconds) * (peak - meter->noise);
    meter->noise = is_trusted ? lesser(meter->noise, peak) : followed;
  }
  meter->is_music = is_trusted && peak > meter->noise + noise_margin_db;
}

static void follow_usual(EnergyMeter* const meter, const float peak, const float seconds)
{
  const float below = meter->usual - peak;
  meter->softer_seconds = below > reminder_db ? meter->softer_seconds + seconds : 0;
  if (below < 0) {
    // The first seconds of music have nothing else to be measured against.
    meter->usual -= below * glide(seconds, meter->music_seconds / 4);
  } else {
    const float age = lesser(meter->softer_seconds / memory_seconds, 2);
    const float forgetting = (0.5F + 3 * age * age) / memory_seconds;
    const float catching_up = greater(below - furthest_below_db, 0) / catch_up_seconds;
    meter->usual -= seconds * (below * forgetting + catching_up);
  }
  meter->music_seconds = lesser(meter->music_seconds + seconds, 4 * usual_rise_seconds);
}

void energy_meter_hear(EnergyMeter* const meter, const Sound sound, const float seconds)
{
  const float peak = follow_peak(meter, greater(sound.level_db - quietest_db, 0), seconds);
  detect_music(meter, sound, peak, seconds);

  float target = -1; // Below 0, so that the glide ends.
  if (meter->is_music) {
    follow_usual(meter, peak, seconds);
    target = clamp(usual_energy + (peak - meter->usual) / energy_range_db, -1, 1);
  }
  const float rate = glide(seconds, target > meter->energy ? rise_seconds : fall_seconds);
  meter->energy = greater(meter->energy + rate * (target - meter->energy), 0);
}
