// SPDX-License-Identifier: ISC

// Heads on a stage with no device, judged by their channels.

#include "companion/rig/file/load.h"
#include "companion/show/reload.h"
#include "companion/show/stage.h"
#include "tests/show/parts.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  FPS = 50,
  BAR = 2 * FPS, // At 120 beats a minute.
  LAMP_SIZE = 6,
  PAN = 0,
  TILT = 2,
};

static Stage* stage;
static Sources* sources;
static Faders faders;
static double now_seconds;
static uint32_t sequence;

static Stage* new_stage(const char* const keys)
{
  char text[1024];
  const int size = snprintf(text, sizeof text,
                            "[dmx heads]\nto = artnet://127.0.0.1\ncount = 2\n"
                            "channels = pan, pan fine, tilt, tilt fine, dimmer, laser: 0\n%s\n"
                            "[scene a]\nmovement = off\n[scene b]\nheads.movement = fan\n"
                            "[scene c]\nmovement = circle\nfade = 0\n",
                            keys);
  Error error;
  Rig* const rig = rig_parse(text, (size_t)size, "test.ini", &error);
  ck_assert_msg(rig, "%s", error.text);
  return stage_new(rig, &error);
}

static void start(const char* const keys)
{
  stage = new_stage(keys);
  sources = sources_new();
  faders = (Faders){.master = 1};
  now_seconds = 0;
}

static void finish(void)
{
  stage_free(stage);
  sources_free(sources);
}

/// Returns an axis in DMX values.
static double position(const int lamp, const int axis)
{
  const uint8_t* const bytes = stage->slots[0].channels + (size_t)(lamp * LAMP_SIZE + axis);
  return bytes[0] + bytes[1] / 256.0;
}

/// The first bar line is at 0 s. No energy is silence.
static ChordlightFrame music_frame(const float energy)
{
  ChordlightFrame frame = note_frame(energy > 0 ? RED : NO_NOTE, 1, 0);
  const double beats = 2 * now_seconds;
  frame.energy = energy;
  frame.tempo_bpm = energy > 0 ? 120 : 0;
  frame.beat_confidence = 1;
  frame.beat_count = (uint32_t)beats;
  frame.beat_phase = (float)fmod(beats, 1);
  frame.bar_beat = (int)beats % 4 + 1;
  return frame;
}

static void render(ChordlightFrame frame, const double seconds)
{
  now_seconds += seconds;
  frame.sequence = ++sequence;
  frame.source_id = 1;
  sources_push(sources, &(FrameOrigin){.token = 1}, &frame, now_seconds);
  stage_render(stage, sources, faders, now_seconds, (float)seconds);
}

/// What the first lamp's pan did.
typedef struct {
  double least, most;
  double way;
  int turn_count;
  double worst_turn_seconds; ///< From the nearest bar line.
} Swing;

static Swing play(const float energy, const int count)
{
  Swing swing = {.least = INFINITY};
  double last_step = 0;
  for (int i = 0; i < count; ++i) {
    const double before = position(0, PAN);
    render(music_frame(energy), 1.0 / FPS);
    const double step = position(0, PAN) - before;
    swing.least = fmin(swing.least, position(0, PAN));
    swing.most = fmax(swing.most, position(0, PAN));
    swing.way += fabs(step);
    if (step * last_step < 0) {
      ++swing.turn_count;
      swing.worst_turn_seconds = fmax(swing.worst_turn_seconds, fabs(remainder(now_seconds, 2)));
    }
    last_step = step != 0 ? step : last_step;
  }
  return swing;
}

START_TEST(heads_stand_still_unless_they_are_asked_to_move)
{
  start(_i ? "movement = auto\nset = pan: 77, pan fine: 128" : "");
  const Swing swing = play(1, 4 * BAR);
  ck_assert(swing.least == (_i ? 77.5 : 128) && swing.most == swing.least);
  ck_assert_int_eq(position(1, TILT) != 128, _i);
  finish();
}
END_TEST

