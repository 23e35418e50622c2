// SPDX-License-Identifier: ISC

#include "lib/talk/talk.h"

static const float cue_seconds = (float)STEPS_PER_CUE / STEPS_PER_SECOND;

// Natural logarithms of the network's odds, which lean toward music, and further for real voices.
// Suspicion grows from the first, at full speed from the second, and drains below the third.
static const float least_talk_odds = -2;
static const float sure_talk_odds = 1;
static const float music_odds = -4;
static const float drain_per_odds = 3;

// A beat that is being followed is music, however faint the drums, and the network rests meanwhile.
static const float sure_beat = 0.5F;
static const float beat_odds = -6;

// Suspicion is in seconds of sure talk. A verdict takes nearly as long as finding the beat under
// rap, and lasts until none is left.
static const float talk_suspicion = 2;
static const float most_suspicion = 2.2F;

// A lone singer can pass for a speaker between long notes, but a speaker holds none.
static const float held_presence = 0.6F;
static const float held_note_seconds = 0.5F;
static const float singer_suspicion = -4;

// The network hears the start of a pause, and then rests. After a long one, all is forgotten.
static const unsigned wakeful_steps = STEPS_PER_SECOND;
static const unsigned longest_pause_steps = 8 * STEPS_PER_SECOND;

static bool holds_a_note(TalkDetector* const talk, const Estimate* const estimate)
{
  float longest = 0;
  for (int i = 0; i < CLASSES; ++i) {
    float* const seconds = &talk->held_seconds[i];
    *seconds = estimate->level[i] > held_presence ? *seconds + cue_seconds : 0;
    longest = greater(longest, *seconds);
  }
  return longest > held_note_seconds;
}

static float weigh(const float suspicion, const float odds)
{
  if (odds < music_odds && suspicion > 0) {
    return greater(suspicion - cue_seconds * drain_per_odds * (music_odds - odds), 0);
  }
  const float sureness = clamp((odds - least_talk_odds) / (sure_talk_odds - least_talk_odds), 0, 1);
  return lesser(suspicion + cue_seconds * sureness, most_suspicion);
}

void talk_hear_step(TalkDetector* const talk, const Kernels* const kernels,
                    const Features* const features, const Estimate* const estimate,
                    const float beat_confidence)
{
  if (estimate) {
    talk->silent_steps = 0;
  } else if (talk->silent_steps < longest_pause_steps &&
             ++talk->silent_steps == longest_pause_steps) {
    *talk = (TalkDetector){.silent_steps = longest_pause_steps};
  }
  if (talk->silent_steps > wakeful_steps || ++talk->steps_heard < STEPS_PER_CUE) {
    return;
  }
  talk->steps_heard = 0;

  if (beat_confidence > sure_beat) {
    talk->network.odds = beat_odds;
  } else {
    TalkCues cues;
    kernels->find_cues(&talk->finder, features, &cues);
    kernels->talk_network(&talk->network, &cues);
  }
  if (estimate) {
    const bool is_sung = holds_a_note(talk, estimate);
    talk->suspicion = is_sung ? singer_suspicion : weigh(talk->suspicion, talk->network.odds);
    talk->is_talk = talk->suspicion > (talk->is_talk ? 0 : talk_suspicion);
  }
}
