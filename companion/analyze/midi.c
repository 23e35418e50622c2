// SPDX-License-Identifier: ISC

// A Standard MIDI File of format 0.

#include "companion/analyze/report.h"
#include "companion/base/file.h"
#include "wire/midi_keys.h"

#include <math.h>
#include <unistd.h>

enum {
  TICKS_PER_BEAT = 480,
  TICKS_PER_SECOND = 2 * TICKS_PER_BEAT, // At MIDI's default of 120 beats a minute.
  LONGEST_DELTA = 0x0FFFFFFF,
  NOTE_OFF = 0x80,
  NOTE_ON = 0x90,
  META = 0xFF,
};

// A change must last about 50 ms, and is then dated back to its start. Since every change waits
// equally long, events stay in order. A class's octaves are those of the last 100 ms or so.
static const MidiDebounce debounce = {.press_frames = 6, .octave_frames = 6, .octave_memory = 0.9F};

typedef struct {
  FILE* events; ///< Kept aside, because their size comes before them.
  uint64_t tick;
  MidiKeys keys;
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

static void lift_key(MidiFile* const midi, const int key, const uint64_t tick)
{
  write_event(midi, tick, NOTE_OFF, CHORDLIGHT_LOWEST_KEY + key, MIDI_RELEASE_VELOCITY);
}

static void follow_frame(const Report* const report, const ChordlightFrame* const frame)
{
  MidiFile* const midi = report->state;
  midi_keys_follow(&midi->keys, &debounce, frame);
  for (int i = 0; i < CHORDLIGHT_KEY_COUNT; ++i) {
    const MidiKey* const key = &midi->keys.keys[i];
    if (!key->has_moved) {
      continue;
    }
    const uint64_t tick = tick_at((double)key->change.position / report->song->rate_hz);
    if (key->is_down) {
      const int velocity = 1 + (int)lrintf(126 * fminf(key->change.peak_level, 1));
      write_event(midi, tick, NOTE_ON, CHORDLIGHT_LOWEST_KEY + i, velocity);
    } else {
      lift_key(midi, i, tick);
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
  for (int i = 0; i < CHORDLIGHT_KEY_COUNT; ++i) {
    if (midi->keys.keys[i].is_down) {
      lift_key(midi, i, tick_at(seconds));
    }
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