START_TEST(a_sweep_turns_at_the_bar_lines_and_rests_in_silence)
{
  start("movement = sweep\npan_limits = 100-140");
  play(1, 6 * BAR + BAR / 2);
  const Swing swing = play(1, 8 * BAR);
  ck_assert_int_eq(swing.turn_count, 8);
  ck_assert_double_lt(swing.worst_turn_seconds, 0.1);
  ck_assert(swing.least < 102 && swing.most > 138);
  ck_assert_double_eq(position(0, PAN), position(1, PAN));

  play(0, 4 * FPS);
  ck_assert_double_eq(play(0, BAR).way, 0);
  ck_assert(position(0, PAN) == 120 && position(1, TILT) == 128);
  finish();
}
END_TEST

START_TEST(more_energy_makes_it_wider_and_faster)
{
  start("movement = sweep");
  play(0.3F, 4 * BAR + BAR / 2);
  const Swing soft = play(0.3F, 8 * BAR);
  play(0.9F, 6 * BAR);
  const Swing loud = play(0.9F, 8 * BAR);
  ck_assert_double_gt(loud.most - loud.least, 1.5 * (soft.most - soft.least));
  ck_assert_int_eq(soft.turn_count, 4);
  ck_assert_int_eq(loud.turn_count, 8);
  finish();
}
END_TEST

START_TEST(a_fan_mirrors_its_heads_and_a_circle_is_round_in_steps_of_16_bits)
{
  start("pan_limits = 108-148\ntilt_limits = 108-148");
  stage_fade(stage, rig_find_scene(stage->rig, "b"), 0);
  play(1, 6 * BAR);
  ck_assert_double_gt(fabs(position(0, PAN) - 128), 15);
  ck_assert_double_eq_tol(position(0, PAN) + position(1, PAN), 256, 0.01);

  stage_fade(stage, rig_find_scene(stage->rig, "c"), 0);
  play(1, 2 * BAR);
  for (int i = 0; i < 2 * BAR; ++i) {
    play(1, 1);
    ck_assert_double_eq_tol(hypot(position(0, PAN) - 128, position(0, TILT) - 128), 19.9, 0.15);
  }
  finish();
}
END_TEST

START_TEST(a_wheel_turns_on_a_beat)
{
  start("[dmx spot]\nto = artnet://127.0.0.1\nchannels = wheel, dimmer\nwheel = red: 1, blue: 2");
  const uint8_t* const wheel = stage->slots[0].channels + (size_t)(2 * LAMP_SIZE);
  play(1, 3 * BAR + 5 * _i);
  ck_assert_int_eq(*wheel, 1);
  while (*wheel == 1 && now_seconds < 9) {
    ChordlightFrame frame = music_frame(1);
    frame.hues[RED] = frame.notes[0].hue = 240;
    render(frame, 1.0 / FPS);
  }
  ck_assert_int_eq(*wheel, 2);
  ck_assert_double_lt(fabs(remainder(now_seconds, 0.5)), 0.03);
  finish();
}
END_TEST

START_TEST(blackout_and_freeze_hold_the_heads)
{
  start("movement = sweep");
  play(1, 2 * BAR);
  faders = (Faders){1, .blackout = _i == 0, .freeze = _i == 1};
  ck_assert_double_eq(play(1, BAR).way, 0);
  faders = (Faders){.master = 1};
  ck_assert_double_gt(play(1, BAR).way, 10);
  finish();
}
END_TEST

typedef struct {
  int low[2][2], high[2][2]; ///< By lamp and axis.
  int top_speed;
  char keys[256];
} Rules;

static int below(unsigned short seed[3], const int end)
{
  return (int)(erand48(seed) * end);
}

/// Gives other keys, but the same limits unless `moves_limits`.
static void draw_rules(Rules* const rules, unsigned short seed[3], const bool moves_limits)
{
  for (int i = 0; moves_limits && i < 4; ++i) {
    rules->low[i / 2][i % 2] = below(seed, 128);
    rules->high[i / 2][i % 2] = below(seed, 4) ? 128 + below(seed, 128) : rules->low[i / 2][i % 2];
  }
  rules->top_speed = 5 + below(seed, 716);
  snprintf(rules->keys, sizeof rules->keys,
           "movement = %s\ntop_speed = %d deg/s\npan_limits = %d-%d, %d to %d\n"
           "tilt_limits = %d - %d, %d–%d\nreverse = %d\nrelease = %s",
           movement_names[below(seed, MOVEMENT_COUNT)], rules->top_speed, rules->low[0][0],
           rules->high[0][0], rules->high[1][0], rules->low[1][0], rules->low[0][1],
           rules->high[0][1], rules->low[1][1], rules->high[1][1], below(seed, 2),
           below(seed, 2) ? "off" : "1 s");
}

