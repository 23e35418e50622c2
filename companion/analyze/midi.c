// SPDX-License-Identifier: ISC

// A Standard MIDI File of format 0, with one voice for each pitch class.

#include "companion/analyze/report.h"
#include "companion/base/file.h"

#include <math.h>
#include <unistd.h>

enum {
  TICKS_PER_BEAT = 480,
  TICKS_PER_SECOND = 2 * TICKS_PER_BEAT, // At MIDI's default of 120 beats a minute.
  LONGEST_DELTA = 0x0FFFFFFF,
  KEY_COUNT = 128,
  NO_KEY = 0,
  NOTE_OFF = 0x80,
  NOTE_ON = 0x90,
  META = 0xFF,
  // A change must last this long, about 50 ms, and is then dated back to its start. Since every
  // change waits equally long, events stay in order.
  CONFIRMING_FRAMES = 6,
};

// The weakest note of a plain triad reaches 0.3. The gap keeps a wavering note in one piece.
static const float starting_level = 0.3F;
static const float ending_level = 0.15F;

// A class's octave is that of the last 200 ms or so, not of one frame.
static const float vote_kept_per_frame = 0.95F;

typedef struct {
  int key;             ///< The key that is down, or NO_KEY.
  int doubts;          ///< Frames in a row that asked for something else.
  uint64_t doubt_tick; ///< The time of the first of them.
  float peak;          ///< The highest level among them.
} MidiVoice;

typedef struct {
  FILE* events; ///< Kept aside, because their size comes before them.
  uint64_t tick;
  MidiVoice voices[CHORDLIGHT_CLASS_COUNT];
  float votes[KEY_COUNT];
} MidiFile;

static uint64_t tick_at(const double seconds)
{
  return (uint64_t)llround(seconds * TICKS_PER_SECOND);
}

static void write_delta(MidiFile* const midi, const uint64_t tick)
{
  const uint64_t elapsed = tick > midi->tick ? tick - midi->tick : 0;
  const uint64_t delta = elapsed < LONGEST_DELTA ? elapsed : LONGEST_DELTA;
  for (int shift = 21; shift > 0; shift -= 7) {
    if (delta >> shift) {
      putc((int)(0x80 | (delta >> shift & 0x7F)), midi->events);
    }
  }
  putc((int)(delta & 0x7F), midi->events);
  midi->tick += delta;
}

static void write_event(MidiFile* const midi, const uint64_t tick, const int status,
                        const int first, const int second)
{
  write_delta(midi, tick);
  const uint8_t bytes[] = {(uint8_t)status, (uint8_t)first, (uint8_t)second};
  fwrite(bytes, 1, sizeof bytes, midi->events);
}

static void press(MidiFile* const midi, MidiVoice* const voice, const int key, const uint64_t tick)
{
  if (voice->key != NO_KEY) {
    write_event(midi, tick, NOTE_OFF, voice->key, 64);
  }
  if (key != NO_KEY) {
    write_event(midi, tick, NOTE_ON, key, (int)lrintf(127 * fminf(voice->peak, 1)));
  }
  *voice = (MidiVoice){.key = key};
}

static void count_votes(MidiFile* const midi, const ChordlightFrame* const frame)
{
  for (int key = 0; key < KEY_COUNT; ++key) {
    const bool dark = frame->levels[key % CHORDLIGHT_CLASS_COUNT] < ending_level;
    midi->votes[key] *= dark ? 0 : vote_kept_per_frame;
  }
  for (uint32_t i = 0; i < frame->note_count; ++i) {
    const long key = lrintf(frame->notes[i].pitch);
    if (key > NO_KEY && key < KEY_COUNT) {
      midi->votes[key] += frame->notes[i].level;
    }
  }
}

static int elected_key(const MidiFile* const midi, const int pitch_class)
{
  int elected = NO_KEY;
  for (int key = pitch_class; key < KEY_COUNT; key += CHORDLIGHT_CLASS_COUNT) {
    if (midi->votes[key] > midi->votes[elected]) {
      elected = key;
    }
  }
  return elected;
}

static void follow_frame(const Report* const report, const ChordlightFrame* const frame)
{
  MidiFile* const midi = report->state;
  count_votes(midi, frame);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    MidiVoice* const voice = &midi->voices[i];
    const bool lit = frame->levels[i] >= (voice->key == NO_KEY ? starting_level : ending_level);
    const int key = lit ? elected_key(midi, i) : NO_KEY;
    if (key == voice->key) {
      *voice = (MidiVoice){.key = key};
      continue;
    }
    if (voice->doubts++ == 0) {
      voice->doubt_tick = tick_at(report_seconds(report, frame));
    }
    voice->peak = fmaxf(voice->peak, frame->levels[i]);
    if (voice->doubts == CONFIRMING_FRAMES) {
      press(midi, voice, key, voice->doubt_tick);
    }
  }
}

static bool begin_track(const Report* const report)
{
  static const uint8_t tempo[] = {0, META, 0x51, 3, 0x07, 0xA1, 0x20}; // 500,000 us a beat.
  MidiFile* const midi = report->state;
  midi->events = tmpfile();
  return midi->events && fwrite(tempo, sizeof tempo, 1, midi->events);
}

static void write_big_endian(FILE* const stream, const long value, const int size)
{
  for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
    putc((int)(value >> shift & 0xFF), stream);
  }
}

static bool end_track(const Report* const report, const double seconds)
{
  MidiFile* const midi = report->state;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    press(midi, &midi->voices[i], NO_KEY, tick_at(seconds));
  }
  write_event(midi, tick_at(seconds), META, 0x2F, 0);

  FILE* const stream = report->stream;
  fputs("MThd", stream);
  write_big_endian(stream, 6, 4);
  write_big_endian(stream, 0, 2); // Format
  write_big_endian(stream, 1, 2); // Tracks
  write_big_endian(stream, TICKS_PER_BEAT, 2);
  fputs("MTrk", stream);
  write_big_endian(stream, ftell(midi->events), 4);
  return fflush(stream) == 0 && fflush(midi->events) == 0 && !ferror(midi->events) &&
         lseek(fileno(midi->events), 0, SEEK_SET) == 0 &&
         file_copy_rest(fileno(midi->events), fileno(stream));
}

static void release_track(const Report* const report)
{
  const MidiFile* const midi = report->state;
  if (midi->events) {
    fclose(midi->events);
  }
}

const ReportFormat midi_format = {
    .is_binary = true,
    .state_size = sizeof(MidiFile),
    .begin = begin_track,
    .frame = follow_frame,
    .end = end_track,
    .release = release_track,
};
