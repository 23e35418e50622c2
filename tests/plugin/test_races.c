// SPDX-License-Identifier: ISC

// Built with ThreadSanitizer where there is one, which then fails a test that races.

#include "plugin/engine/frame_queue.h"
#include "plugin/engine/sender.h"
#include "plugin/engine/triple_buffer.h"
#include "tests/plugin/listener.h"
#include "tests/plugin/metronome.h"
#include "tests/support/suite.h"

#include <pthread.h>
#include <sched.h>

enum {
  LAST_POSITION = 50000,
  FRAMES_PER_SECOND = 200,
};

// Far apart in memory, so that a torn frame has two different values.
static ChordlightFrame frame_at(const uint64_t position)
{
  ChordlightFrame frame = {.source_id = (uint32_t)position / 7, .position = position};
  frame.bands[CHORDLIGHT_BAND_COUNT - 1] = (float)(position % 1000) / 1000;
  return frame;
}

static void assert_whole(const ChordlightFrame* const frame)
{
  const int last = CHORDLIGHT_BAND_COUNT - 1;
  ck_assert_float_eq(frame->bands[last], frame_at(frame->position).bands[last]);
}

static ChordlightFrame slots[TRIPLE_BUFFER_SLOTS];

static void* post_frames(void* const frames)
{
  for (uint64_t position = 1; position <= LAST_POSITION; ++position) {
    slots[((TripleBuffer*)frames)->writing] = frame_at(position);
    triple_buffer_post(frames);
  }
  return NULL;
}

START_TEST(a_mailbox_gives_whole_frames_in_order_up_to_the_newest)
{
  static TripleBuffer frames;
  triple_buffer_init(&frames);
  pthread_t writer;
  ck_assert_int_eq(pthread_create(&writer, NULL, post_frames, &frames), 0);
  for (uint64_t position = 0; position < LAST_POSITION; sched_yield()) {
    if (triple_buffer_take(&frames)) {
      const ChordlightFrame* const frame = &slots[frames.reading];
      assert_whole(frame);
      ck_assert_uint_gt(frame->position, position);
      position = frame->position;
    }
  }
  pthread_join(writer, NULL);
  ck_assert(!triple_buffer_take(&frames));
}
END_TEST

static void* push_frames(void* const frames)
{
  for (uint64_t position = 1; position <= LAST_POSITION; ++position) {
    const ChordlightFrame frame = frame_at(position);
    while (!frame_queue_push(frames, &frame)) {
      sched_yield();
    }
  }
  return NULL;
}

START_TEST(a_queue_gives_every_frame_whole_and_in_order)
{
  static FrameQueue frames;
  frame_queue_init(&frames);
  pthread_t writer;
  ck_assert_int_eq(pthread_create(&writer, NULL, push_frames, &frames), 0);
  for (uint64_t position = 1; position <= LAST_POSITION; ++position) {
    while (!frame_queue_peek(&frames)) {
      sched_yield();
    }
    assert_whole(frame_queue_peek(&frames));
    ck_assert_uint_eq(frame_queue_peek(&frames)->position, position);
    frame_queue_pop(&frames);
  }
  pthread_join(writer, NULL);
  ck_assert_ptr_null(frame_queue_peek(&frames));
}
END_TEST

START_TEST(the_sender_can_be_fed_steered_and_restarted)
{
  const Listener listener = listener_open();
  Sender* const sender = sender_new(FRAMES_PER_SECOND); // A frame is one sample here.
  for (int round = 0; round < 10; ++round) {
    sender_start(sender);
    Metronome metronome = metronome_start();
    uint64_t position = 0;
    for (int received = 0; received < 8;) {
      const ChordlightFrame frame = frame_at(++position);
      sender_set_port(sender, position % 4 ? listener.port : SENDER_NO_PORT);
      sender_post(sender, &frame);
      ck_assert_int_ne(sender_report(sender)->contact, CONTACT_ANSWERED);
      metronome_wait(&metronome, 1.0 / FRAMES_PER_SECOND);

      FrameMessage message;
      if (listener_poll(&listener, 0, &message) && !message.goodbye) {
        assert_whole(&message.frame);
        ++received;
      }
    }
    if (round % 2) { // Some hosts activate twice in a row.
      sender_stop(sender);
    }
  }
  sender_free(sender);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_test(tests, a_mailbox_gives_whole_frames_in_order_up_to_the_newest);
  tcase_add_test(tests, a_queue_gives_every_frame_whole_and_in_order);
  tcase_add_test(tests, the_sender_can_be_fed_steered_and_restarted);
}
