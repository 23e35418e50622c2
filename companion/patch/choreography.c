// SPDX-License-Identifier: ISC

#include "companion/patch/choreography.h"

#include <math.h>

// Motors lag behind their values, so the clock runs this much ahead of the music.
static const float lead_seconds = 0.12F;

// The clock makes up for an error in about this time, by at most this share of its pace.
static const float catch_up_seconds = 1;
static const float most_catch_up = 0.4F;

static const float usual_beat_seconds = 0.6F;

// A cycle takes one bar at a peak, and twice or four times as long in softer music. One that
// would be shorter than this is doubled, as it looks nervous.
static const float least_calm_cycle_seconds = 1.7F;
static const float most_cycle_beats = 256;

// The drive is 0 this far under the song's loud passages. It rises at a drop, and sinks slowly.
static const float idle_db = 12;
static const float drive_rise_seconds = 0.4F;
static const float drive_fall_seconds = 2;
static const float quiet_drive = 0.5F;
static const float peak_drive = 0.7F;

// A plain sine wave glides over the beat. Loud music pushes the heads on at each.
static const float full_surge = 0.7F;
static const float surge_seconds = 1;

// A share of the room between the limits.
static const float least_width = 0.25F;

static const float start_seconds = 1;
static const float settle_seconds = 2.5F;

// Unless the looks change, a figure stays this long.
static const float least_hold_seconds = 7;
static const float usual_fade_seconds = 1.5F;
static const float peak_fade_seconds = 0.7F;

static void follow_clock(Choreography* const choreography, const Music* const music)
{
  const Beat* const beat = &music->beat;
  float catch_up = 0;
  if (beat_is_locked(beat)) {
    choreography->beat_seconds = beat->seconds;
    const double wanted = music->steps.position + lead_seconds / beat->seconds;
    const float error_seconds =
        (float)remainder(wanted - choreography->beats, STEPS_PER_BAR) * beat->seconds;
    catch_up = clamp(error_seconds / catch_up_seconds, -most_catch_up, most_catch_up);
  } else if (choreography->presence == 0) {
    choreography->beat_seconds = usual_beat_seconds;
  }
  choreography->beats = fmod(choreography->beats + (1 + catch_up) * music->elapsed_seconds /
                                                       choreography->beat_seconds,
                             2 * most_cycle_beats);
}

static void follow_drive(Choreography* const choreography, const Music* const music,
                         const bool is_wanted)
{
  const float level_db = intensity_read(&choreography->director.intensity).level_db;
  const float heard = music->brightness * clamp_unit(1 + level_db / idle_db);
  const float seconds = heard > choreography->drive ? drive_rise_seconds : drive_fall_seconds;
  choreography->drive =
      flush(choreography->drive + (heard - choreography->drive) * music_glide(music, seconds));
  const float surge = full_surge * music->beat.lock * ease(2 * choreography->drive - 1);
  choreography->surge = flush(choreography->surge +
                              (surge - choreography->surge) * music_glide(music, surge_seconds));
  choreography->presence =
      clamp_unit(choreography->presence +
                 music->elapsed_seconds / (is_wanted ? start_seconds : -settle_seconds));
}

static Figure wanted_figure(const Choreography* const choreography, const Movement movement,
                            const float least_cycle_seconds)
{
  const Director* const director = &choreography->director;
  Figure figure = {movement, 2 * STEPS_PER_BAR, 0};
  if (movement == MOVEMENT_AUTO) {
    figure.shape = MOVEMENT_SWEEP + (choreography->first_root + director->change_count) %
                                        (MOVEMENT_AUTO - MOVEMENT_SWEEP);
  }
  if (director->passage == PASSAGE_PEAK && choreography->drive > peak_drive) {
    figure.cycle_beats /= 2;
  } else if (director->passage == PASSAGE_QUIET || choreography->drive < quiet_drive) {
    figure.cycle_beats *= 2;
  }
  if (STEPS_PER_BAR * choreography->beat_seconds < least_calm_cycle_seconds) {
    figure.cycle_beats *= 2;
  }
  while (figure.cycle_beats * choreography->beat_seconds < least_cycle_seconds &&
         figure.cycle_beats < most_cycle_beats) {
    figure.cycle_beats *= 2;
  }
  const float cycle_seconds = figure.cycle_beats * choreography->beat_seconds;
  figure.most_surge =
      clamp_unit(cycle_seconds / greater(least_cycle_seconds, least_calm_cycle_seconds) - 1);
  return figure;
}

