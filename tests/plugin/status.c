// SPDX-License-Identifier: ISC

// The companion's status, from its bytes to the window's atom. test_listen.py reads the bytes too.

#include "tests/plugin/listener.h"
#include "tests/plugin/metronome.h"
#include "tests/plugin/parts.h"
#include "tests/plugin/rack.h"

#include <netinet/in.h>
#include <string.h>
#include <unistd.h>

enum {
  BLOCK = 512,
  PATIENCE_SECONDS = 30
};

static CompanionStatus fullest_status(void)
{
  CompanionStatus status = {true, false, true, {7, "Strophe"},    9,
                            5,    3,     "",   LAST_SCENE_NUMBER, {{0}}};
  memset(status.problem, 'p', sizeof status.problem - 1);
  for (uint32_t i = 0; i < LAST_SCENE_NUMBER; ++i) {
    status.scenes[i].number = LAST_SCENE_NUMBER - i;
    memset(status.scenes[i].name, 'a' + (int)i % 26, STATUS_NAME_SIZE - 1);
  }
  return status;
}

static const struct {
  const char* sent;
  const char* read;
} names[] = {
    {"Refrän 副歌 🎸", "Refrän 副歌 🎸"},
    {"Refr\xE4n\n\x7F", "Refr?n??"},
    {"\xC0\x80 \xC2\x9B", "?? ??"},
    {"\xED\xA0\x80 \xEF\xBF\xBE \xEF\xB7\x90", "??? ??? ???"},
    {"\xF4\x90\x80\x80 \xF8\x90\x80\x80 \xF0\x9F", "???? ???? ??"},
};

START_TEST(only_printable_utf_8_reaches_the_window)
{
  CompanionStatus status = {0};
  memcpy(status.shown_scene.name, names[_i].sent, strlen(names[_i].sent));
  uint8_t packet[STATUS_OSC_MAX_SIZE];
  const size_t size = status_osc_encode(&status, packet);
  ck_assert(!status_osc_decode(packet, size - 1, &status));
  ck_assert(status_osc_decode(packet, size, &status));
  ck_assert_str_eq(status.shown_scene.name, names[_i].read);
}
END_TEST

/// Stands in for `listen`: answers the frames that ask, unless the status is null.
static void serve(const Listener* const listener, const CompanionStatus* const status)
{
  uint8_t packet[STATUS_OSC_MAX_SIZE];
  struct sockaddr_in from;
  socklen_t from_size = sizeof from;
  FrameMessage message;
  while (recvfrom(listener->socket, packet, sizeof packet, MSG_DONTWAIT, (void*)&from, &from_size) >
         0) {
    ck_assert(frame_osc_decode(packet, FRAME_OSC_SIZE, &message));
    if (message.wants_status && status) {
      sendto(listener->socket, packet, status_osc_encode(status, packet), 0, (void*)&from,
             from_size);
    }
  }
}

/// Plays in real time, and asks as the window does.
static void await_contact(Rack* const rack, const Listener* const listener,
                          const CompanionStatus* const status, const Contact contact)
{
  const LV2_Atom_Object request = status_atom_request(&rack->status_format);
  Metronome metronome = metronome_start();
  for (int done = 0; rack->contact != contact; done += BLOCK) {
    ck_assert_int_lt(done, PATIENCE_SECONDS * RATE);
    rack_send(rack, PORT_CONTROL, 0, &request.atom);
    rack_run(rack, BLOCK);
    metronome_wait(&metronome, (double)BLOCK / RATE);
    serve(listener, status);
  }
}

START_TEST(the_window_learns_of_a_companion_that_answers_falls_silent_and_goes)
{
  Listener listener = listener_open();
  Rack* const rack = rack_new_in_ardour(VARIANT_MONO);
  rack->controls[PORT_SEND] = 1;
  rack->controls[PORT_SEND_PORT] = listener.port;
  const CompanionStatus status = fullest_status();
  await_contact(rack, &listener, &status, CONTACT_ANSWERED);
  const CompanionStatus* const read = &rack->companion;
  ck_assert(read->shows_source && !read->ignores_cues && read->is_held_dark);
  ck_assert_mem_eq(&read->shown_scene, &status.shown_scene,
                   sizeof status - offsetof(CompanionStatus, shown_scene));

  await_contact(rack, &listener, NULL, CONTACT_UNANSWERED);
  ck_assert_uint_eq(read->scene_count, 0);
  close(listener.socket);
  listener.socket = -1;
  await_contact(rack, &listener, NULL, CONTACT_REFUSED);
  rack->controls[PORT_SEND] = 0;
  await_contact(rack, &listener, NULL, CONTACT_NOT_SENDING);

  const int count = rack->report_count;
  rack_play(rack, &a4, 1);
  ck_assert_int_eq(rack->report_count, count);
  rack_free(rack);
}
END_TEST

void add_status_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, only_printable_utf_8_reaches_the_window, 0,
                      sizeof names / sizeof *names);
  tcase_add_test(tests, the_window_learns_of_a_companion_that_answers_falls_silent_and_goes);
}
