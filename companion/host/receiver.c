// SPDX-License-Identifier: ISC

#include "companion/host/receiver.h"

#include "wire/frame_osc.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

// A later release's frames may be longer.
enum {
  MAX_PACKET_SIZE = 8192
};

// Room for many instances that all send within one period of their host.
static const int socket_buffer_bytes = 1 << 20;

static bool explain(const int code, const char* const address, const unsigned port,
                    Error* const error)
{
  if (code == EADDRINUSE) {
    return error_set(error,
                     "UDP port %u is in use; stop the other listener or quit the console, "
                     "or change both --port and the plugin's send_port",
                     port);
  }
  return error_set(error, "cannot listen on %s port %u: %s; change --%s", address, port,
                   strerror(code), code == EACCES ? "port" : "bind");
}

int receiver_open(const char* const address, const unsigned port, Error* const error)
{
  char service[16];
  snprintf(service, sizeof service, "%u", port);
  const struct addrinfo hints = {.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_DGRAM};
  struct addrinfo* place = NULL;
  if (getaddrinfo(address, service, &hints, &place)) {
    error_set(error, "\"%s\" is no IP address; give one of this machine's, or 0.0.0.0 for all",
              address);
    return -1;
  }

  const int descriptor = socket(place->ai_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  const bool is_bound = descriptor >= 0 && !bind(descriptor, place->ai_addr, place->ai_addrlen);
  const int code = errno;
  freeaddrinfo(place);
  if (!is_bound) {
    if (descriptor >= 0) {
      close(descriptor);
    }
    explain(code, address, port, error);
    return -1;
  }
  setsockopt(descriptor, SOL_SOCKET, SO_RCVBUF, &socket_buffer_bytes, sizeof socket_buffer_bytes);
  return descriptor;
}

/// The plugin is always on this machine. Answers to others could be aimed at anyone.
static bool may_be_answered(const char* const host)
{
  return !strcmp(host, "127.0.0.1") || !strcmp(host, "::ffff:127.0.0.1");
}

Received receiver_read(const int descriptor, FrameOrigin* const origin,
                       ChordlightFrame* const frame)
{
  uint8_t packet[MAX_PACKET_SIZE];
  struct sockaddr_storage from;
  socklen_t from_size = sizeof from;
  const ssize_t size =
      recvfrom(descriptor, packet, sizeof packet, 0, (struct sockaddr*)&from, &from_size);
  if (size < 0) {
    return RECEIVED_NOTHING;
  }

  char host[64] = "";
  char service[6] = "";
  getnameinfo((struct sockaddr*)&from, from_size, host, sizeof host, service, sizeof service,
              NI_NUMERICHOST | NI_NUMERICSERV);
  *origin = (FrameOrigin){0};
  snprintf(origin->name, sizeof origin->name, "%s:%s", host, service);

  FrameMessage message;
  if (!frame_osc_decode(packet, (size_t)size, &message)) {
    return RECEIVED_JUNK;
  }
  origin->token = message.token;
  origin->lacks_energy = message.lacks_energy;
  if (message.wants_status && may_be_answered(host)) {
    origin->answer_port = (uint16_t)strtoul(service, NULL, 10);
  }
  *frame = message.frame;
  return RECEIVED_FRAME;
}

void receiver_answer(const int descriptor, const FrameOrigin* const origin,
                     const CompanionStatus* const status)
{
  const struct sockaddr_in address = {
      .sin_family = AF_INET,
      .sin_port = htons(origin->answer_port),
      .sin_addr = {htonl(INADDR_LOOPBACK)},
  };
  uint8_t packet[STATUS_OSC_MAX_SIZE];
  const size_t size = status_osc_encode(status, packet);
  sendto(descriptor, packet, size, 0, (const void*)&address, sizeof address);
}
