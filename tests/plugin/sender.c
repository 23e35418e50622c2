// SPDX-License-Identifier: ISC

#include "tests/plugin/listener.h"
#include "tests/plugin/metronome.h"
#include "tests/plugin/parts.h"
#include "tests/plugin/rack.h"

#include <dirent.h>
#include <dlfcn.h>
#include <unistd.h>

enum {
  QUIET_MS = 120, // Longer than the sender ever sleeps.
  BLOCK = 256,
  PATIENCE_SECONDS = 30,
};

static Rack* rack_sending_to(const Listener* const listener)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->controls[PORT_SEND] = 1;
  rack->controls[PORT_SEND_PORT] = listener->port;
  return rack;
}

static void play_block(Rack* const rack, Metronome* const metronome, const uint32_t block)
{
  rack_fill(rack, &a4, block);
  rack_run(rack, block);
  metronome_wait(metronome, (double)block / RATE);
}

// Plays A4 in real time for up to some seconds. Returns whether a bright A, or a goodbye, came.
static bool play_until(Rack* const rack, const Listener* const listener, const bool goodbye,
                       const double seconds, FrameMessage* const message)
{
  Metronome metronome = metronome_start();
  for (int done = 0; done < seconds * RATE; done += BLOCK) {
    play_block(rack, &metronome, BLOCK);
    while (listener_poll(listener, 0, message)) {
      if (goodbye ? message->goodbye : message->frame.levels[A] > 0.5F) {
        return true;
      }
    }
  }
  return false;
}

static FrameMessage light_up(Rack* const rack, const Listener* const listener)
{
  FrameMessage message;
  ck_assert(play_until(rack, listener, false, PATIENCE_SECONDS, &message));
  return message;
}

static FrameMessage check_goodbye(const FrameMessage goodbye, const FrameMessage* const last)
{
  ck_assert_uint_eq(goodbye.token, last->token);
  ck_assert_uint_eq(goodbye.frame.source_id, last->frame.source_id);
  ck_assert_uint_gt(goodbye.frame.sequence, last->frame.sequence);
  ck_assert(goodbye.frame.levels[A] == 0 && goodbye.frame.note_count == 0);
  ck_assert(!goodbye.wants_status);
  return goodbye;
}

static FrameMessage await_goodbye(const Listener* const listener, const FrameMessage* const last)
{
  return check_goodbye(listener_await(listener, true), last);
}

// A host that stopped would get a goodbye for that alone.
static FrameMessage play_to_goodbye(Rack* const rack, const Listener* const listener,
                                    const FrameMessage* const last)
{
  FrameMessage message;
  ck_assert(play_until(rack, listener, true, PATIENCE_SECONDS, &message));
  return check_goodbye(message, last);
}

START_TEST(the_sender_says_goodbye_rests_and_comes_back)
{
  static const PortId switches[] = {PORT_SEND, PORT_ENABLED, PORT_FREEWHEEL};
  const Listener listener = listener_open();
  Rack* const rack = rack_sending_to(&listener);
  float* const control = &rack->controls[switches[_i]];
  const FrameMessage lit = light_up(rack, &listener);

  *control = 1 - *control;
  const FrameMessage goodbye = play_to_goodbye(rack, &listener, &lit);
  FrameMessage last = goodbye;
  ck_assert(!play_until(rack, &listener, false, 0.3, &last));
  ck_assert_uint_eq(last.frame.sequence, goodbye.frame.sequence);

  *control = 1 - *control;
  ck_assert_uint_gt(light_up(rack, &listener).frame.sequence, goodbye.frame.sequence);
  rack_free(rack);
}
END_TEST

START_TEST(an_export_in_real_time_sends_nothing_but_still_analyses)
{
  const Listener listener = listener_open();
  Rack* const rack = rack_sending_to(&listener);
  rack->controls[PORT_FREEWHEEL] = 1;
  FrameMessage message;
  ck_assert(!play_until(rack, &listener, false, 0.5, &message));
  ck_assert(rack_level(rack, A) > 0.5F && rack->message_count > 0);
  rack_free(rack);
  ck_assert(!listener_poll(&listener, 0, &message));
}
END_TEST

START_TEST(a_host_that_stops_running_gets_a_goodbye)
{
  const Listener listener = listener_open();
  Rack* const rack = rack_sending_to(&listener);
  const FrameMessage lit = light_up(rack, &listener);
  await_goodbye(&listener, &lit);
  light_up(rack, &listener);
  rack_free(rack);
}
END_TEST

