// SPDX-License-Identifier: ISC

// The host's tempo and bar, the choice of a source, and MIDI clock.

#include "tests/plugin/parts.h"
#include "tests/plugin/rack.h"
#include "tests/support/groove.h"

#include <lv2/atom/forge.h>
#include <lv2/midi/midi.h>
#include <lv2/time/time.h>

#include <math.h>
#include <stdlib.h>

enum {
  BLOCK = 1000,
  MOST_COUNTED = 256
};

/// A rack with a band and a transport.
typedef struct {
  Rack* rack;
  Music* music;
  _Alignas(8) uint8_t control[1024];
  LV2_Atom_Forge forge;
  LV2_Atom_Forge_Frame sequence;
  int beat_unit;

  size_t count; ///< Of the beats on the ports, to the end of their blocks.
  double seconds[MOST_COUNTED];
  int places[MOST_COUNTED];
} Session;

static void clear_control(Session* const session)
{
  lv2_atom_forge_set_buffer(&session->forge, session->control, sizeof session->control);
  lv2_atom_forge_sequence_head(&session->forge, &session->sequence, 0);
}

static Session* session_new(const BeatSource source, const double seconds)
{
  Session* const session = calloc(1, sizeof *session);
  session->beat_unit = 4;
  session->rack = rack_new(VARIANT_MONO, true);
  session->music = music_new(RATE, seconds + 1);
  session->rack->controls[PORT_BEAT_SOURCE] = (float)source;
  session->rack->controls[PORT_MIDI_CC] = 0;
  lv2_atom_forge_init(&session->forge, &session->rack->map);
  clear_control(session);
  rack_connect(session->rack, PORT_CONTROL, session->control);
  return session;
}

static void session_free(Session* const session)
{
  rack_free(session->rack);
  music_free(session->music);
  free(session);
}

static LV2_URID urid(const Session* const session, const char* const uri)
{
  return session->rack->map.map(session->rack->map.handle, uri);
}

/// Sends a position at a sample of the next block.
static void tell(Session* const session, const int64_t time, const float speed, const float bpm,
                 const float beats_per_bar, const float bar_beat)
{
  LV2_Atom_Forge* const forge = &session->forge;
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_frame_time(forge, time);
  lv2_atom_forge_object(forge, &object, 0, urid(session, LV2_TIME__Position));
  lv2_atom_forge_key(forge, urid(session, LV2_TIME__speed));
  lv2_atom_forge_float(forge, speed);
  lv2_atom_forge_key(forge, urid(session, LV2_TIME__beatsPerMinute));
  lv2_atom_forge_double(forge, bpm);
  lv2_atom_forge_key(forge, urid(session, LV2_TIME__beatsPerBar));
  lv2_atom_forge_float(forge, beats_per_bar);
  lv2_atom_forge_key(forge, urid(session, LV2_TIME__barBeat));
  lv2_atom_forge_float(forge, bar_beat);
  lv2_atom_forge_key(forge, urid(session, LV2_TIME__beatUnit));
  lv2_atom_forge_int(forge, session->beat_unit);
  lv2_atom_forge_pop(forge, &object);
}

static void play_until(Session* const session, const double seconds)
{
  Rack* const rack = session->rack;
  while ((double)rack->position < seconds * RATE) {
    const float count = rack->controls[PORT_BEAT_COUNT];
    memcpy(rack->in[0], session->music->samples + rack->position, BLOCK * sizeof(float));
    rack_run(rack, BLOCK);
    clear_control(session);
    if (rack->controls[PORT_BEAT_COUNT] != count) {
      ck_assert_float_eq(rack->controls[PORT_BEAT_COUNT], count + 1);
      ck_assert_uint_lt(session->count, MOST_COUNTED);
      session->seconds[session->count] = (double)rack->position / RATE;
      session->places[session->count++] = (int)rack->controls[PORT_BAR_BEAT];
    }
  }
}

/// Asserts that the beats since a time are those of a grid, which has a downbeat at `origin`.
static void assert_grid(const Session* const session, const double since, const double origin,
                        const double bpm, const int bar)
{
  long last = -1;
  for (size_t i = 0; i < session->count; ++i) {
    const double beats = (session->seconds[i] - origin) * bpm / 60;
    if (session->seconds[i] > since) {
      ck_assert_double_eq_tol(remainder(beats, 1) * 60 / bpm, 0.01, 0.04);
      ck_assert_int_eq(session->places[i], lround(beats) % bar + 1);
      ck_assert(last < 0 || lround(beats) == last + 1);
      last = lround(beats);
    }
  }
  ck_assert_int_ge(last, (long)(((double)session->rack->position / RATE - origin) * bpm / 60) - 1);
}

