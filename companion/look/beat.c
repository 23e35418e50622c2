// SPDX-License-Identifier: ISC

#include "companion/look/beat.h"

#include "companion/look/rgb.h"

#include <math.h>

// A picture waits for its turn and then for the wire, so the beat is drawn this much early.
static const float lead_seconds = 0.02F;

// Between these confidences, the beat takes over from the onsets.
static const float unsure_confidence = 0.25F;
static const float sure_confidence = 0.55F;

// A count that changes sooner than this share of a beat is another source's, or a correction.
static const float least_gap_share = 0.4F;

static const int usual_beats_in_bar = 4;

static int next_place(const Beat* const beat, const int place)
{
  return place ? place % (beat->beats_in_bar ? beat->beats_in_bar : usual_beats_in_bar) + 1 : 0;
}

void beat_follow(Beat* const beat, const ChordlightFrame* const frame, const float elapsed_seconds)
{
  if (frame->tempo_bpm < 1) {
    *beat = (Beat){.count = frame->beat_count};
    return;
  }
  if (frame->bar_beat == 1 && beat->last_place > 2) {
    beat->beats_in_bar = beat->last_place;
  }
  beat->last_place = frame->bar_beat;

  const bool was_running = beat->seconds > 0;
  beat->seconds = 60 / frame->tempo_bpm;
  beat->lock =
      ease((frame->beat_confidence - unsure_confidence) / (sure_confidence - unsure_confidence));

  const float phase = frame->beat_phase + lead_seconds / beat->seconds;
  const bool is_ahead = phase >= 1;
  const uint32_t count = frame->beat_count + is_ahead;
  beat->since_seconds = lesser(beat->since_seconds + elapsed_seconds, 10);
  beat->has_begun =
      was_running && count != beat->count && beat->since_seconds > least_gap_share * beat->seconds;
  beat->since_seconds = beat->has_begun ? 0 : beat->since_seconds;
  beat->count = count;
  beat->phase = is_ahead ? phase - 1 : phase;
  beat->place = is_ahead ? next_place(beat, frame->bar_beat) : frame->bar_beat;
}