static void follow_figure(Choreography* const choreography, const Music* const music,
                          const Movement movement, const float least_cycle_seconds)
{
  if (choreography->presence == 0) {
    choreography->first_root = (unsigned)music->root;
  }
  const Figure wanted = wanted_figure(choreography, movement, least_cycle_seconds);
  const Figure figure = choreography->figure;
  if (choreography->presence == 0) {
    choreography->figure = choreography->last_figure = wanted;
    choreography->held_seconds = least_hold_seconds / 2;
    return;
  }
  const Beat* const beat = &music->beat;
  const bool is_bar_line = !beat_is_locked(beat) || (beat->has_begun && beat->place <= 1);
  const bool is_due = wanted.shape != figure.shape ||
                      choreography->change_count != choreography->director.change_count ||
                      (is_bar_line && choreography->held_seconds > least_hold_seconds);
  if (!is_due || choreography->held_seconds < choreography->fade_seconds) {
    return;
  }
  choreography->change_count = choreography->director.change_count;
  if (wanted.shape != figure.shape || wanted.cycle_beats != figure.cycle_beats) {
    choreography->last_figure = figure;
    choreography->figure = wanted;
    choreography->held_seconds = 0;
    choreography->fade_seconds =
        choreography->director.passage == PASSAGE_PEAK ? peak_fade_seconds : usual_fade_seconds;
  }
}

void choreography_follow(Choreography* const choreography, const Music* const music,
                         const Movement movement, const float least_cycle_seconds)
{
  const bool is_wanted = movement != MOVEMENT_OFF && music->brightness > 0;
  director_follow(&choreography->director, music);
  follow_clock(choreography, music);
  choreography->held_seconds = lesser(choreography->held_seconds + music->elapsed_seconds, 1000);
  if (is_wanted) {
    follow_figure(choreography, music, movement, least_cycle_seconds);
  }
  follow_drive(choreography, music, is_wanted);
}

/// Each figure turns back, or passes its top, on a bar line.
static float figure_aim(const Choreography* const choreography, const Figure figure,
                        const Motor motor, const float place)
{
  const double surge = lesser(choreography->surge, figure.most_surge);
  const double beats =
      choreography->beats + surge * sin(2 * M_PI * choreography->beats) / (2 * M_PI);
  const float angle = (float)(2 * M_PI * fmod(beats / figure.cycle_beats, 2));
  const bool is_pan = motor == MOTOR_PAN;
  switch (figure.shape) {
  case MOVEMENT_SWEEP:
    return is_pan ? cosf(angle) : 0.7F * sinf(angle / 2);
  case MOVEMENT_CIRCLE:
    return is_pan ? copysignf(1, place) * sinf(angle) : cosf(angle);
  case MOVEMENT_FAN:
    return is_pan ? place * cosf(angle) : 0.6F * cosf(angle / 2);
  case MOVEMENT_WAVE:
    return is_pan ? place * (0.75F + 0.25F * cosf(angle / 2)) : sinf(angle - place * (float)M_PI_2);
  default:
    return 0;
  }
}

float choreography_aim(const Choreography* const choreography, const Motor motor, const float place)
{
  if (choreography->presence == 0) {
    return 0;
  }
  const float share = ease(choreography->held_seconds / greater(choreography->fade_seconds, 0.01F));
  const float now = figure_aim(choreography, choreography->figure, motor, place);
  const float before = figure_aim(choreography, choreography->last_figure, motor, place);
  const float width = least_width + (1 - least_width) * choreography->drive;
  return width * (before + (now - before) * share);
}
