// SPDX-License-Identifier: ISC

// Counters across their wrap, which for most lies months into a show. Those of a show's sources
// and of the sample ring are with their other tests, and the 64-bit ones outlast the machine.

#include "companion/output/protocol.h"
#include "lib/dft/dft.h"
#include "tests/plugin/listener.h"
#include "tests/support/music.h"
#include "tests/support/suite.h"

// Nothing else can reach a sender's counter.
#include "companion/output/url.h"
#include "plugin/engine/sender.c" // NOLINT(bugprone-suspicious-include)

#include <chordlight/analyser.h>

#include <limits.h>

enum {
  RATE_HZ = 48000,
  STEPS_BEFORE_WRAP = 64, // A multiple of every period of the staggered octaves.
};

static const ChordlightFrame* next_frame(ChordlightAnalyser* const analyser,
                                         const Music* const music, size_t* const position)
{
  const ChordlightFrame* frame = NULL;
  *position += chordlight_analyser_feed(analyser, music->samples + *position, NULL,
                                        music->length - *position, &frame);
  ck_assert_ptr_nonnull(frame);
  return frame;
}

START_TEST(an_old_analyser_hears_what_a_young_one_does)
{
  Music* const music = music_song(RATE_HZ, 2, 1, 0);
  ChordlightAnalyser* analysers[2];
  ChordlightFrame* frames[2];
  size_t positions[2] = {0, 0};
  for (int i = 0; i < 2; ++i) {
    ck_assert_int_eq(chordlight_analyser_new(RATE_HZ, &analysers[i]), CHORDLIGHT_OK);
    frames[i] = (ChordlightFrame*)next_frame(analysers[i], music, &positions[i]);
  }

  // An analyser counts in the frame that it hands out.
  const uint64_t age = UINT32_MAX - RATE_HZ / 2;
  frames[1]->sequence -= STEPS_BEFORE_WRAP;
  frames[1]->position += age;
  for (int step = 0; step < 2 * STEPS_BEFORE_WRAP; ++step) {
    const ChordlightFrame* const young = next_frame(analysers[0], music, &positions[0]);
    const ChordlightFrame* const old = next_frame(analysers[1], music, &positions[1]);
    ck_assert_uint_eq(old->sequence, (uint32_t)(young->sequence - STEPS_BEFORE_WRAP));
    ck_assert_uint_eq(old->position, young->position + age);
    ck_assert_mem_eq(old->levels, young->levels, sizeof old->levels);
  }
  ck_assert_uint_gt(frames[1]->note_count, 0);

  chordlight_analyser_free(analysers[0]);
  chordlight_analyser_free(analysers[1]);
  music_free(music);
}
END_TEST

START_TEST(staggered_octaves_keep_their_turns)
{
  Music* const music = music_song(RATE_HZ, 1, 1, 0);
  ChordlightDftOptions options = chordlight_dft_defaults(RATE_HZ);
  options.staggered = true;
  options.hop = 32;
  float magnitudes[2][256] = {{0}};
  for (int i = 0; i < 2; ++i) {
    ChordlightDft* dft = NULL;
    ck_assert_int_eq(chordlight_dft_new(&options, &dft), CHORDLIGHT_OK);
    ck_assert_uint_le(chordlight_dft_bin_count(dft), sizeof *magnitudes / sizeof(float));
    dft->hop_count -= i * STEPS_BEFORE_WRAP;
    for (size_t hop = 0; hop < 2 * STEPS_BEFORE_WRAP; ++hop) {
      bool hop_ended = false;
      chordlight_dft_feed(dft, music->samples + hop * options.hop, options.hop, &hop_ended);
    }
    chordlight_dft_magnitudes(dft, magnitudes[i]);
    chordlight_dft_free(dft);
  }
  ck_assert_float_gt(magnitudes[0][0], 0);
  ck_assert_mem_eq(magnitudes[0], magnitudes[1], sizeof *magnitudes);
  music_free(music);
}
END_TEST

START_TEST(the_plugins_messages_count_on)
{
  const Listener listener = listener_open();
  Sender* const sender = sender_new(RATE_HZ);
  sender->sequence = UINT32_MAX;
  static const uint32_t wanted[] = {UINT32_MAX, 0, 1};
  for (size_t i = 0; i < sizeof wanted / sizeof *wanted; ++i) {
    send_frame(sender, &(ChordlightFrame){.source_id = 1}, listener.port);
    ck_assert_uint_eq(listener_await(&listener, false).frame.sequence, wanted[i]);
  }
  close(sender->socket);
  sender_free(sender);
  close(listener.socket);
}
END_TEST

START_TEST(the_plugins_queue_counts_on)
{
  static FrameQueue queue = {.pushed = UINT_MAX - 2, .popped = UINT_MAX - 2};
  ChordlightFrame frame = {0};
  while (frame_queue_push(&queue, &frame)) {
    ++frame.position;
  }
  for (uint64_t position = 0; position < FRAME_QUEUE_CAPACITY; ++position) {
    ck_assert_uint_eq(frame_queue_peek(&queue)->position, position);
    frame_queue_pop(&queue);
  }
  ck_assert_ptr_null(frame_queue_peek(&queue));
}
END_TEST

// Where each protocol has its sequence number, or the low byte of it, and what that runs through.
static const struct {
  const char* url;
  size_t offset;
  unsigned first, last;
} sequences[] = {
    {"ddp://127.0.0.1", 1, 1, 15},
    {"artnet://127.0.0.1", 12, 1, 255},
    {"sacn://127.0.0.1", 111, 0, 255},
    {"osc://127.0.0.1", FRAME_OSC_SIZE - FRAME_SIZE + 7, 0, 255},
};

static unsigned sequence_in(const int row, const uint64_t number)
{
  Target target;
  Error error;
  ck_assert(target_parse(sequences[row].url, NULL, &target, &error));
  const Message message = {
      .target = &target,
      .shape = {.channel_count = 3, .pixel_size = 3},
      .frame = &(ChordlightFrame){.source_id = 1},
      .sender_id = (const uint8_t[SENDER_ID_SIZE]){0},
      .number = number,
  };
  Packet packet;
  packet_clear(&packet);
  ck_assert(target.protocol->encode(&message, 0, &packet));
  return packet.head[sequences[row].offset];
}

START_TEST(a_protocols_sequence_never_skips_or_repeats)
{
  const uint64_t start = UINT32_MAX - 300;
  unsigned before = sequence_in(_i, start);
  for (uint64_t number = start + 1; number < start + 600; ++number) {
    const unsigned now = sequence_in(_i, number);
    ck_assert_uint_eq(now, before == sequences[_i].last ? sequences[_i].first : before + 1);
    before = now;
  }
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, an_old_analyser_hears_what_a_young_one_does);
  tcase_add_test(tests, staggered_octaves_keep_their_turns);
  tcase_add_test(tests, the_plugins_messages_count_on);
  tcase_add_test(tests, the_plugins_queue_counts_on);
  tcase_add_loop_test(tests, a_protocols_sequence_never_skips_or_repeats, 0,
                      sizeof sequences / sizeof *sequences);
}