START_TEST(large_blocks_lose_no_frame)
{
  const uint32_t block = 1U << _i;
  const Listener listener = listener_open();
  Rack* const rack = rack_sending_to(&listener);
  Metronome metronome = metronome_start();
  FrameMessage last = {.goodbye = true};
  for (int in_a_row = 0; in_a_row < 60;) {
    ck_assert_uint_lt(rack->position, (uint64_t)PATIENCE_SECONDS * RATE);
    play_block(rack, &metronome, block);
    for (FrameMessage message; listener_poll(&listener, 0, &message); last = message) {
      if (!message.goodbye && !last.goodbye) {
        const uint64_t step = rack->frame.position / (uint64_t)rack->frame_count;
        ck_assert_uint_eq(message.frame.position - last.frame.position, step);
        ++in_a_row;
      }
    }
  }
  rack_free(rack);
}
END_TEST

START_TEST(a_port_or_source_id_that_is_left_gets_a_goodbye)
{
  const Listener first = listener_open();
  const Listener second = listener_open();
  Rack* const rack = rack_sending_to(&first);
  FrameMessage message = light_up(rack, &first);

  rack->controls[PORT_SEND_PORT] = second.port;
  message = light_up(rack, &second);
  ck_assert_uint_lt(listener_await(&first, true).frame.sequence, message.frame.sequence);

  rack->controls[PORT_SOURCE_ID] = 9;
  play_to_goodbye(rack, &second, &message);
  ck_assert_uint_eq(light_up(rack, &second).frame.source_id, 9);
  rack_free(rack);
}
END_TEST

static int count_entries(const char* const path)
{
  DIR* const folder = opendir(path);
  int count = 0;
  while (readdir(folder)) {
    ++count;
  }
  closedir(folder);
  return count;
}

// A joined thread stays listed for a moment.
static void await_thread_count(const int count)
{
  for (int tries = 0; count_entries("/proc/self/task") != count; ++tries) {
    ck_assert_int_lt(tries, 10000);
    usleep(1000);
  }
}

// Sanitizers and emulators may start a thread of their own with the first of ours.
static int count_threads_when_warm(void)
{
  rack_free(rack_new(VARIANT_MONO, true));
  usleep(QUIET_MS * 1000);
  return count_entries("/proc/self/task");
}

START_TEST(deactivating_leaves_no_thread_or_socket)
{
  const Listener listener = listener_open();
  const int thread_count = count_threads_when_warm();
  const int file_count = count_entries("/proc/self/fd");
  Rack* const rack = rack_sending_to(&listener);
  FrameMessage goodbye = {0};
  for (int round = 0; round < 3; ++round) {
    const FrameMessage message = light_up(rack, &listener);
    ck_assert_uint_ge(message.frame.sequence, goodbye.frame.sequence);
    ck_assert_int_eq(count_entries("/proc/self/fd"), file_count + 1);

    rack->descriptor->deactivate(rack->instance);
    goodbye = await_goodbye(&listener, &message);
    ck_assert_int_eq(count_entries("/proc/self/fd"), file_count);
    await_thread_count(thread_count);
    rack->descriptor->activate(rack->instance);
  }
  rack_free(rack);
}
END_TEST

START_TEST(sixty_four_instances_run_together_and_unload_cleanly)
{
  enum {
    COUNT = 64
  };
  Listener listeners[COUNT];
  for (int i = 0; i < COUNT; ++i) {
    listeners[i] = listener_open();
  }
  const int thread_count = count_threads_when_warm();
  const int file_count = count_entries("/proc/self/fd");

  Rack* racks[COUNT];
  for (int i = 0; i < COUNT; ++i) {
    racks[i] = rack_sending_to(&listeners[i]);
  }
  await_thread_count(thread_count + COUNT);

  // All have the same source ID, as duplicated tracks would.
  FrameMessage messages[COUNT];
  for (int i = 0; i < COUNT; ++i) {
    messages[i] = light_up(racks[i], &listeners[i]);
    for (int other = 0; other < i; ++other) {
      ck_assert_uint_ne(messages[i].token, messages[other].token);
    }
  }
  for (int i = 0; i < COUNT; ++i) {
    rack_free(racks[i]);
    await_goodbye(&listeners[i], &messages[i]);
  }
  await_thread_count(thread_count);
  ck_assert_int_eq(count_entries("/proc/self/fd"), file_count);
  ck_assert_ptr_null(dlopen(LV2_BINARY, RTLD_NOW | RTLD_NOLOAD));
}
END_TEST

void add_sender_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, the_sender_says_goodbye_rests_and_comes_back, 0, 3);
  tcase_add_test(tests, an_export_in_real_time_sends_nothing_but_still_analyses);
  tcase_add_test(tests, a_host_that_stops_running_gets_a_goodbye);
  tcase_add_loop_test(tests, large_blocks_lose_no_frame, 11, 14);
  tcase_add_test(tests, a_port_or_source_id_that_is_left_gets_a_goodbye);
  tcase_add_test(tests, deactivating_leaves_no_thread_or_socket);
  tcase_add_test(tests, sixty_four_instances_run_together_and_unload_cleanly);
}