static ChordlightFrame wild_frame(unsigned short seed[3], const int mood)
{
  static const float oddities[] = {NAN, INFINITY, -INFINITY, -1, 0, 1e30F, 1e-40F, 1, 200};
  ChordlightFrame frame = music_frame(mood ? (float)erand48(seed) : 0);
  float* const fields[] = {&frame.energy,   &frame.tempo_bpm,       &frame.beat_phase,
                           &frame.loudness, &frame.beat_confidence, &frame.bands[0],
                           &frame.onset};
  if (mood == 1) {
    *fields[below(seed, 7)] = oddities[below(seed, 9)];
    frame.beat_count += (uint32_t)below(seed, 3);
    frame.bar_beat = below(seed, 9) - 2;
  }
  for (size_t i = 0; mood == 2 && i < sizeof frame; ++i) {
    ((unsigned char*)&frame)[i] = (unsigned char)below(seed, 256);
  }
  return frame;
}

START_TEST(heads_keep_their_limits_and_their_top_speed_whatever_happens)
{
  unsigned short seed[3] = {(unsigned short)_i, 7, 11};
  Rules rules;
  draw_rules(&rules, seed, true);
  start(rules.keys);
  render(music_frame(1), 0);
  double way = 0;
  for (int picture = 0, mood = 3; picture < 6000; ++picture) {
    double before[4];
    for (int i = 0; i < 4; ++i) {
      before[i] = position(i / 2, i % 2 ? TILT : PAN);
    }
    const int event = below(seed, 400);
    if (event < 3) {
      draw_rules(&rules, seed, event == 0);
      Stage* const old = stage;
      stage = new_stage(rules.keys);
      reload_inherit(stage, old);
      stage_free(old);
    } else if (event < 6) {
      stage_fade(stage, &stage->rig->scenes[below(seed, 4)], (float)below(seed, 2));
    } else if (event < 9) {
      faders = (Faders){1, !below(seed, 5), !below(seed, 5)};
    } else if (event < 12) {
      mood = below(seed, 5);
    }
    const double seconds = below(seed, 100) ? erand48(seed) / 25 : below(seed, 4);
    render(wild_frame(seed, mood), seconds);

    for (int i = 0; i < 4; ++i) {
      const int low = rules.low[i / 2][i % 2];
      const int high = rules.high[i / 2][i % 2];
      const double after = position(i / 2, i % 2 ? TILT : PAN);
      // New limits take a head to their nearer end at once.
      const double step = fabs(after - fmin(fmax(before[i], low), high));
      const double most = rules.top_speed * fmin(seconds, 0.1) * 256 / (i % 2 ? 270 : 540);
      if (after < low || after > high || step > most + 1.01 / 256) {
        ck_abort_msg("picture %d, axis %d: from %g to %g", picture, i, before[i], after);
      }
      way += step;
    }
    ck_assert(!stage->slots[0].channels[LAMP_SIZE - 1]);
  }
  ck_assert_double_gt(way, 300);
  finish();
}
END_TEST

void add_movement_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, heads_stand_still_unless_they_are_asked_to_move, 0, 2);
  tcase_add_test(tests, a_sweep_turns_at_the_bar_lines_and_rests_in_silence);
  tcase_add_test(tests, more_energy_makes_it_wider_and_faster);
  tcase_add_test(tests, a_fan_mirrors_its_heads_and_a_circle_is_round_in_steps_of_16_bits);
  tcase_add_loop_test(tests, a_wheel_turns_on_a_beat, 0, 3);
  tcase_add_loop_test(tests, blackout_and_freeze_hold_the_heads, 0, 2);
  tcase_add_loop_test(tests, heads_keep_their_limits_and_their_top_speed_whatever_happens, 0, 8);
}
