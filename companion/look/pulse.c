// SPDX-License-Identifier: ISC

#include "companion/look/pulse.h"

#include "companion/look/rgb.h"
#include "lib/frame/energy.h"

#include <math.h>

// What the light gives up between hits at full depth.
static const float deepest_duck = 0.95F;

// An attack is measured against the sharpest of the last seconds, or against this if that is more,
// so that the wavering of a held chord is no attack.
static const float least_top_attack = 0.3F;
static const float top_seconds = 1.8F;
static const float mean_seconds = 0.1F;
static const float valley_seconds = 0.05F;

// A leap in loudness adds at most this many times the onset, so a swell alone is no attack.
static const float most_leap_ratio = 3;

// Low notes take this long to show in the bands, so a hit can grow for this long.
static const float growth_seconds = 0.06F;

// A hit with nothing in the bass, such as a hi-hat, is this high. It is full where a low band
// rises by this share of the music's strongest partial.
static const float treble_height = 0.35F;
static const float full_low_rise = 0.12F;
static const float band_range_db = 45;

// A hit is over after this time, since the flash limiter counts a flash until its light is still.
static const float hit_seconds = 0.2F;
static const float hit_hold_share = 0.25F;

// The limiter passes a flash of that length every 0.42 s. Hits that come sooner are kept small,
// unless they are clearly higher than the last.
static const float strong_gap_seconds = 0.42F;
static const float early_share = 0.35F;
static const float overriding_ratio = 1.4F;
static const float strong_height = 0.45F;

// The light ducks only for hits that recur within this time, and comes back as long after the last.
static const float recurrence_seconds = 1.3F;
static const float drive_fall_seconds = 0.5F;

// Hits of half the full height make it duck all the way, and slightly lower ones keep it there.
static const float drive_ratio = 2;
static const float drive_keeping_share = 0.4F;
static const float drive_sag_seconds = 15;

// The bar's first beat is 1 high. A beat that comes too soon for the limiter keeps a share of its
// height, and so does an onset between beats.
static const float weak_beat_height = 0.85F;
static const float yielding_share = 0.5F;
static const float off_beat_share = 0.2F;

// The beat moves the light fully under attacks this sharp, and by this share in the gentlest music.
static const float full_beat_attack = 0.5F;
static const float gentlest_beat_share = 0.65F;

static float glide(const float elapsed_seconds, const float seconds)
{
  return 1 - expf(-elapsed_seconds / seconds);
}

static float amplitude(const float level, const float range_db)
{
  return level > 0 ? powf(10, (level - 1) * range_db / 20) : 0;
}

// The onset tells when a hit comes, and the leap in loudness how much it matters.
static float hear_attack(Pulse* const pulse, const ChordlightFrame* const frame,
                         const float elapsed)
{
  const float loudness = amplitude(frame->loudness, LOUDNESS_RANGE_DB);
  const float forgetting = 1 - glide(elapsed, top_seconds);
  pulse->loudness_top = greater(loudness, flush(pulse->loudness_top * forgetting));
  const float leap =
      greater(loudness - pulse->loudness_mean, 0) / greater(pulse->loudness_top, 1e-6F);
  pulse->loudness_mean = flush(pulse->loudness_mean +
                               (loudness - pulse->loudness_mean) * glide(elapsed, mean_seconds));

  const float rise = greater(frame->onset - pulse->onset_valley, 0);
  pulse->onset_valley =
      lesser(frame->onset, pulse->onset_valley + rise * glide(elapsed, valley_seconds));

  const float attack = rise + lesser(leap, most_leap_ratio * rise);
  pulse->top_attack = greater(attack, greater(pulse->top_attack * forgetting, least_top_attack));
  const float share = attack / pulse->top_attack;
  return share * sqrtf(share);
}