START_TEST(host_gives_the_hosts_grid_to_the_sample_and_none_when_it_stops)
{
  Session* const session = session_new(BEAT_SOURCE_HOST, 9);
  const Rack* const rack = session->rack;
  groove_play(session->music, (Groove){0, 9, 131, .seed = 1});
  tell(session, 700, 1, 90, 5, 0);
  play_until(session, 8);
  assert_grid(session, 0, 700.0 / RATE, 90, 5);
  ck_assert_uint_eq(session->count, 12);
  const double beats = (double)(rack->frame.position - 700) / RATE * 1.5;
  ck_assert_double_eq_tol(rack->frame.beat_phase, fmod(beats, 1), 1e-5);
  ck_assert(rack->frame.tempo_bpm == 90 && rack->frame.beat_confidence == 1);

  tell(session, 0, 0, 90, 5, 1.9F);
  play_until(session, 9);
  ck_assert_uint_eq(session->count, 12);
  ck_assert(rack->frame.tempo_bpm == 0 && rack->frame.beat_confidence == 0);
  session_free(session);
}

START_TEST(a_loop_and_a_host_that_repeats_itself_count_each_beat_once)
{
  Session* const session = session_new(BEAT_SOURCE_HOST, 6);
  for (int block = 0; block < 6 * RATE / BLOCK; ++block) {
    const float wobble = block % 2 ? -0.06F : 0;
    tell(session, 0, 1, 120, 4, fmaxf((float)(block % 48) / 24 + wobble, 0));
    play_until(session, (block + 0.5) * BLOCK / RATE);
  }
  assert_grid(session, 0, 0, 120, 2);
  ck_assert_uint_eq(session->count, 12);
  session_free(session);
}

// The last two are what Ardour 7.3 sends.
static const struct {
  int unit, bar;
  float stated_bpm, fraction_scale;
} dialects[] = {{8, 7, 180, 1}, {8, 7, 90, 1}, {2, 3, 180, 1}, {8, 7, 90, 0.5F}, {2, 3, 360, 2}};

START_TEST(eighths_and_halves_are_followed_whichever_notes_the_host_counts)
{
  Session* const session = session_new(BEAT_SOURCE_HOST, 5);
  session->beat_unit = dialects[_i].unit;
  for (int block = 0; block < 5 * RATE / BLOCK; ++block) {
    const float bar = (float)dialects[_i].bar;
    const int beat = block / 16 % dialects[_i].bar;
    const float place = (float)beat + (float)(block % 16) / 16 * dialects[_i].fraction_scale;
    tell(session, 0, 1, dialects[_i].stated_bpm, bar, fmodf(place, bar));
    play_until(session, (block + 0.5) * BLOCK / RATE);
  }
  assert_grid(session, 1, 0, 180, dialects[_i].bar);
  const ChordlightFrame* const frame = &session->rack->frame;
  ck_assert_float_eq(frame->tempo_bpm, 180);
  ck_assert_double_eq_tol(remainder(frame->beat_phase - (double)frame->position / 16000, 1), 0,
                          1e-4);
  session_free(session);
}

// The host's bars have five beats, which the audio alone never gives.
static const struct {
  BeatSource source;
  float host_bpm, host_beat;
  bool is_hosts;
} choices[] = {
    {BEAT_SOURCE_AUTO, 120, 0, true},     {BEAT_SOURCE_AUTO, 60, 0, true},
    {BEAT_SOURCE_AUTO, 240, 0, true},     {BEAT_SOURCE_AUTO, 100, 0, false},
    {BEAT_SOURCE_AUTO, 120, 0.5F, false}, {BEAT_SOURCE_AUTO, 122, 0.2F, false},
    {BEAT_SOURCE_AUDIO, 120, 0, false},   {BEAT_SOURCE_HOST, 0, 0, false},
};

START_TEST(the_hosts_grid_is_taken_only_if_the_music_keeps_to_it)
{
  Session* const session = session_new(choices[_i].source, 14);
  groove_play(session->music, (Groove){0, 15, 120, .looseness = 0.01, .seed = 2});
  if (choices[_i].host_bpm > 0) {
    tell(session, 0, 1, choices[_i].host_bpm, 5, choices[_i].host_beat);
  }
  play_until(session, 14);
  const bool is_hosts = choices[_i].is_hosts;
  assert_grid(session, 7, 0, is_hosts ? choices[_i].host_bpm : 120, is_hosts ? 5 : 4);
  session_free(session);
}

START_TEST(auto_keeps_the_grid_through_a_rest_and_leaves_it_for_another_song)
{
  Session* const session = session_new(BEAT_SOURCE_AUTO, 32);
  groove_play(session->music, (Groove){0, 12, 120, .seed = 3});
  groove_play(session->music, (Groove){18.2, 33, 143, .seed = 4});
  tell(session, 0, 1, 120, 5, 0);
  play_until(session, 18);
  assert_grid(session, 7, 0, 120, 5);
  ck_assert_float_lt(session->rack->frame.beat_confidence, 0.3F);
  play_until(session, 32);
  assert_grid(session, 27, 18.2, 143, 4);
  session_free(session);
}

