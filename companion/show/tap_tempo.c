// SPDX-License-Identifier: ISC

#include "companion/show/tap_tempo.h"

#include "companion/show/sources.h"

#include <math.h>

// From 300 down to 30 beats a minute. A quicker tap is the bounce of a switch.
static const double least_gap_seconds = 0.2;
static const double most_gap_seconds = 2;

// A gap that differs more than this from the run's is a missed tap, or another tempo.
static const double gap_tolerance = 0.35;

// Longer than a stop within a song, or than from the end of a count-in to the first note.
static const double song_gap_seconds = 3;

// For so long a tracker that once agreed must be sure of another tempo, to mean another song.
static const double other_song_seconds = 8;

// The tracker's tempo may be this far from a ratio. Neighbouring ratios are 12% apart.
static const double tempo_tolerance = 0.04;

// A few quick taps say less than that. Each is taken to miss by up to three times the usual 25 ms.
static const double tap_error_seconds = 0.075;
static const double widest_tolerance = 0.12;

// Taps that are further than this from the tracker's grid are meant to be.
static const double capture_beats = 0.15;
static const double pull_seconds = 1;

static const float sure_confidence = 0.5F;

// Another source becomes the guide only when it is clearly surer.
static const float guide_margin = 0.1F;

static const int beats_in_bar = 4;

/// Tapped beats to each of the tracker's, and how far apart in tapped beats the places are on which
/// the tracker's may fall. Half a beat lets the user move it from the off-beat. The likelier
/// come first.
static const struct {
  double ratio, grid;
} gears[] = {
    {1, 0.5},           {2, 0.5},           {0.5, 0.5},         {3, 0.5},     {1.5, 0.5},
    {1 / 3.0, 1 / 3.0}, {2 / 3.0, 1 / 3.0}, {4 / 3.0, 1 / 3.0}, {0.75, 0.25},
};

static double tap_at(const TapTempo* const taps, const size_t index)
{
  return taps->tap_seconds[index % TAP_HISTORY];
}

/// Lays a line through the last taps by least squares.
static void fit(TapTempo* const taps)
{
  const size_t first = taps->tap_count > TAP_HISTORY ? taps->tap_count - TAP_HISTORY : 0;
  const double count = (double)(taps->tap_count - first);
  const double middle = (double)first + (count - 1) / 2;
  double mean_seconds = 0;
  double covariance = 0;
  for (size_t i = first; i < taps->tap_count; ++i) {
    mean_seconds += tap_at(taps, i) / count;
    covariance += ((double)i - middle) * (tap_at(taps, i) - tap_at(taps, first));
  }
  const double variation = count * (count * count - 1) / 12;
  taps->beats_per_second = variation / covariance;
  taps->tempo_doubt = tap_error_seconds / sqrt(variation) * taps->beats_per_second;
  taps->position = taps->middle_position = middle;
  taps->position_seconds = taps->middle_seconds = mean_seconds;
}

static bool continues_run(const TapTempo* const taps, const double gap_seconds)
{
  const bool has_tempo = taps->tap_count > 1 && taps->beats_per_second > 0;
  return gap_seconds <= most_gap_seconds &&
         (!has_tempo || fabs(gap_seconds * taps->beats_per_second - 1) <= gap_tolerance);
}

void tap_tempo_tap(TapTempo* const taps, const double seconds)
{
  const double gap_seconds =
      taps->tap_count ? seconds - tap_at(taps, taps->tap_count - 1) : INFINITY;
  if (fabs(gap_seconds) < least_gap_seconds) {
    return;
  }
  if (!tap_tempo_holds(taps, seconds)) {
    taps->beats_per_second = 0;
  }
  if (gap_seconds < 0 || !continues_run(taps, gap_seconds)) {
    taps->tap_count = 0;
  }
  taps->tap_seconds[taps->tap_count++ % TAP_HISTORY] = seconds;
  taps->sound_seconds = fmax(taps->sound_seconds, seconds);
  if (taps->tap_count == 2) {
    taps->first_count = taps->shown_count;
    taps->shown_position = 1;
  }
  if (taps->tap_count >= 2) {
    fit(taps);
    taps->has_geared = false;
  }
}

