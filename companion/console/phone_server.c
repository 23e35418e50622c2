// SPDX-License-Identifier: ISC

#include "companion/console/phone_server.h"

#include "companion/base/log.h"
#include "wire/ports.h"

#include <string.h>
#include <unistd.h>

// Next to the page's own. A fixed one can be opened in a firewall.
static const uint16_t usual_port = DEFAULT_SEND_PORT + 1;

/// The port stays the same if it can, so that a phone's page finds its way back after a restart.
static int take_port(const uint16_t last_port, Endpoint* const endpoint, Error* const error)
{
  const uint16_t ports[] = {last_port ? last_port : usual_port, usual_port, 0};
  int descriptor = -1;
  for (size_t i = 0; descriptor < 0 && i < sizeof ports / sizeof *ports; ++i) {
    *endpoint = endpoint_everywhere(ports[i]);
    descriptor = endpoint_listen(endpoint, SOCK_STREAM, error);
  }
  return descriptor;
}

static bool start(PhoneServer* const server, const PhonePass* const pass, Error* const error)
{
  server->api = api_new(server->context, server->editor, &pass->guard);
  if (!server->api) {
    return error_set(error, "out of memory");
  }
  api_set_desk(server->api, server->desk);
  Endpoint endpoint;
  const int descriptor = take_port(pass->port, &endpoint, error);
  if (descriptor < 0) {
    return false;
  }
  server->web_server = web_server_start(descriptor, server->api, error);
  close(descriptor);
  if (!server->web_server) {
    return false;
  }
  server->guard = pass->guard;
  const int port = ntohs(endpoint.v4.sin_port);
  if (port != pass->port) {
    memory_amend(server->desk->memory, json_pack("{s{si}}", "phone", "port", port));
  }
  log_line("letting phones in on port %d", port);
  return true;
}

void phone_server_follow(PhoneServer* const server)
{
  const PhonePass pass = phone_pass_recall(server->desk->memory);
  Error error;
  if (strcmp(pass.guard.token, server->guard.token) != 0) {
    phone_server_stop(server);
    if (pass.guard.token[0] && !start(server, &pass, &error)) {
      problems_set(server->desk->problems, SUBJECT_PHONE, "%s", error.text);
      return;
    }
  }
  problems_clear(server->desk->problems, SUBJECT_PHONE);
}

void phone_server_stop(PhoneServer* const server)
{
  web_server_stop(server->web_server);
  api_free(server->api);
  server->web_server = NULL;
  server->api = NULL;
  server->guard = (Guard){0};
}
