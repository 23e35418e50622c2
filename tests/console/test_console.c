// SPDX-License-Identifier: ISC

#include "companion/console/api.h"
#include "companion/console/thumbnail.h"
#include "companion/control/endpoint.h"
#include "companion/control/osc.h"
#include "companion/rig/file/load.h"
#include "tests/support/suite.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define TOKEN "0123456789abcdef"

/// Obeys an OSC packet that is written as a string.
#define OBEY(packet) osc_obey(context, (const uint8_t*)(packet), sizeof(packet) - 1, &error)
#define BUNDLE "#bundle\0\0\0\0\0\0\0\0\1"
#define ONE "\x3F\x80\0\0"
#define HALF "\x3F\0\0\0"
#define ZERO "\0\0\0\0"

static ControlContext context;
static Editor* editor;
static Api* api;
static Error error;
static json_t* reply;

static void guard_with(const bool is_loopback, const char* const token)
{
  Guard guard;
  ck_assert(guard_init(&guard, is_loopback, token, &error));
  memcpy(guard.machine_name, "box", sizeof "box");
  api_free(api);
  api = api_new(context, editor, &guard);
}

/// The rig's one fixture goes to no output, so nothing is sent.
static void start(void)
{
  static const char text[] = "[strip <b>]\nto = ddp://127.0.0.1\npixels = 2\n"
                             "[scene verse]\nlook = wash\n[scene end]\nbrightness = 0\n";
  Rig* const rig = rig_parse(text, strlen(text), "test.ini", &error);
  ck_assert_msg(rig, "%s", error.text);
  rig->output_count = 0;
  rig->fixtures[0].output = FIXTURE_NO_OUTPUT;
  context.show = show_new(rig, (ShowOptions){.unpaced = true}, &error);
  editor = editor_new(context.show, (RigOrigin){.path = "test.ini"});
  guard_with(true, NULL);
}

static void finish(void)
{
  json_decref(reply);
  api_free(api);
  editor_free(editor);
  show_free(context.show);
  reply = NULL;
  api = NULL;
}

/// Leaves the answer in `reply`, if it is JSON.
static HttpStatus ask(const Request request)
{
  const Response response = api_answer(api, &request);
  ck_assert_ptr_nonnull(response.body);
  json_decref(reply);
  reply = json_loadb(response.body, response.body_size, 0, NULL);
  free(response.body);
  return response.status;
}

static Request get(const char* const path)
{
  return (Request){.method = "GET", .path = path, .host = "localhost:8080"};
}

static Request post(const char* const path, const char* const body)
{
  Request request = get(path);
  request.method = "POST";
  request.content_type = "application/json; charset=utf-8";
  request.body = body;
  request.body_size = strlen(body);
  return request;
}

static const char* replied(const char* const key)
{
  return json_string_value(json_object_get(reply, key));
}

static size_t scene_index(void)
{
  Snapshot* const now = show_snapshot(context.show);
  const size_t index = now->scene;
  snapshot_free(now);
  return index;
}

START_TEST(a_change_shows_in_the_very_next_state)
{
  static const char* const steps[][3] = {
      {"/api/scene", "{\"name\": \"VERSE\", \"fade\": null}", "verse"},
      {"/api/next_scene", "", "end"},
      {"/api/next_scene", "{}", "default"},
      {"/api/previous_scene", "{}", "end"},
  };
  for (size_t i = 0; i < COUNT(steps); ++i) {
    ck_assert_int_eq(ask(post(steps[i][0], steps[i][1])), HTTP_OK);
    ck_assert_int_eq(ask(get("/api/state")), HTTP_OK);
    ck_assert_str_eq(replied("scene"), steps[i][2]);
  }
}
END_TEST

enum {
  PRESS_COUNT = 3000 // Whole rounds of a switch, and of the three scenes.
};

static void* press(void* const name)
{
  Error ignored;
  const Control* const control = control_find(name, &ignored);
  for (size_t i = 0; i < PRESS_COUNT; ++i) {
    control->apply(context, &(Values){.texts = {"toggle"}}, &ignored);
  }
  return NULL;
}