static float hear_weight(Pulse* const pulse, const ChordlightFrame* const frame,
                         const float elapsed)
{
  float rise = 0;
  for (int i = 0; i < PULSE_LOW_BAND_COUNT; ++i) {
    const float change = amplitude(frame->bands[i], band_range_db) - pulse->low_means[i];
    pulse->low_means[i] = flush(pulse->low_means[i] + change * glide(elapsed, mean_seconds));
    rise = greater(rise, change);
  }
  return treble_height + (1 - treble_height) * clamp_unit(rise / full_low_rise);
}

static float shown_height(const Pulse* const pulse)
{
  const float age = pulse->seconds / hit_seconds;
  return pulse->height * (1 - ease((age - hit_hold_share) / (1 - hit_hold_share)));
}

static float onset_height(const Pulse* const pulse, const Beat* const beat, const float height)
{
  const bool is_early =
      pulse->strong_seconds > growth_seconds && pulse->strong_seconds < strong_gap_seconds;
  const bool yields = is_early && height < overriding_ratio * pulse->strong_height;
  return height * lesser(yields ? early_share : 1, 1 - (1 - off_beat_share) * beat->lock);
}

static float beat_height(const Beat* const beat)
{
  const bool is_even = (beat->place ? (uint32_t)beat->place : beat->count) % 2 == 0;
  const bool yields = is_even && beat->seconds < strong_gap_seconds;
  const float accent = beat->place == 1 ? 1 : weak_beat_height * (yields ? yielding_share : 1);
  return beat->has_begun ? beat->lock * accent : 0;
}

static float beat_drive(const Pulse* const pulse, const Beat* const beat)
{
  const float force =
      ease((pulse->top_attack - least_top_attack) / (full_beat_attack - least_top_attack));
  return beat->lock * (gentlest_beat_share + (1 - gentlest_beat_share) * force);
}

static void strike(Pulse* const pulse, const float height)
{
  if (height <= shown_height(pulse)) {
    return;
  }
  if (pulse->seconds > growth_seconds) {
    pulse->earlier_height = pulse->seconds < recurrence_seconds ? drive_ratio * pulse->height : 0;
    pulse->seconds = 0;
  }
  pulse->height = height;

  if (height > strong_height && pulse->strong_seconds > growth_seconds) {
    pulse->strong_seconds = 0;
    ++pulse->hit_count;
  }
  if (pulse->strong_seconds <= growth_seconds) {
    pulse->strong_height = height;
  }
}

void pulse_follow(Pulse* const pulse, const ChordlightFrame* const frame, const Beat* const beat,
                  const float elapsed_seconds)
{
  pulse->attack_seconds = lesser(pulse->attack_seconds + elapsed_seconds, 10);
  pulse->seconds = lesser(pulse->seconds + elapsed_seconds, 10);
  pulse->strong_seconds = lesser(pulse->strong_seconds + elapsed_seconds, 10);
  pulse->drive_seconds = lesser(pulse->drive_seconds + elapsed_seconds, 10);

  const float attack = hear_attack(pulse, frame, elapsed_seconds);
  if (attack > pulse->attack || pulse->attack_seconds > growth_seconds) {
    pulse->attack = attack;
    pulse->attack_seconds = 0;
  }
  const float weight = hear_weight(pulse, frame, elapsed_seconds);
  strike(pulse, greater(onset_height(pulse, beat, pulse->attack * weight), beat_height(beat)));

  const float height = shown_height(pulse);
  pulse->drive =
      greater(pulse->drive, lesser(lesser(drive_ratio * height, 1), pulse->earlier_height));
  if (height > drive_keeping_share * pulse->drive) {
    pulse->drive_seconds = 0;
  }
  const float fall =
      pulse->drive_seconds > recurrence_seconds ? drive_fall_seconds : drive_sag_seconds;
  pulse->drive = flush(pulse->drive * (1 - glide(elapsed_seconds, fall)));

  const float drive = (1 - beat->lock) * pulse->drive + beat_drive(pulse, beat);
  const float shown = height * (1 - beat->lock * (1 - drive));
  pulse->duck = deepest_duck * greater(drive - shown, 0);
  pulse->lift = deepest_duck * lesser(shown, drive);
}