START_TEST(nonsense_from_the_host_is_ignored)
{
  static const float values[] = {NAN, INFINITY, -INFINITY, -3, 0, 1e-30F, 9999, 1e30F, 1, 120};
  Session* const session = session_new(BEAT_SOURCE_HOST, 10);
  Rack* const rack = session->rack;
  rack->controls[PORT_MIDI_CLOCK] = 1;
  unsigned seed = 1;
  for (int i = 0; i < 400; ++i) {
    session->beat_unit = rand_r(&seed) % 12 - 2;
    tell(session, rand_r(&seed) % 3000 - 1000, values[rand_r(&seed) % 10],
         values[rand_r(&seed) % 10], values[rand_r(&seed) % 10], values[rand_r(&seed) % 10]);
    rack_run(rack, BLOCK);
    clear_control(session);
    for (PortId id = PORT_TEMPO_BPM; id <= PORT_BEAT_CONFIDENCE; ++id) {
      ck_assert_float_eq(rack->controls[id], port_clamp(id, rack->controls[id]));
    }
  }
  session_free(session);
}

static int count_status(const Rack* const rack, const uint8_t status)
{
  int count = 0;
  for (int i = 0; i < rack->message_count; ++i) {
    count += rack->messages[i].status == status;
  }
  return count;
}

/// Asserts that the messages since the last Start are the ticks of a grid with a downbeat at 0.
static void assert_clock(const Rack* const rack, const double origin, const double bpm)
{
  int first = rack->message_count;
  while (rack->messages[first - 1].status != LV2_MIDI_MSG_START) {
    ck_assert_uint_eq(rack->messages[--first].status, LV2_MIDI_MSG_CLOCK);
  }
  ck_assert_int_gt(rack->message_count - first, 8 * 24);
  const double tick = 60 / bpm / 24 * RATE;
  const double bars = round(((double)rack->messages[first].position - origin * RATE) / tick / 96);
  for (int i = first + 1; i < rack->message_count; ++i) {
    const double position = (double)rack->messages[i].position;
    ck_assert_double_eq_tol(position - (double)rack->messages[i - 1].position, tick, 0.04 * tick);
    ck_assert_double_eq_tol(position, origin * RATE + (96 * bars + i - first) * tick, 0.03 * RATE);
  }
}

START_TEST(midi_clock_is_off_until_asked_and_then_starts_on_a_bar)
{
  Session* const session = session_new(BEAT_SOURCE_AUTO, 16);
  Rack* const rack = session->rack;
  groove_play(session->music, (Groove){0.25, 17, 126, .seed = 5});
  play_until(session, 8.1);
  ck_assert_int_eq(rack->message_count, 0);

  rack->controls[PORT_MIDI_CLOCK] = 1;
  play_until(session, 15);
  ck_assert_uint_eq(rack->messages[0].status, LV2_MIDI_MSG_START);
  assert_clock(rack, 0.25, 126);

  // Turning it off, or bypass, stops the receiver, even if the buffer is full at first.
  rack->controls[_i ? PORT_ENABLED : PORT_MIDI_CLOCK] = 0;
  rack_resize_events(rack, sizeof(LV2_Atom_Sequence) + sizeof(LV2_Atom));
  play_until(session, 15.5);
  rack_resize_events(rack, EVENTS_BUFFER_SIZE);
  play_until(session, 16);
  ck_assert_uint_eq(rack->messages[rack->message_count - 1].status, LV2_MIDI_MSG_STOP);
  ck_assert_int_eq(count_status(rack, LV2_MIDI_MSG_STOP), 1);
  session_free(session);
}

START_TEST(midi_clock_starts_again_when_the_bar_has_moved)
{
  Session* const session = session_new(BEAT_SOURCE_HOST, 16);
  session->rack->controls[PORT_MIDI_CLOCK] = 1;
  tell(session, 0, 1, 120, 4, 0);
  play_until(session, 5);
  assert_clock(session->rack, 0, 120);
  tell(session, 0, 1, 120, 4, 0);
  play_until(session, 16);
  ck_assert_int_eq(count_status(session->rack, LV2_MIDI_MSG_START), 2);
  assert_clock(session->rack, 5, 120);
  session_free(session);
}

void add_beat_tests(TCase* const tests)
{
  tcase_add_test(tests, host_gives_the_hosts_grid_to_the_sample_and_none_when_it_stops);
  tcase_add_test(tests, a_loop_and_a_host_that_repeats_itself_count_each_beat_once);
  tcase_add_loop_test(tests, eighths_and_halves_are_followed_whichever_notes_the_host_counts, 0,
                      sizeof dialects / sizeof *dialects);
  tcase_add_loop_test(tests, the_hosts_grid_is_taken_only_if_the_music_keeps_to_it, 0,
                      sizeof choices / sizeof *choices);
  tcase_add_test(tests, auto_keeps_the_grid_through_a_rest_and_leaves_it_for_another_song);
  tcase_add_test(tests, nonsense_from_the_host_is_ignored);
  tcase_add_loop_test(tests, midi_clock_is_off_until_asked_and_then_starts_on_a_bar, 0, 2);
  tcase_add_test(tests, midi_clock_starts_again_when_the_bar_has_moved);
}
