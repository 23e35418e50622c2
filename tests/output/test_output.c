// SPDX-License-Identifier: ISC

// What cannot be seen from outside. The linker's --wrap puts a stand-in in place of the resolver,
// so that no name server is asked, a recorder around ioctl(), and a busy machine around sleeps.

#include "companion/base/clock.h"
#include "companion/base/wait.h"
#include "companion/output/output.h"
#include "companion/output/url.h"
#include "tests/output/unit_tests.h"
#include "wire/frame_osc.h"

#include <arpa/inet.h>
#include <asm/termbits.h>
#include <fcntl.h>
#include <math.h>
#include <netdb.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
  DDP_HEAD_SIZE = 10,
  DMX_FRAME_SIZE = 513,
};

static const double patience_seconds = 30;
static const uint8_t yellow[3] = {255, 255, 0};

static atomic_bool resolver_hangs;
static atomic_bool resolver_knows_name;
static atomic_int look_up_count;

static atomic_bool oversleeps_once;

static atomic_int break_count;
static atomic_bool is_in_break;
static _Atomic double break_time;
static _Atomic double shortest_break_seconds = 1;

static atomic_int frame_count;
static _Atomic double frame_time;
static _Atomic double shortest_frame_seconds = 1;

static void nap(void)
{
  clock_sleep_until(clock_now() + 0.005);
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker sets these names.
int __real_getaddrinfo(const char*, const char*, const struct addrinfo*, struct addrinfo**);
int __wrap_getaddrinfo(const char*, const char*, const struct addrinfo*, struct addrinfo**);
int __real_ioctl(int, unsigned long, void*);
int __wrap_ioctl(int, unsigned long, void*);
int __real_clock_nanosleep(clockid_t, int, const struct timespec*, struct timespec*);
int __wrap_clock_nanosleep(clockid_t, int, const struct timespec*, struct timespec*);

int __wrap_getaddrinfo(const char* const host, const char* const service,
                       const struct addrinfo* const hints, struct addrinfo** const addresses)
{
  if (!strcmp(host, "strip.invalid")) {
    ++look_up_count;
    while (resolver_hangs) {
      nap();
    }
    if (!resolver_knows_name) {
      return EAI_NONAME;
    }
  }
  return __real_getaddrinfo("127.0.0.1", service, hints, addresses);
}

int __wrap_ioctl(const int fd, const unsigned long request, void* const argument)
{
  if (request == TIOCSBRK) {
    break_time = clock_now();
    is_in_break = true;
  } else if (request == TIOCCBRK && is_in_break) {
    const double seconds = clock_now() - break_time;
    shortest_break_seconds = seconds < shortest_break_seconds ? seconds : shortest_break_seconds;
    is_in_break = false;
    ++break_count;
  } else if (request == TCFLSH && (int)(intptr_t)argument == TCIFLUSH) { // Precedes each frame.
    const double now = clock_now();
    shortest_frame_seconds = fmin(shortest_frame_seconds, now - frame_time);
    frame_time = now;
    ++frame_count;
  }
  return __real_ioctl(fd, request, argument);
}

int __wrap_clock_nanosleep(const clockid_t clock, const int flags,
                           const struct timespec* const until, struct timespec* const left)
{
  struct timespec later = *until;
  later.tv_sec += atomic_exchange(&oversleeps_once, false);
  return __real_clock_nanosleep(clock, flags, &later, left);
}
// NOLINTEND(bugprone-reserved-identifier)

static Output* open_url(const char* const url, const OutputStart start, Error* const error)
{
  Target target;
  ck_assert(target_parse(url, NULL, &target, error));
  const size_t channel_count = target.payload == PAYLOAD_FRAME ? 0 : sizeof yellow;
  return output_open(&target, (OutputShape){channel_count, 3}, start, error);
}

/// Returns an output to a new socket on loopback, which is put in `*receiver`.
static Output* open_udp(const char* const place, const OutputStart start, int* const receiver)
{
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  *receiver = socket(AF_INET, SOCK_DGRAM, 0);
  ck_assert(!bind(*receiver, (struct sockaddr*)&address, size));
  ck_assert(!getsockname(*receiver, (struct sockaddr*)&address, &size));

  char url[64];
  snprintf(url, sizeof url, "%s:%u", place, ntohs(address.sin_port));
  Error error;
  Output* const output = open_url(url, start, &error);
  ck_assert(output);
  return output;
}

static void assert_yellow_arrives(const int receiver)
{
  uint8_t packet[DDP_HEAD_SIZE + sizeof yellow];
  ck_assert(wait_for_descriptor(receiver, POLLIN, clock_now() + patience_seconds));
  ck_assert_int_eq(read(receiver, packet, sizeof packet), sizeof packet);
  ck_assert_mem_eq(packet + DDP_HEAD_SIZE, yellow, sizeof yellow);
}

START_TEST(an_unknown_host_is_an_error_at_the_start)
{
  resolver_knows_name = false;
  Error error;
  ck_assert(!open_url("ddp://strip.invalid", OUTPUT_REQUIRE_DEVICE, &error));
  assert_contains(error.text, "ddp://strip.invalid: unknown host");
  assert_contains(error.text, "use the device's IP address");
}
END_TEST

START_TEST(an_awaited_host_gets_the_newest_frame_when_it_appears)
{
  resolver_knows_name = false;
  int receiver = -1;
  Output* const output = open_udp("ddp://strip.invalid", OUTPUT_AWAIT_DEVICE, &receiver);
  output_submit(output, NULL, NULL);
  output_submit(output, yellow, NULL);
  while (output_health(output).state != OUTPUT_DOWN) {
    nap();
  }
  const OutputHealth health = output_health(output);
  assert_contains(health.problem.text, "unknown host");
  ck_assert_uint_eq(health.frames_sent, 0);
  ck_assert_uint_eq(health.frames_dropped, 1);

  resolver_knows_name = true;
  assert_yellow_arrives(receiver);
  output_close(output);
}
END_TEST

START_TEST(a_hung_look_up_holds_up_neither_the_others_nor_the_exit)
{
  resolver_hangs = true;
  look_up_count = 0;
  int unreached = -1;
  int receiver = -1;
  Output* const hung = open_udp("ddp://strip.invalid", OUTPUT_AWAIT_DEVICE, &unreached);
  Output* const healthy = open_udp("ddp://127.0.0.1", OUTPUT_REQUIRE_DEVICE, &receiver);
  while (!look_up_count) {
    nap();
  }
  output_submit(hung, yellow, NULL);
  output_submit(healthy, yellow, NULL);
  assert_yellow_arrives(receiver);
  ck_assert_int_eq(output_health(hung).state, OUTPUT_CONNECTING);
  output_close(healthy);
  output_close(hung);
  resolver_hangs = false;
}
END_TEST

START_TEST(the_exit_waits_for_the_black_of_a_thread_that_gets_no_processor)
{
  int receiver = -1;
  Output* const output = open_udp("ddp://127.0.0.1", OUTPUT_REQUIRE_DEVICE, &receiver);
  output_submit(output, yellow, NULL);
  assert_yellow_arrives(receiver);
  oversleeps_once = true;
  output_close(output);
  ck_assert(!oversleeps_once);

  uint8_t packet[DDP_HEAD_SIZE + sizeof yellow] = {[DDP_HEAD_SIZE] = 1};
  while (recv(receiver, packet, sizeof packet, MSG_DONTWAIT) > 0) {
  }
  ck_assert_mem_eq(packet + DDP_HEAD_SIZE, "\0\0\0", sizeof yellow);
}
END_TEST

START_TEST(a_flushed_frame_has_been_sent)
{
  int receiver = -1;
  Output* const output = open_udp("ddp://127.0.0.1", OUTPUT_REQUIRE_DEVICE, &receiver);
  for (uint64_t i = 1; i <= 100; ++i) {
    output_submit(output, yellow, NULL);
    output_flush(output, patience_seconds);
    ck_assert_uint_ge(output_health(output).frames_sent, i);
    assert_yellow_arrives(receiver);
  }
  const OutputHealth health = output_health(output);
  ck_assert(health.state == OUTPUT_UP && health.frames_dropped == 0 && health.fps > 0);
  output_close(output);
}
END_TEST

/// Expects a packet of E1.31, whose options are byte 112 and whose channels start at byte 126.
static void assert_sacn_arrives(const int receiver, const uint8_t red, const bool is_terminated)
{
  uint8_t packet[126 + sizeof yellow];
  do { // A busy machine may have had time for a keep-alive.
    ck_assert(wait_for_descriptor(receiver, POLLIN, clock_now() + patience_seconds));
    ck_assert_int_eq(read(receiver, packet, sizeof packet), sizeof packet);
  } while (packet[126] > red);
  ck_assert_int_eq(packet[112], is_terminated ? 0x40 : 0);
  ck_assert_int_eq(packet[126], red);
}

START_TEST(a_released_output_terminates_rests_until_the_next_frame_and_exits_in_silence)
{
  int receiver = -1;
  Output* const output = open_udp("sacn://127.0.0.1", OUTPUT_REQUIRE_DEVICE, &receiver);
  for (int turn = 0; turn < 2; ++turn) {
    output_submit(output, yellow, NULL);
    assert_sacn_arrives(receiver, 255, false);
    ck_assert_int_eq(output_health(output).state, OUTPUT_UP);
    for (int i = 0; i < 6; ++i) {
      output_release(output);
      assert_sacn_arrives(receiver, 0, i >= 3);
    }
    ck_assert_int_eq(output_health(output).state, OUTPUT_RELEASED);
    ck_assert(turn || !wait_for_descriptor(receiver, POLLIN, clock_now() + 1));
  }
  output_close(output);
  ck_assert(!wait_for_descriptor(receiver, POLLIN, 0));
}
END_TEST

START_TEST(an_output_that_was_given_nothing_sends_nothing)
{
  int receiver = -1;
  output_close(open_udp("ddp://127.0.0.1", OUTPUT_REQUIRE_DEVICE, &receiver));
  ck_assert(!wait_for_descriptor(receiver, POLLIN, 0));
}
END_TEST

START_TEST(relayed_silence_is_never_a_source_of_its_own)
{
  static const ChordlightFrame frames[] = {{0}, {.source_id = 3}, {0}};
  int receiver = -1;
  Output* const output = open_udp("osc://127.0.0.1", OUTPUT_REQUIRE_DEVICE, &receiver);
  for (int i = 0; i < COUNT_OF(frames); ++i) {
    output_submit(output, NULL, &frames[i]);
    output_flush(output, patience_seconds);
  }
  output_close(output);

  FrameMessage message = {0};
  uint8_t packet[FRAME_OSC_SIZE];
  while (recv(receiver, packet, sizeof packet, MSG_DONTWAIT) > 0) {
    ck_assert(frame_osc_decode(packet, sizeof packet, &message));
    ck_assert_uint_eq(message.frame.source_id, 3);
  }
  ck_assert(message.goodbye);
}
END_TEST

START_TEST(open_dmx_repeats_itself_with_a_break_before_each_frame)
{
  const int cable = posix_openpt(O_RDWR | O_NOCTTY);
  ck_assert(cable >= 0 && !unlockpt(cable));
  char url[64];
  snprintf(url, sizeof url, "opendmx:%s", ptsname(cable));
  Error error;
  Output* const output = open_url(url, OUTPUT_REQUIRE_DEVICE, &error);
  output_submit(output, yellow, NULL);
  while (break_count < 3) {
    nap();
  }
  output_close(output);

  ssize_t total = 0;
  uint8_t bytes[DMX_FRAME_SIZE];
  for (ssize_t size = 0; size >= 0; size = read(cable, bytes, sizeof bytes)) {
    total += size;
  }
  ck_assert_int_eq(total, break_count * DMX_FRAME_SIZE);
  ck_assert(!is_in_break);
  ck_assert_double_ge(shortest_break_seconds, 92e-6);
}
END_TEST

START_TEST(a_board_gets_the_time_to_write_its_strip_and_a_margin)
{
  const int cable = posix_openpt(O_RDWR | O_NOCTTY);
  ck_assert(cable >= 0 && !unlockpt(cable));
  char url[64];
  snprintf(url, sizeof url, "adalight:%s?boot_ms=0", ptsname(cable));
  frame_count = 0;
  shortest_frame_seconds = 1;
  Error error;
  Output* const output = open_url(url, OUTPUT_REQUIRE_DEVICE, &error);
  while (frame_count < 50) {
    output_submit(output, yellow, NULL);
    clock_sleep_until(clock_now() + 1e-4);
  }
  output_close(output);

  // Nine bytes of ten bits, and 24 bits at the strip's 800 kbit/s.
  ck_assert_double_ge(shortest_frame_seconds, 90 / 115200.0 + 24 / 800e3 + 1e-3);
}
END_TEST

void add_output_tests(TCase* const tests)
{
  tcase_add_test(tests, an_unknown_host_is_an_error_at_the_start);
  tcase_add_test(tests, an_awaited_host_gets_the_newest_frame_when_it_appears);
  tcase_add_test(tests, a_hung_look_up_holds_up_neither_the_others_nor_the_exit);
  tcase_add_test(tests, the_exit_waits_for_the_black_of_a_thread_that_gets_no_processor);
  tcase_add_test(tests, a_flushed_frame_has_been_sent);
  tcase_add_test(tests,
                 a_released_output_terminates_rests_until_the_next_frame_and_exits_in_silence);
  tcase_add_test(tests, an_output_that_was_given_nothing_sends_nothing);
  tcase_add_test(tests, relayed_silence_is_never_a_source_of_its_own);
  tcase_add_test(tests, open_dmx_repeats_itself_with_a_break_before_each_frame);
  tcase_add_test(tests, a_board_gets_the_time_to_write_its_strip_and_a_margin);
}
