// SPDX-License-Identifier: ISC

#include "companion/console/console.h"

#include "companion/base/log.h"
#include "companion/console/web_server.h"
#include "companion/control/endpoint.h"
#include "companion/control/osc_server.h"

#include <stdlib.h>
#include <unistd.h>

// Not a flag, which every user of the machine could read in the list of processes.
static const char token_variable[] = "CHORDLIGHT_TOKEN";

enum {
  MAX_URLS = 8
};

typedef struct {
  Endpoint endpoint;
  int descriptor; ///< -1 if it was not asked for.
} ServerSocket;

struct Console {
  ServerSocket web;
  ServerSocket osc;
  Guard guard;
  Desk* desk; ///< Or null.
  Api* api;
  WebServer* web_server;
  OscServer* osc_server;
};

static bool open_server(ServerSocket* const server, const char* const text, const int type,
                        Error* const error)
{
  if (endpoint_parse(text, &server->endpoint, error)) {
    server->descriptor = endpoint_listen(&server->endpoint, type, error);
  }
  return server->descriptor >= 0;
}

static void close_door(const ServerSocket* const server)
{
  if (server->descriptor >= 0) {
    close(server->descriptor);
  }
}

static bool open_web(Console* const console, const char* const text, Error* const error)
{
  if (!open_server(&console->web, text, SOCK_STREAM, error)) {
    return error_locate(error, "--web");
  }
  const bool is_loopback = endpoint_is_loopback(&console->web.endpoint);
  return guard_init(&console->guard, is_loopback, getenv(token_variable), error) ||
         error_locate(error, "%s", token_variable);
}

static bool open_osc(Console* const console, const char* const text, Error* const error)
{
  return open_server(&console->osc, text, SOCK_DGRAM, error) || error_locate(error, "--osc");
}

Console* console_new(const char* const web, const char* const osc, Error* const error)
{
  Console* const console = malloc(sizeof(Console));
  if (!console) {
    error_set(error, "out of memory");
    return NULL;
  }
  *console = (Console){.web.descriptor = -1, .osc.descriptor = -1};
  if ((web && !open_web(console, web, error)) || (osc && !open_osc(console, osc, error))) {
    console_free(console);
    return NULL;
  }
  return console;
}

void console_set_desk(Console* const console, Desk* const desk)
{
  console->desk = desk;
}

void console_url(const Console* const console, char url[const CONSOLE_URL_SIZE])
{
  Endpoint reachable;
  endpoint_expand(&console->web.endpoint, &reachable, 1);
  guard_url(&console->guard, &reachable, url);
}

static void announce_web(const Console* const console)
{
  Endpoint reachable[MAX_URLS];
  const size_t count = endpoint_expand(&console->web.endpoint, reachable, MAX_URLS);
  for (size_t i = 0; i < count; ++i) {
    char url[CONSOLE_URL_SIZE];
    guard_url(&console->guard, &reachable[i], url);
    log_line("the console is at %s", url);
  }
}

static bool start_web(Console* const console, const ControlContext context, Editor* const editor,
                      Error* const error)
{
  console->api = api_new(context, editor, &console->guard);
  if (!console->api) {
    return error_set(error, "out of memory");
  }
  api_set_desk(console->api, console->desk);
  console->web_server = web_server_start(console->web.descriptor, console->api, error);
  if (console->web_server) {
    announce_web(console);
  }
  return console->web_server;
}

static bool start_osc(Console* const console, const ControlContext context, Error* const error)
{
  console->osc_server = osc_server_start(console->osc.descriptor, context, error);
  if (console->osc_server) {
    char place[ENDPOINT_TEXT_SIZE];
    endpoint_describe(&console->osc.endpoint, place);
    const bool is_loopback = endpoint_is_loopback(&console->osc.endpoint);
    log_line("taking OSC controls at %s%s", place,
             is_loopback ? "" : ", from anyone who can reach it");
  }
  return console->osc_server;
}

bool console_start(Console* const console, const ControlContext context, Editor* const editor,
                   Error* const error)
{
  return (console->web.descriptor < 0 || start_web(console, context, editor, error)) &&
         (console->osc.descriptor < 0 || start_osc(console, context, error));
}

void console_free(Console* const console)
{
  if (!console) {
    return;
  }
  web_server_stop(console->web_server);
  osc_server_stop(console->osc_server);
  api_free(console->api);
  close_door(&console->web);
  close_door(&console->osc);
  free(console);
}
