// SPDX-License-Identifier: ISC

#include "companion/analyze/smf.h"

#include "companion/base/file.h"

#include <math.h>
#include <unistd.h>

enum {
  TICKS_PER_BEAT = 480,
  DEFAULT_BEAT_MICROSECONDS = 500000,
  USUAL_BAR_BEATS = 4,
  LONGEST_BAR_BEATS = 7,
  LONGEST_DELTA = 0x0FFFFFFF,
  META = 0xFF,
  META_END = 0x2F,
  META_TEMPO = 0x51,
  META_SIGNATURE = 0x58,
};

typedef struct {
  double seconds;
  uint8_t bytes[8]; ///< Three are used. The rest leave no padding to be written unset.
} TimedMessage;

typedef struct {
  double seconds, tempo_bpm;
} Downbeat;

typedef struct {
  const Smf* smf;
  TimedMessage next; ///< At infinity once there are no more.
  int64_t tick;      ///< Of the last event.
  int bar_beats;

  // Where the tempo in force began.
  double origin_seconds;
  int64_t origin_tick;
  long beat_microseconds;
} SmfTrack;

bool smf_init(Smf* const smf)
{
  smf->messages = tmpfile();
  smf->downbeats = smf->messages ? tmpfile() : NULL;
  smf->track = smf->downbeats ? tmpfile() : NULL;
  return smf->track;
}

void smf_release(const Smf* const smf)
{
  FILE* const files[] = {smf->messages, smf->downbeats, smf->track, NULL};
  for (FILE* const* file = files; *file; ++file) {
    fclose(*file);
  }
}

void smf_add_message(const Smf* const smf, const double seconds, const uint8_t status,
                     const uint8_t first, const uint8_t second)
{
  fwrite(&(TimedMessage){seconds, {status, first, second}}, sizeof(TimedMessage), 1, smf->messages);
}

void smf_add_downbeat(const Smf* const smf, const double seconds, const double tempo_bpm)
{
  fwrite(&(Downbeat){seconds, tempo_bpm}, sizeof(Downbeat), 1, smf->downbeats);
}

static void write_big_endian(FILE* const stream, const long value, const int size)
{
  for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
    putc((int)(value >> shift & 0xFF), stream);
  }
}

static void write_event(SmfTrack* const track, const int64_t tick, const uint8_t bytes[3])
{
  const int64_t elapsed = tick > track->tick ? tick - track->tick : 0;
  const int64_t delta = elapsed < LONGEST_DELTA ? elapsed : LONGEST_DELTA;
  for (int shift = 21; shift > 0; shift -= 7) {
    if (delta >> shift) {
      putc((int)(0x80 | (delta >> shift & 0x7F)), track->smf->track);
    }
  }
  putc((int)(delta & 0x7F), track->smf->track);
  fwrite(bytes, 1, 3, track->smf->track);
  track->tick += delta;
}

static void write_meta(SmfTrack* const track, const int64_t tick, const uint8_t type,
                       const long value, const uint8_t size)
{
  write_event(track, tick, (uint8_t[]){META, type, size});
  write_big_endian(track->smf->track, value, size);
}

static int64_t tick_at(const SmfTrack* const track, const double seconds)
{
  const double beats = (seconds - track->origin_seconds) * 1e6 / (double)track->beat_microseconds;
  return track->origin_tick + llround(beats * TICKS_PER_BEAT);
}

static void read_message(SmfTrack* const track)
{
  if (!fread(&track->next, sizeof track->next, 1, track->smf->messages)) {
    track->next.seconds = INFINITY;
  }
}

static void write_messages_before(SmfTrack* const track, const double seconds)
{
  for (; track->next.seconds < seconds; read_message(track)) {
    write_event(track, tick_at(track, track->next.seconds), track->next.bytes);
  }
}

static void set_tempo(SmfTrack* const track, const long microseconds)
{
  if (microseconds != track->beat_microseconds) {
    write_meta(track, track->origin_tick, META_TEMPO, microseconds, 3);
    track->beat_microseconds = microseconds;
  }
}

static void write_bars(SmfTrack* const track, const int bar_beats, const long count)
{
  if (bar_beats != track->bar_beats) {
    const long quarters = 0x021808; // With a click on each, and eight 32nd notes in it.
    write_meta(track, track->origin_tick, META_SIGNATURE, (long)bar_beats << 24 | quarters, 4);
    track->bar_beats = bar_beats;
  }
  const long beats = bar_beats * count;
  const double end = track->origin_seconds + (double)beats * (double)track->beat_microseconds / 1e6;
  write_messages_before(track, end);
  track->origin_seconds = end;
  track->origin_tick += (int64_t)beats * TICKS_PER_BEAT;
}

// A long stretch with no sure downbeat becomes bars of four, after one that takes the rest.
static void write_up_to(SmfTrack* const track, const Downbeat downbeat)
{
  const double seconds = downbeat.seconds - track->origin_seconds;
  const long beats = lround(fmax(seconds * downbeat.tempo_bpm / 60, 1));
  const long odd_beats = beats <= LONGEST_BAR_BEATS ? beats : beats % USUAL_BAR_BEATS;
  set_tempo(track, lround(1e6 * seconds / (double)beats));
  if (odd_beats) {
    write_bars(track, (int)odd_beats, 1);
  }
  if (beats > odd_beats) {
    write_bars(track, USUAL_BAR_BEATS, beats / USUAL_BAR_BEATS);
  }
}

static bool turn_back(FILE* const file)
{
  return fflush(file) == 0 && !ferror(file) && fseek(file, 0, SEEK_SET) == 0;
}

static bool write_track(const Smf* const smf, const double seconds)
{
  if (!turn_back(smf->messages) || !turn_back(smf->downbeats)) {
    return false;
  }
  SmfTrack track = {smf, .bar_beats = USUAL_BAR_BEATS};
  read_message(&track);
  for (Downbeat downbeat; fread(&downbeat, sizeof downbeat, 1, smf->downbeats);) {
    write_up_to(&track, downbeat);
  }
  set_tempo(&track, track.beat_microseconds ? track.beat_microseconds : DEFAULT_BEAT_MICROSECONDS);
  write_messages_before(&track, INFINITY);
  write_meta(&track, tick_at(&track, seconds), META_END, 0, 0);
  return !ferror(smf->messages) && !ferror(smf->downbeats) && fflush(smf->track) == 0 &&
         !ferror(smf->track);
}

bool smf_write(const Smf* const smf, const double seconds, FILE* const stream)
{
  if (!write_track(smf, seconds)) {
    return false;
  }
  fputs("MThd", stream);
  write_big_endian(stream, 6, 4);
  write_big_endian(stream, 0, 2); // Format
  write_big_endian(stream, 1, 2); // Tracks
  write_big_endian(stream, TICKS_PER_BEAT, 2);
  fputs("MTrk", stream);
  write_big_endian(stream, ftell(smf->track), 4);
  return fflush(stream) == 0 && lseek(fileno(smf->track), 0, SEEK_SET) == 0 &&
         file_copy_rest(fileno(smf->track), fileno(stream));
}
