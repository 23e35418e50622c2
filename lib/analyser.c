// SPDX-License-Identifier: ISC

// Chains the stages from samples to frames.

#include "lib/analyser.h"

#include "lib/frame/dynamics.h"
#include "lib/frame/frame.h"
#include "lib/notes/chord.h"
#include "lib/notes/plain.h"
#include "lib/notes/tuning.h"
#include "lib/rhythm/rhythm.h"
#include "lib/simd/cpu.h"
#include "lib/spectrum/front_end.h"
#include "lib/talk/talk.h"

#include <math.h>

static const ChordlightRange ranges[] = {
    [CHORDLIGHT_SENSITIVITY] = CHORDLIGHT_SENSITIVITY_RANGE,
    [CHORDLIGHT_GATE_DB] = CHORDLIGHT_GATE_DB_RANGE,
    [CHORDLIGHT_RESPONSE] = CHORDLIGHT_RESPONSE_RANGE,
    [CHORDLIGHT_LOWEST_NOTE] = CHORDLIGHT_LOWEST_NOTE_RANGE,
    [CHORDLIGHT_HIGHEST_NOTE] = CHORDLIGHT_HIGHEST_NOTE_RANGE,
    [CHORDLIGHT_AUTO_TUNING] = CHORDLIGHT_AUTO_TUNING_RANGE,
    [CHORDLIGHT_TUNING_HZ] = CHORDLIGHT_TUNING_HZ_RANGE,
    [CHORDLIGHT_PALETTE] = CHORDLIGHT_PALETTE_RANGE,
    [CHORDLIGHT_HUE_ROTATION] = CHORDLIGHT_HUE_ROTATION_RANGE,
    [CHORDLIGHT_CHANNEL] = CHORDLIGHT_CHANNEL_RANGE,
    [CHORDLIGHT_METHOD] = CHORDLIGHT_METHOD_RANGE,
    [CHORDLIGHT_DYNAMICS] = CHORDLIGHT_DYNAMICS_RANGE,
};

enum {
  SETTING_COUNT = sizeof ranges / sizeof *ranges
};

// Each end of the response control changes the rates of levels by this factor.
static const float response_reach = 4;

// The middle is a little calmer than the network asks: a tenth less flicker, for hardly any delay.
static const float default_rate_scale = 0.85F;

struct ChordlightAnalyser {
  FrontEnd front_end;
  Spectrum spectrum;
  Features features;
  Network network;
  Estimate estimate;
  Tracker tracker;
  NoteLoudness note_loudness;
  FrameBuilder builder;
  OnsetDetector onsets;
  Rhythm rhythm;
  TalkDetector talk;
  Plain plain;
  Dynamics dynamics;
  Tuning tuning;
  ChordFinder chord;
  ChordlightFrame frame;

  const Kernels* kernels;
  float settings[SETTING_COUNT];
  float wanted_tuning_hz;
  bool network_ran; ///< In the last step.
};

static int choice(const ChordlightAnalyser* const self, const ChordlightSetting setting)
{
  return (int)lrintf(self->settings[setting]);
}

static void set_note_range(ChordlightAnalyser* const self)
{
  const int one = choice(self, CHORDLIGHT_LOWEST_NOTE) - LOWEST_PITCH;
  const int other = choice(self, CHORDLIGHT_HIGHEST_NOTE) - LOWEST_PITCH;
  for (int pitch = 0; pitch < PITCHES; ++pitch) {
    self->tracker.in_range[pitch] = (pitch - one) * (pitch - other) <= 0 ? 1 : 0;
  }
}