void tap_tempo_clear(TapTempo* const taps)
{
  *taps = (TapTempo){0};
}

bool tap_tempo_holds(const TapTempo* const taps, const double now_seconds)
{
  return taps->beats_per_second > 0 && now_seconds - taps->sound_seconds < song_gap_seconds &&
         !(taps->has_geared && taps->unrelated_seconds > other_song_seconds);
}

/// Returns whether the tracker's tempo is in a simple ratio to the taps, and if so follows it.
static bool gear(TapTempo* const taps, const ChordlightFrame* const frame, const double seconds)
{
  const double tolerance =
      fmin(fmax(taps->has_geared ? 0 : taps->tempo_doubt, tempo_tolerance), widest_tolerance);
  for (size_t i = 0; i < sizeof gears / sizeof *gears; ++i) {
    const double beats_per_second = gears[i].ratio * frame->tempo_bpm / 60;
    const bool is_tappable = beats_per_second * least_gap_seconds <= 1 + tempo_tolerance;
    if (is_tappable && fabs(beats_per_second / taps->beats_per_second - 1) <= tolerance) {
      if (!taps->has_geared) {
        taps->position = taps->middle_position +
                         (taps->position_seconds - taps->middle_seconds) * beats_per_second;
      }
      const double lead =
          remainder(taps->position - gears[i].ratio * frame->beat_phase, gears[i].grid);
      taps->position -= fabs(lead) < capture_beats ? lead * fmin(seconds / pull_seconds, 1) : 0;
      taps->beats_per_second = beats_per_second;
      return true;
    }
  }
  return false;
}

static void hear_tracker(TapTempo* const taps, const uint32_t source,
                         const ChordlightFrame* const frame, const double now_seconds)
{
  const double seconds = now_seconds - taps->guide_seconds;
  if (source != taps->guide && seconds < SOURCE_GONE_SECONDS &&
      frame->beat_confidence < taps->guide_confidence + guide_margin) {
    return;
  }
  taps->guide = source;
  taps->guide_confidence = frame->beat_confidence;
  taps->guide_seconds = now_seconds;
  if (frame->beat_confidence < sure_confidence) {
    return;
  }
  if (gear(taps, frame, fmin(seconds, SOURCE_GONE_SECONDS))) {
    taps->has_geared = true;
    taps->unrelated_seconds = 0;
  } else {
    taps->unrelated_seconds += fmin(seconds, SOURCE_GONE_SECONDS);
  }
}

static void write_beat(TapTempo* const taps, ChordlightFrame* const frame)
{
  taps->shown_position = fmax(taps->shown_position, taps->position);
  const uint64_t beat = (uint64_t)taps->shown_position;
  frame->tempo_bpm = (float)(60 * taps->beats_per_second);
  frame->beat_phase = fminf((float)(taps->shown_position - (double)beat), nextafterf(1, 0));
  frame->beat_count = taps->first_count + (uint32_t)beat;
  frame->bar_beat = 1 + (int32_t)(beat % beats_in_bar);
  frame->beat_confidence = 1;
}

void tap_tempo_correct(TapTempo* const taps, const uint32_t source, ChordlightFrame* const frame,
                       const double now_seconds)
{
  if (tap_tempo_holds(taps, now_seconds)) {
    taps->position += (now_seconds - taps->position_seconds) * taps->beats_per_second;
    taps->position_seconds = now_seconds;
    taps->sound_seconds =
        frame->energy > 0 || frame->note_count ? now_seconds : taps->sound_seconds;
    hear_tracker(taps, source, frame, now_seconds);
    write_beat(taps, frame);
  }
  taps->shown_count = frame->beat_count;
}
