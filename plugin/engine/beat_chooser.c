// SPDX-License-Identifier: ISC

#include "plugin/engine/beat_chooser.h"

#include "lib/rhythm/beat.h"
#include "lib/scalar.h"

// The music keeps to a grid when its beats are this near in tempo and in time. Either may be
// counted two or three times as fast as the other.
static const float tempo_tolerance = 0.025F;
static const float tolerance_seconds = 0.05F;
static const float most_multiple = 3;

// The grid is taken after two seconds on it, and left after at most four off it. A song at nearly
// the host's tempo drifts through the grid now and then, so time off it is long remembered.
static const float taking_seconds = 2;
static const float most_agreement_seconds = 8;
static const float least_agreement_seconds = -10;
static const float disagreement_weight = 2;

// After a jump or a change of source, a beat counts only if it is this fresh, and this far from
// the last. Both are shares of a beat.
static const float fresh_phase = 0.25F;
static const float least_gap = 0.4F;

static bool is_on_grid(const ChordlightFrame* const heard, const float bpm, const float phase)
{
  const bool is_faster = heard->tempo_bpm > bpm;
  const float fast_bpm = greater(heard->tempo_bpm, bpm);
  const float ratio = fast_bpm / lesser(heard->tempo_bpm, bpm);
  const float multiple = lesser(ratio - past_nearest_beat(ratio), most_multiple);
  const float apart = past_nearest_beat(is_faster ? heard->beat_phase - multiple * phase
                                                  : phase - multiple * heard->beat_phase);
  return fabsf(ratio / multiple - 1) < tempo_tolerance &&
         fabsf(apart) * 60 < tolerance_seconds * fast_bpm;
}

// Music with no clear beat says nothing either way.
static void judge(BeatChooser* const chooser, const ChordlightFrame* const heard, const float bpm,
                  const float phase)
{
  if (heard->beat_confidence < SURE_BEAT_CONFIDENCE || heard->tempo_bpm <= 0) {
    return;
  }
  const float seconds = (float)((double)(heard->position - chooser->position) / chooser->rate_hz);
  const float change = is_on_grid(heard, bpm, phase) ? seconds : -disagreement_weight * seconds;
  chooser->agreement_seconds =
      clamp(chooser->agreement_seconds + change, least_agreement_seconds, most_agreement_seconds);
  chooser->agrees = chooser->agreement_seconds > (chooser->agrees ? 0 : taking_seconds);
}

// Returns whether a beat has just fallen on the host's grid.
static bool follow_host(BeatChooser* const chooser, const BeatSource source,
                        ChordlightFrame* const frame, bool* const is_followed)
{
  const HostTransport* const transport = &chooser->transport;
  const float place = (float)transport_bar_place(transport, frame->position, chooser->rate_hz);
  const float bpm = lesser((float)(transport->speed * transport->tempo_bpm), MOST_TEMPO_BPM);
  const int beat = (int)place;
  const float phase = place - (float)beat;
  const float last = chooser->host_place;
  chooser->host_place = place;

  judge(chooser, frame, bpm, phase);
  *is_followed = source == BEAT_SOURCE_HOST || (source == BEAT_SOURCE_AUTO && chooser->agrees);
  if (*is_followed) {
    frame->tempo_bpm = bpm;
    frame->beat_phase = phase;
    frame->bar_beat = beat < MOST_BAR_BEATS ? beat + 1 : MOST_BAR_BEATS;
    frame->beat_confidence = source == BEAT_SOURCE_HOST ? 1 : frame->beat_confidence;
  }
  return phase < fresh_phase && (last < (float)beat || last > place + fresh_phase);
}

static void stand_still(BeatChooser* const chooser)
{
  chooser->host_place = -1;
  chooser->agreement_seconds = greater(chooser->agreement_seconds, 0); // Another song may follow.
}

static void count_beat(BeatChooser* const chooser, const ChordlightFrame* const frame,
                       const bool is_hosts)
{
  const double minutes = (double)(frame->position - chooser->beat_position) / 60 / chooser->rate_hz;
  const bool may_repeat = chooser->beat_count && (is_hosts || chooser->host_gave_beat);
  if (!may_repeat || minutes * frame->tempo_bpm > least_gap) {
    ++chooser->beat_count;
    chooser->beat_position = frame->position;
    chooser->host_gave_beat = is_hosts;
  }
}

void beat_chooser_apply(BeatChooser* const chooser, const BeatSource source,
                        ChordlightFrame* const frame)
{
  const bool heard_beat = frame->beat_count != chooser->heard_count;
  chooser->heard_count = frame->beat_count;

  bool follows_host = false;
  bool host_beat = false;
  if (transport_is_rolling(&chooser->transport)) {
    host_beat = follow_host(chooser, source, frame, &follows_host);
  } else {
    stand_still(chooser);
    follows_host = source == BEAT_SOURCE_HOST && transport_is_known(&chooser->transport);
    if (follows_host) {
      frame->tempo_bpm = frame->beat_phase = frame->beat_confidence = 0;
      frame->bar_beat = 0;
    }
  }

  if (follows_host ? host_beat : heard_beat) {
    count_beat(chooser, frame, follows_host);
  }
  frame->beat_count = chooser->beat_count;
  chooser->position = frame->position;
}
