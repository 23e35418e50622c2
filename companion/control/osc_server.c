// SPDX-License-Identifier: ISC

#include "companion/control/osc_server.h"

#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/base/utf8.h"
#include "companion/base/wait.h"
#include "companion/control/osc.h"

#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/socket.h>

// A fader with a wrong address would otherwise fill the log.
static const double complaint_seconds = 1;

// How long the thread may take to notice that it is to stop.
static const double stop_seconds = 0.1;

struct OscServer {
  int descriptor;
  ControlContext context;
  pthread_t thread;
  atomic_bool is_stopping;
  double next_complaint_seconds;
};

static void complain(OscServer* const server, const Error* const error)
{
  if (clock_now() >= server->next_complaint_seconds) {
    char printable[sizeof error->text];
    utf8_copy_printable(printable, sizeof printable, error->text);
    log_line("OSC: %s", printable);
    server->next_complaint_seconds = clock_now() + complaint_seconds;
  }
}

static void* serve(void* const context)
{
  OscServer* const server = context;
  while (!server->is_stopping) {
    wait_for_descriptor(server->descriptor, POLLIN, clock_now() + stop_seconds);
    uint8_t packet[OSC_MAX_PACKET_SIZE + 1];
    const ssize_t size = recv(server->descriptor, packet, sizeof packet, 0);
    Error error;
    if (size > 0 && !osc_obey(server->context, packet, (size_t)size, &error)) {
      complain(server, &error);
    }
  }
  return NULL;
}

OscServer* osc_server_start(const int descriptor, const ControlContext context, Error* const error)
{
  OscServer* const server = malloc(sizeof(OscServer));
  if (!server) {
    error_set(error, "out of memory");
    return NULL;
  }
  *server = (OscServer){.descriptor = descriptor, .context = context};
  if (pthread_create(&server->thread, NULL, serve, server)) {
    free(server);
    error_set(error, "cannot start a thread; close other programs");
    return NULL;
  }
  return server;
}

void osc_server_stop(OscServer* const server)
{
  if (server) {
    server->is_stopping = true;
    pthread_join(server->thread, NULL);
    free(server);
  }
}