static void apply(ChordlightAnalyser* const self, const ChordlightSetting setting)
{
  static const float right_shares[] = {[CHORDLIGHT_CHANNEL_BOTH] = 0.5F,
                                       [CHORDLIGHT_CHANNEL_LEFT] = 0,
                                       [CHORDLIGHT_CHANNEL_RIGHT] = 1};

  switch (setting) {
  case CHORDLIGHT_GATE_DB:
    self->dynamics.gate_power = powf(10, self->settings[setting] / 10);
    break;
  case CHORDLIGHT_RESPONSE:
    self->builder.rate_scale =
        default_rate_scale * powf(response_reach, 1 - 2 * self->settings[setting]);
    break;
  case CHORDLIGHT_LOWEST_NOTE:
  case CHORDLIGHT_HIGHEST_NOTE:
    set_note_range(self);
    break;
  case CHORDLIGHT_AUTO_TUNING:
  case CHORDLIGHT_TUNING_HZ:
    self->wanted_tuning_hz = self->settings[CHORDLIGHT_TUNING_HZ];
    self->tuning = (Tuning){0};
    break;
  case CHORDLIGHT_PALETTE:
  case CHORDLIGHT_HUE_ROTATION:
    frame_builder_set_palette(&self->builder, (ChordlightPalette)choice(self, CHORDLIGHT_PALETTE),
                              self->settings[CHORDLIGHT_HUE_ROTATION]);
    if (!self->frame.position) {
      frame_builder_reset(&self->builder); // Nothing has been seen yet to glide from.
    }
    break;
  case CHORDLIGHT_CHANNEL:
    self->front_end.right_share = right_shares[choice(self, setting)];
    break;
  case CHORDLIGHT_DYNAMICS:
    self->note_loudness.dynamics = self->settings[setting];
    break;
  case CHORDLIGHT_SENSITIVITY:
  case CHORDLIGHT_METHOD:
    break; // Read at each step.
  }
}

void chordlight_analyser_set(ChordlightAnalyser* const analyser, const ChordlightSetting setting,
                             const float value)
{
  if ((unsigned)setting >= SETTING_COUNT) {
    return;
  }
  const ChordlightRange range = ranges[setting];
  const float valid = isnan(value) ? range.initial : clamp(value, range.minimum, range.maximum);
  if (valid != analyser->settings[setting]) {
    analyser->settings[setting] = valid;
    apply(analyser, setting);
  }
}

void chordlight_analyser_reset(ChordlightAnalyser* const analyser)
{
  ChordlightAnalyser* const self = analyser;
  self->features = (Features){0};
  self->network_ran = false;
  self->talk = (TalkDetector){0};
  self->plain = (Plain){0};
  self->estimate = (Estimate){0};
  self->tracker = (Tracker){0};
  note_loudness_reset(&self->note_loudness);
  self->onsets = (OnsetDetector){0};
  rhythm_reset(&self->rhythm, front_end_step_seconds(&self->front_end));
  self->dynamics = (Dynamics){0};
  self->chord = (ChordFinder){0};
  self->frame = frame_silence();
  for (int setting = 0; setting < SETTING_COUNT; ++setting) {
    apply(self, (ChordlightSetting)setting);
  }
  self->frame.tuning_hz = self->wanted_tuning_hz;
  front_end_reset(&self->front_end, self->frame.tuning_hz);
}

ChordlightStatus analyser_new(const double rate_hz, const Kernels* const kernels,
                              ChordlightAnalyser** const analyser)
{
  *analyser = NULL;
  ChordlightAnalyser* const self = aligned_zeros(sizeof *self);
  const ChordlightStatus status =
      self ? front_end_init(&self->front_end, rate_hz, kernels) : CHORDLIGHT_NO_MEMORY;
  if (status) {
    chordlight_analyser_free(self);
    return status;
  }

  self->kernels = kernels;
  for (int setting = 0; setting < SETTING_COUNT; ++setting) {
    self->settings[setting] = ranges[setting].initial;
  }
  chordlight_analyser_reset(self);
  *analyser = self;
  return CHORDLIGHT_OK;
}

ChordlightStatus chordlight_analyser_new(const double rate_hz, ChordlightAnalyser** const analyser)
{
  return analyser_new(rate_hz, cpu_kernels(0), analyser);
}

void chordlight_analyser_free(ChordlightAnalyser* const analyser)
{
  if (analyser) {
    front_end_free(&analyser->front_end);
    free(analyser);
  }
}

const char* chordlight_version(void)
{
  return CHORDLIGHT_VERSION;
}

const char* chordlight_vector_path(void)
{
  return cpu_kernels(0)->path_name;
}

static void follow_tuning(ChordlightAnalyser* const self)
{
  if (choice(self, CHORDLIGHT_AUTO_TUNING)) {
    const float semitones =
        tuning_follow(&self->tuning, self->frame.presences, self->tracker.detune);
    if (semitones != 0) {
      const ChordlightRange range = ranges[CHORDLIGHT_TUNING_HZ];
      const float moved_hz = self->wanted_tuning_hz * exp2f(semitones / CLASSES);
      self->wanted_tuning_hz = clamp(moved_hz, range.minimum, range.maximum);
    }
  }
  if (self->wanted_tuning_hz != self->frame.tuning_hz) {
    self->frame.tuning_hz = self->wanted_tuning_hz;
    front_end_tune(&self->front_end, self->frame.tuning_hz);
  }
}

