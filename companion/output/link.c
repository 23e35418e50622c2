// SPDX-License-Identifier: ISC

#include "companion/output/link.h"

#include "companion/base/clock.h"
#include "companion/base/wait.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Long waits are cut into slices, so that they notice a stop.
static const double slice_seconds = 0.05;

bool link_is_stopping(const Link* const link)
{
  return isfinite(link->give_up_time);
}

static bool is_given_up(const Link* const link)
{
  return clock_now() >= link->give_up_time;
}

bool link_await_writable(const Link* const link, const double deadline)
{
  do {
    if (wait_for_descriptor(link->fd, POLLOUT, fmin(deadline, clock_now() + slice_seconds))) {
      return true;
    }
  } while (clock_now() < deadline && !is_given_up(link));
  return false;
}

bool link_sleep_until(const Link* const link, const double time)
{
  while (clock_now() < time) {
    if (is_given_up(link)) {
      return false;
    }
    clock_sleep_until(fmin(time, clock_now() + slice_seconds));
  }
  return true;
}

struct addrinfo* link_look_up(const char* const host, const unsigned port, const int socket_type,
                              Error* const error)
{
  char service[16];
  snprintf(service, sizeof service, "%u", port);
  const struct addrinfo hints = {.ai_flags = AI_NUMERICSERV, .ai_socktype = socket_type};
  struct addrinfo* addresses = NULL;
  const int status = getaddrinfo(host, service, &hints, &addresses);
  if (status) {
    error_set(error, "unknown host \"%.60s\" (%s); check the name, or use the device's IP address",
              host, gai_strerror(status));
    return NULL;
  }
  return addresses;
}

bool link_queue(Link* const link, const Message* const message, const uint8_t* const channels,
                Error* const error)
{
  Packet packet;
  packet_clear(&packet);
  link->target->protocol->encode(message, 0, &packet);
  if (!link->bytes) {
    link->bytes = malloc(packet_size(&packet));
  }
  if (!link->bytes) {
    return error_set(error, "out of memory");
  }

  struct iovec parts[PACKET_MAX_PARTS];
  const size_t part_count = packet_parts(&packet, channels, parts);
  link->byte_count = 0;
  link->bytes_sent = 0;
  for (size_t i = 0; i < part_count; ++i) {
    memcpy(link->bytes + link->byte_count, parts[i].iov_base, parts[i].iov_len);
    link->byte_count += parts[i].iov_len;
  }
  uint8_t* const copied = link->bytes + packet.head_size;
  for (size_t i = 0; packet.filter && i < packet.channel_count; ++i) {
    copied[i] = packet.filter(copied[i]);
  }
  return true;
}

int link_flush(Link* const link, const double deadline)
{
  while (link->bytes_sent < link->byte_count) {
    // An output's thread blocks every signal, so a closed socket raises no SIGPIPE here.
    const ssize_t count =
        write(link->fd, link->bytes + link->bytes_sent, link->byte_count - link->bytes_sent);
    if (count > 0) {
      link->bytes_sent += (size_t)count;
    } else if (count < 0 && errno != EAGAIN) {
      return errno;
    } else if (clock_now() >= deadline || !link_await_writable(link, deadline)) {
      return EAGAIN;
    }
  }
  return 0;
}

void link_close(Link* const link)
{
  close(link->fd);
  free(link->bytes);
  link->fd = -1;
  link->bytes = NULL;
  link->byte_count = 0;
  link->bytes_sent = 0;
}
