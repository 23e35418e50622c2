// SPDX-License-Identifier: ISC

// What the console is asked, over HTTP and OSC, in a show that has no outputs.

#include "tests/fuzz/parsers.h"

#include "companion/console/api.h"
#include "companion/control/osc.h"
#include "companion/desk/input_choice.h"
#include "companion/desk/state_file.h"
#include "companion/rig/file/load.h"

#include <stdlib.h>
#include <string.h>

static const char token[] = "0123456789abcdef";

static Show* new_show(void)
{
  Error error;
  Show* const show =
      show_new(rig_from_targets(NULL, 0, &error), (ShowOptions){.unpaced = true}, &error);
  REQUIRE(show != NULL);
  return show;
}

static void end_show(Show* const show)
{
  const float master = show_faders(show).master;
  REQUIRE(master >= 0 && master <= 1);
  show_advance(show, 0.1);
  show_free(show);
}

/// Returns the next line, or null for an empty one.
static const char* next_header(char** const rest)
{
  const char* const line = strsep(rest, "\n");
  return line && *line ? line : NULL;
}

static Request read_request(char* const text, const uint8_t* const bytes, const size_t size)
{
  char* rest = text;
  Request request = {.method = strsep(&rest, "\n")};
  request.path = rest ? strsep(&rest, "\n") : "";
  request.host = next_header(&rest);
  request.origin = next_header(&rest);
  request.authorization = next_header(&rest);
  request.content_type = next_header(&rest);
  request.token = next_header(&rest);
  const size_t head_size = rest ? (size_t)(rest - text) : size;
  request.body = (const char*)bytes + head_size;
  request.body_size = size - head_size;
  return request;
}

static bool ask(Api* const api, const Request* const request)
{
  const Response response = api_answer(api, request);
  REQUIRE(response.body != NULL);
  if (!strcmp(response.content_type, "application/json")) {
    json_t* const json = json_loadb(response.body, response.body_size, 0, NULL);
    REQUIRE(json_is_object(json));
    json_decref(json);
    const bool has_token = request->token || request->authorization;
    REQUIRE(response.status != HTTP_OK || (has_token && request->host));
  }
  free(response.body);
  return response.status == HTTP_OK;
}

/// The input has a line for each text of a Request, in their order, and then the body.
bool take_api_request(const uint8_t* const bytes, const size_t size)
{
  Guard guard;
  Error error;
  REQUIRE(guard_init(&guard, size % 2, token, &error));
  Show* const show = new_show();
  Editor* const editor = editor_new(show, (RigOrigin){.path = "no such folder/rig.ini"});
  Api* const api = api_new((ControlContext){show, NULL}, editor, &guard);
  Desk desk;
  REQUIRE(desk_init(&desk, state_new()));
  api_set_desk(api, &desk);

  char* const text = string_of(bytes, size);
  const Request request = read_request(text, bytes, size);
  const bool is_obeyed = ask(api, &request);
  free(text);

  // Whatever it did, the page can still be drawn.
  REQUIRE(ask(api, &(Request){"GET", "/api/state", "localhost", .token = token}));
  REQUIRE(ask(api, &(Request){"GET", "/api/rig", "localhost", .token = token}));
  bindings_obey(desk.bindings, (ControlContext){show, NULL},
                &(MidiMessage){"<b>\xFF", MESSAGE_CONTROLLER, 1, 7, 1}, &error);
  REQUIRE(ask(api, &(Request){"GET", "/api/midi", "localhost", .token = token}));
  const InputChoice input = input_choice_recall(desk.memory);
  REQUIRE(!*input.device || !strcmp(input.device, "pulse:mixer"));
  api_free(api);
  desk_clear(&desk);
  editor_free(editor);
  end_show(show);
  return is_obeyed;
}

bool take_osc_control(const uint8_t* const bytes, const size_t size)
{
  Show* const show = new_show();
  Error error = {""};
  const bool is_obeyed = osc_obey((ControlContext){show, NULL}, bytes, size, &error);
  end_show(show);
  return is_obeyed || refused(&error);
}