// Behind a shut gate the network rests, so a silent track costs little.
static void estimate_notes(ChordlightAnalyser* const self)
{
  const float bias = 2 * self->settings[CHORDLIGHT_SENSITIVITY] - 1;
  const bool learned = choice(self, CHORDLIGHT_METHOD) == CHORDLIGHT_METHOD_LEARNED;
  const bool network_runs = learned && self->dynamics.openness > 0;
  if (network_runs && !self->network_ran) {
    network_reset(&self->network);
  }
  self->network_ran = network_runs;

  if (network_runs) {
    self->kernels->network(&self->network, &self->features, bias, &self->estimate);
  } else if (learned) {
    self->estimate = (Estimate){0};
    frame_builder_reset(&self->builder);
  } else {
    plain_estimate(&self->plain, &self->spectrum, &self->features, bias, &self->estimate);
  }
}

static float surest_presence(const Estimate* const estimate)
{
  float surest = 0;
  for (int i = 0; i < CLASSES; ++i) {
    surest = greater(surest, estimate->level[i]);
  }
  return surest;
}

static void end_step(ChordlightAnalyser* const self)
{
  front_end_end_step(&self->front_end, &self->spectrum);
  self->kernels->normalise(&self->spectrum, &self->features);
  estimate_notes(self);
  talk_hear_step(&self->talk, self->kernels, &self->features,
                 self->network_ran ? &self->estimate : NULL, self->frame.beat_confidence);
  self->kernels->track(&self->tracker, &self->spectrum, &self->estimate);
  self->kernels->measure(&self->note_loudness, &self->spectrum, &self->estimate, &self->tracker);
  dynamics_hear_step(&self->dynamics, self->features.peak_power, self->spectrum.hum_power,
                     surest_presence(&self->estimate), self->onsets.contrast,
                     self->talk.is_talk && self->network_ran);
  self->kernels->detect_onsets(&self->onsets, &self->spectrum, &self->features,
                               self->dynamics.usual_power);
  rhythm_hear_step(&self->rhythm, self->kernels, &self->spectrum, self->dynamics.openness > 0);
  self->kernels->add_chroma(&self->chord.chroma, &self->features, &self->estimate, &self->tracker);
  chord_follow(&self->chord, &self->frame);
  follow_tuning(self);
}

static void end_frame(ChordlightAnalyser* const self)
{
  dynamics_hear_frame(&self->dynamics, front_end_end_frame(&self->front_end));
  rhythm_advance(&self->rhythm, &self->frame);
  if (front_end_step_is_whole(&self->front_end)) {
    end_step(self);
  }

  ChordlightFrame* const frame = &self->frame;
  const float openness = self->dynamics.openness;
  self->kernels->glide(&self->builder, &self->estimate, &self->tracker, &self->note_loudness,
                       openness * self->dynamics.brightness, frame);
  frame_builder_list_notes(&self->builder, &self->tracker, frame);
  for (int band = 0; band < CHORDLIGHT_BAND_COUNT; ++band) {
    frame->bands[band] = openness * self->onsets.bands[band];
  }
  frame->onset = openness * self->onsets.onset;
  frame->loudness = openness * self->dynamics.loudness;
  frame->energy = self->dynamics.meter.energy * (1 - self->tracker.all_left_out);
  frame->position += self->front_end.frame_samples;
  ++frame->sequence;
}

size_t chordlight_analyser_feed(ChordlightAnalyser* const analyser, const float* const left,
                                const float* const right, const size_t count,
                                const ChordlightFrame** const frame)
{
  *frame = NULL;
  if (!count) {
    return 0;
  }
  const size_t taken = front_end_take(&analyser->front_end, left, right, count);
  if (front_end_frame_is_whole(&analyser->front_end)) {
    const uint64_t mode = cpu_flush_denormals();
    end_frame(analyser);
    cpu_restore(mode);
    *frame = &analyser->frame;
  }
  return taken;
}