START_TEST(presses_that_come_at_once_all_count)
{
  char names[][16] = {"blackout", "freeze", "next_scene", "previous_scene"};
  for (int round = 0; round < 20; ++round) {
    pthread_t threads[4];
    for (size_t i = 0; i < COUNT(threads); ++i) {
      ck_assert(!pthread_create(&threads[i], NULL, press, names[_i]));
    }
    for (size_t i = 0; i < COUNT(threads); ++i) {
      pthread_join(threads[i], NULL);
    }
    const Faders faders = show_faders(context.show);
    ck_assert(!faders.blackout && !faders.freeze && scene_index() == 0);
  }
}
END_TEST

START_TEST(a_fade_takes_the_time_that_was_asked_for)
{
  ask(post("/api/scene", "{\"name\": \"verse\", \"fade\": 0}"));
  const ChordlightFrame note = {.levels[9] = 1,
                                .presences[9] = 1,
                                .energy = 1,
                                .notes = {{69, 1, 60, 0.3F}},
                                .note_count = 1};
  ask(post("/api/look", "{\"name\": \"prominent\"}"));
  for (uint32_t step = 0; step < 300; ++step) {
    if (step == 100) {
      ask(post("/api/scene", "{\"name\": \"end\", \"fade\": 4}"));
    }
    ChordlightFrame frame = note;
    frame.sequence = step;
    show_push(context.show, &(FrameOrigin){.token = 1}, &frame);
    show_advance(context.show, 0.01);
  }
  Snapshot* const half_way = show_snapshot(context.show);
  ck_assert_float_eq_tol(half_way->fixtures[0].pixels[0].red, 0.5F, 0.25F);
  snapshot_free(half_way);
}
END_TEST

