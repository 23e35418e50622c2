// SPDX-License-Identifier: ISC

#include "tests/plugin/listener.h"

#include <check.h>

#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>

enum {
  PATIENCE_MS = 30000
};

Listener listener_open(void)
{
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  const int fd = socket(AF_INET, SOCK_DGRAM, 0);
  ck_assert_int_eq(bind(fd, (void*)&address, size), 0);
  ck_assert_int_eq(getsockname(fd, (void*)&address, &size), 0);
  return (Listener){fd, ntohs(address.sin_port)};
}

bool listener_poll(const Listener* const listener, const int timeout_ms,
                   FrameMessage* const message)
{
  if (poll(&(struct pollfd){listener->socket, POLLIN, 0}, 1, timeout_ms) != 1) {
    return false;
  }
  uint8_t packet[2 * FRAME_OSC_SIZE];
  ck_assert_int_eq(recv(listener->socket, packet, sizeof packet, 0), FRAME_OSC_SIZE);
  ck_assert(frame_osc_decode(packet, FRAME_OSC_SIZE, message));
  return true;
}

FrameMessage listener_await(const Listener* const listener, const bool goodbye)
{
  FrameMessage message = {0};
  do {
    ck_assert(listener_poll(listener, PATIENCE_MS, &message));
  } while (message.goodbye != goodbye);
  return message;
}
