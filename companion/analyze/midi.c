// SPDX-License-Identifier: ISC

// A song's bars and notes as a MIDI file.

#include "companion/analyze/report.h"
#include "companion/analyze/smf.h"
#include "wire/midi_keys.h"
#include "wire/ports.h"

#include <math.h>

enum {
  NOTE_OFF = 0x80,
  NOTE_ON = 0x90,
};

// A change must last about 50 ms, and is then dated back to its start. Since every change waits
// equally long, events stay in order. A class's octaves are those of the last 100 ms or so.
static const MidiDebounce debounce = {.press_frames = 6, .octave_frames = 6, .octave_memory = 0.9F};

typedef struct {
  Smf smf;
  uint32_t beat_count;
  MidiKeys keys;
} MidiFile;

static void lift_key(MidiFile* const midi, const int key, const double seconds)
{
  smf_add_message(&midi->smf, seconds, NOTE_OFF, CHORDLIGHT_LOWEST_KEY + key,
                  MIDI_RELEASE_VELOCITY);
}

static void follow_beat(MidiFile* const midi, const ChordlightFrame* const frame,
                        const double seconds)
{
  if (frame->beat_count != midi->beat_count && frame->bar_beat == 1 && frame->tempo_bpm > 0 &&
      frame->beat_confidence >= SURE_BEAT_CONFIDENCE) {
    const double age = frame->beat_phase * 60 / frame->tempo_bpm;
    smf_add_downbeat(&midi->smf, seconds - age, frame->tempo_bpm);
  }
  midi->beat_count = frame->beat_count;
}

static void follow_frame(const Report* const report, const ChordlightFrame* const frame)
{
  MidiFile* const midi = report->state;
  follow_beat(midi, frame, report_seconds(report, frame));
  midi_keys_follow(&midi->keys, &debounce, frame);
  for (int i = 0; i < CHORDLIGHT_KEY_COUNT; ++i) {
    const MidiKey* const key = &midi->keys.keys[i];
    if (!key->has_moved) {
      continue;
    }
    const double seconds = (double)key->change.position / report->song->rate_hz;
    if (key->is_down) {
      const int velocity = 1 + (int)lrintf(126 * fminf(key->change.peak_level, 1));
      smf_add_message(&midi->smf, seconds, NOTE_ON, CHORDLIGHT_LOWEST_KEY + i, velocity);
    } else {
      lift_key(midi, i, seconds);
    }
  }
}

static bool begin_track(const Report* const report)
{
  return smf_init(&((MidiFile*)report->state)->smf);
}

static bool end_track(const Report* const report, const double seconds)
{
  MidiFile* const midi = report->state;
  for (int i = 0; i < CHORDLIGHT_KEY_COUNT; ++i) {
    if (midi->keys.keys[i].is_down) {
      lift_key(midi, i, seconds);
    }
  }
  return smf_write(&midi->smf, seconds, report->stream);
}

static void release_track(const Report* const report)
{
  smf_release(&((const MidiFile*)report->state)->smf);
}

const ReportFormat midi_format = {
    .is_binary = true,
    .state_size = sizeof(MidiFile),
    .begin = begin_track,
    .frame = follow_frame,
    .end = end_track,
    .release = release_track,
};