START_TEST(a_bad_request_is_explained_and_changes_nothing)
{
  static const char* const cases[][3] = {
      {"/api/master", "{\"value\": 1.5}", "0 to 1"},
      {"/api/master", "{\"value\": \"nan\"}", "0 to 1"},
      {"/api/master", "{\"value\": [0]}", "must be a string"},
      {"/api/master", "{\"vaule\": 0}", "did you mean \"value\""},
      {"/api/master", "{\"value\": 0, \"value\": 0}", "duplicate"},
      {"/api/master", "{\"value\": null}", "missing"},
      {"/api/master", "[0]", "JSON object"},
      {"/api/master", "{\"value\": \"\xFF\"}", "JSON object"},
      {"/api/scene", "{\"name\": \"verse\\u0000\"}", "JSON object"},
      {"/api/scene", "{\"name\": \"verse\", \"fade\": -1}", "fade"},
      {"/api/look", "{\"name\": \"wash\", \"fixture\": \"<i>\"}", "<i>"},
      {"/api/preset", "{\"name\": \"bass\"}", "another program"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    ck_assert_int_eq(ask(post(cases[i][0], cases[i][1])), HTTP_BAD_REQUEST);
    ck_assert_msg(strstr(replied("error"), cases[i][2]), "%s", replied("error"));
  }
  Request form = post("/api/master", "{\"value\": 0}");
  form.content_type = "text/plain";
  ck_assert_int_eq(ask(form), HTTP_WRONG_TYPE);
  ck_assert_int_eq(ask(get("/api/next_scene")), HTTP_WRONG_METHOD);
  ck_assert_int_eq(ask(post("/api/\xC3", "{}")), HTTP_NOT_FOUND);
  ck_assert_int_eq(ask(get("/../index.html")), HTTP_NOT_FOUND);
  ck_assert_int_eq(ask(get("")), HTTP_NOT_FOUND);
  ck_assert(show_faders(context.show).master == 1 && scene_index() == 0);
}
END_TEST

START_TEST(only_names_that_no_stranger_controls_are_hosts)
{
  static const struct {
    const char* host;
    bool on_loopback;
    bool on_network;
  } cases[] = {
      {"127.0.0.1:80", true, true},
      {"LOCALHOST", true, true},
      {"[::1]:8080", true, true},
      {"[::1]", true, true},
      {"192.0.2.1:8080", false, true},
      {"box", false, true},
      {"Box.local:8080", false, true},
      {"box.example", false, false},
      {"localhost.example", false, false},
      {"127.0.0.1.example", false, false},
      {"localhost:80@a", false, false},
      {"", false, false},
      {NULL, false, false},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    Request request = get("/style.css");
    request.host = cases[i].host;
    guard_with(true, NULL);
    ck_assert_int_eq(ask(request), cases[i].on_loopback ? HTTP_OK : HTTP_FORBIDDEN);
    guard_with(false, NULL);
    ck_assert_int_eq(ask(request), cases[i].on_network ? HTTP_OK : HTTP_FORBIDDEN);
  }
}
END_TEST

START_TEST(only_the_consoles_own_origin_is_obeyed)
{
  static const char* const others[] = {"null",
                                       "",
                                       "http://localhost",
                                       "http://localhost:80800",
                                       "https://localhost:8080",
                                       "http://a.example:8080"};
  Request request = post("/api/next_scene", "{}");
  for (size_t i = 0; i < COUNT(others); ++i) {
    request.origin = others[i];
    ck_assert_int_eq(ask(request), HTTP_FORBIDDEN);
  }
  request.origin = "http://localhost:8080";
  ck_assert_int_eq(ask(request), HTTP_OK);
  ck_assert_uint_eq(scene_index(), 1);
}
END_TEST

START_TEST(only_the_whole_token_opens_the_page_and_the_api)
{
  static const char* const wrong[] = {NULL, "", "0123456789abcde", "0123456789abcdef0",
                                      "0123456789abcdeF"};
  static const char* const paths[] = {"/", "/index.html", "/api/state", "/api/rig"};
  guard_with(false, TOKEN);
  for (size_t i = 0; i < COUNT(paths); ++i) {
    Request request = get(paths[i]);
    for (size_t j = 0; j < COUNT(wrong); ++j) {
      request.token = wrong[j];
      ck_assert_int_eq(ask(request), HTTP_UNAUTHORISED);
    }
    request.authorization = "bearer " TOKEN;
    ck_assert_int_eq(ask(request), HTTP_OK);
  }
}
END_TEST

START_TEST(an_endpoint_is_loopback_unless_it_says_otherwise)
{
  static const char* const cases[][2] = {
      {"8080", "127.0.0.1:8080"}, {"localhost:1", "127.0.0.1:1"}, {"[::1]:80", "[::1]:80"}};
  Endpoint endpoint;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    char text[ENDPOINT_TEXT_SIZE];
    ck_assert(endpoint_parse(cases[i][0], &endpoint, &error) && endpoint_is_loopback(&endpoint));
    endpoint_describe(&endpoint, text);
    ck_assert_str_eq(text, cases[i][1]);
  }
  ck_assert(endpoint_parse("[::]:80", &endpoint, &error) && !endpoint_is_loopback(&endpoint));
  ck_assert(!endpoint_parse(":80", &endpoint, &error));
  ck_assert(!endpoint_parse("127.0.0.1", &endpoint, &error));
}
END_TEST

START_TEST(a_thumbnail_keeps_a_single_lit_pixel)
{
  static ChordlightRgb pixels[7 * 3];
  const Layout layout = {LAYOUT_MATRIX, 7, 3};
  pixels[COUNT(pixels) - 1] = (ChordlightRgb){1, 0.2F, 0};
  const Layout small = thumbnail_layout(layout, 8);
  ck_assert(small.width == 4 && small.height == 2);
  char* const hex = thumbnail_hex(layout, pixels, small);
  ck_assert_str_eq(hex, "000000000000000000000000000000000000000000ff3300");
  free(hex);
}
END_TEST

START_TEST(a_button_acts_when_pressed_and_not_when_released)
{
  ck_assert(OBEY("/chordlight/next_scene\0\0,f\0\0" ONE));
  ck_assert(OBEY("/chordlight/next_scene\0\0,f\0\0" ZERO));
  ck_assert_uint_eq(scene_index(), 1);
  ck_assert(OBEY("/chordlight/scene/end\0\0\0,F\0\0"));
  ck_assert_uint_eq(scene_index(), 1);
  ck_assert(OBEY("/chordlight/scene/end\0\0\0,i\0\0\0\0\0\x7F"));
  ck_assert_uint_eq(scene_index(), 2);
  ck_assert(OBEY("/chordlight/master\0\0,f\0\0" ZERO));
  ck_assert_float_eq(show_faders(context.show).master, 0);
}
END_TEST

