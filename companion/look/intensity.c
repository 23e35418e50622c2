// SPDX-License-Identifier: ISC

#include "companion/look/intensity.h"

#include "companion/look/rgb.h"
#include "lib/frame/energy.h"

#include <math.h>
#include <string.h>

// In slices.
enum {
  PASSAGE_LENGTH = 20,
  MOMENT_LENGTH = 3,
  LEAD_IN_LENGTH = 24, ///< A drop must stand above every moment of this time before it.
};

static const float slice_seconds = 0.1F;

// What full bass adds. The bands span 45 dB, so this counts a third of the bass's own decibels.
static const float full_bass_db = 15;

// A rhythm section keeps the lowest bands within 14 dB of the strongest, and a guitar does not.
static const float least_low_end = 0.7F;

// The loud and the soft passages are forgotten by this much for each slice: 3 dB a minute.
static const float forgetting_db = 0.005F;

// A drop leaps by the first figure, to within the second of the song's loud passages. If it
// brings the song's first bass, it needs the third.
static const float drop_leap_db = 3.5F;
static const float drop_reach_db = 1;
static const float least_drop_bass = 0.85F;
static const float drop_gap_seconds = 8;

static float stretch_db(const Intensity* const intensity, const int age, const int length)
{
  float power = 1e-12F;
  float bass = 0;
  for (int i = age; i < age + length; ++i) {
    power += intensity->powers[i] / (float)length;
    bass = greater(bass, intensity->basses[i]);
  }
  return 10 * log10f(power) + full_bass_db * bass;
}

bool intensity_has_low_end(const Intensity* const intensity)
{
  return intensity->top_bass > least_low_end;
}

static bool is_drop(const Intensity* const intensity)
{
  const float now_db = stretch_db(intensity, 0, MOMENT_LENGTH);
  bool leaps = intensity->count > 2 * PASSAGE_LENGTH && intensity->drop_seconds == 0 &&
               (intensity_has_low_end(intensity) || intensity->basses[0] > least_drop_bass) &&
               now_db > intensity->top_db - drop_reach_db;
  for (int age = MOMENT_LENGTH; leaps && age < LEAD_IN_LENGTH; ++age) {
    leaps = now_db > stretch_db(intensity, age, MOMENT_LENGTH) + drop_leap_db;
  }
  return leaps;
}

static void end_slice(Intensity* const intensity)
{
  const size_t kept = sizeof intensity->powers - sizeof(float);
  memmove(intensity->powers + 1, intensity->powers, kept);
  memmove(intensity->basses + 1, intensity->basses, kept);
  intensity->powers[0] = intensity->energy / intensity->seconds;
  intensity->basses[0] = intensity->bass;
  intensity->energy = intensity->bass = intensity->seconds = 0;
  intensity->count += intensity->count < INTENSITY_SLICE_COUNT;

  const float level_db = stretch_db(intensity, 0, PASSAGE_LENGTH);
  const bool is_first = intensity->count <= PASSAGE_LENGTH;
  intensity->top_db = is_first ? level_db : greater(level_db, intensity->top_db - forgetting_db);
  intensity->bottom_db =
      is_first ? level_db : lesser(level_db, intensity->bottom_db + forgetting_db);

  float bass = 0;
  for (int i = 0; i < PASSAGE_LENGTH; ++i) {
    bass += intensity->basses[i] / PASSAGE_LENGTH;
  }
  intensity->top_bass = greater(bass, intensity->top_bass - forgetting_db / full_bass_db);
}

bool intensity_follow(Intensity* const intensity, const Music* const music)
{
  const float elapsed = music->elapsed_seconds;
  intensity->energy += elapsed * powf(10, (music->loudness - 1) * LOUDNESS_RANGE_DB / 10);
  intensity->bass = greater(intensity->bass, music->bass);
  intensity->seconds += elapsed;
  intensity->drop_seconds = greater(intensity->drop_seconds - elapsed, 0);
  if (intensity->seconds + elapsed / 2 < slice_seconds) {
    return false;
  }
  end_slice(intensity);
  const bool drops = is_drop(intensity);
  intensity->drop_seconds = drops ? drop_gap_seconds : intensity->drop_seconds;
  return drops;
}

IntensityReading intensity_read(const Intensity* const intensity)
{
  const float level_db = stretch_db(intensity, 0, PASSAGE_LENGTH);
  float rise_db = intensity->count < INTENSITY_SLICE_COUNT ? 0 : INFINITY;
  for (int age = 0; age < 3 * PASSAGE_LENGTH; age += PASSAGE_LENGTH) {
    rise_db = lesser(rise_db, stretch_db(intensity, age, PASSAGE_LENGTH) -
                                  stretch_db(intensity, age + PASSAGE_LENGTH, PASSAGE_LENGTH));
  }
  return (IntensityReading){level_db - intensity->top_db, rise_db,
                            intensity->top_db - intensity->bottom_db};
}