// clang-format off
static const char nested_bundle[] =
    BUNDLE
    "\0\0\0\x08" "/a\0\0,\0\0\0"
    "\0\0\0\x30" BUNDLE "\0\0\0\x1C" "/chordlight/master\0\0,f\0\0" HALF
    "\0\0\0\x18" "/chordlight/freeze\0\0,T\0\0";
// clang-format on

START_TEST(a_bundle_is_obeyed_past_a_bad_message)
{
  ck_assert(!OBEY(nested_bundle));
  ck_assert_ptr_nonnull(strstr(error.text, "\"/a\""));
  ck_assert(show_faders(context.show).master == 0.5F && show_faders(context.show).freeze);
}
END_TEST

START_TEST(a_bad_message_changes_nothing)
{
  ck_assert(!OBEY("/chordlight/master\0\0,f\0\0\x7F\xC0\0\0"));
  ck_assert(!OBEY("/chordlight/master\0\0,f\0\0"));
  ck_assert(!OBEY("/chordlight/master\0\0,b\0\0"));
  ck_assert(!OBEY("/chordlight/master\0\0,\0\0\0"));
  ck_assert(!OBEY("/chordlight/master\0\0,ff\0" HALF HALF));
  ck_assert(!OBEY("/chordlight/master/0/0\0\0,\0\0\0"));
  ck_assert(!OBEY(BUNDLE "\xFF\xFF\xFF\xFF"));
  ck_assert_float_eq(show_faders(context.show).master, 1);
}
END_TEST

/// Returns the start of some bytes with one of them changed, in a block of exactly that size.
static char* mangle(const char* const bytes, size_t* const size, unsigned* const seed)
{
  *size = rand_r(seed) % 2 ? *size : 1 + (size_t)rand_r(seed) % *size;
  char* const copy = memcpy(malloc(*size), bytes, *size);
  copy[(size_t)rand_r(seed) % *size] = (char)rand_r(seed);
  return copy;
}

START_TEST(mangled_input_always_gets_a_proper_answer)
{
  unsigned seed = 1;
  for (size_t i = 0; i < 3000; ++i) {
    Request request = post("/api/look", "{\"name\": \"wash\", \"fixture\": \"\xE2\x99\xAF\"}");
    char* const body = mangle(request.body, &request.body_size, &seed);
    request.body = body;
    ck_assert(ask(request) == HTTP_BAD_REQUEST && replied("error"));
    free(body);

    size_t size = sizeof nested_bundle - 1;
    char* const packet = mangle(nested_bundle, &size, &seed);
    error.text[0] = '\0';
    ck_assert(osc_obey(context, (const uint8_t*)packet, size, &error) || error.text[0]);
    free(packet);
  }
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_checked_fixture(tests, start, finish);
  tcase_add_test(tests, a_change_shows_in_the_very_next_state);
  tcase_add_loop_test(tests, presses_that_come_at_once_all_count, 0, 4);
  tcase_add_test(tests, a_fade_takes_the_time_that_was_asked_for);
  tcase_add_test(tests, a_bad_request_is_explained_and_changes_nothing);
  tcase_add_test(tests, only_names_that_no_stranger_controls_are_hosts);
  tcase_add_test(tests, only_the_consoles_own_origin_is_obeyed);
  tcase_add_test(tests, only_the_whole_token_opens_the_page_and_the_api);
  tcase_add_test(tests, an_endpoint_is_loopback_unless_it_says_otherwise);
  tcase_add_test(tests, a_thumbnail_keeps_a_single_lit_pixel);
  tcase_add_test(tests, a_button_acts_when_pressed_and_not_when_released);
  tcase_add_test(tests, a_bundle_is_obeyed_past_a_bad_message);
  tcase_add_test(tests, a_bad_message_changes_nothing);
  tcase_add_test(tests, mangled_input_always_gets_a_proper_answer);
}
