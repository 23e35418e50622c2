// SPDX-License-Identifier: ISC

#include "companion/base/clock.h"
#include "companion/output/link.h"

#include <errno.h>
#include <limits.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <string.h>
#include <sys/socket.h>

static const double connect_seconds = 3;

// Unanswered resends or probes that mean that the peer is gone, not merely slow. The system would
// try for a quarter of an hour, ever more rarely.
enum {
  MAX_UNANSWERED = 4
};

/// Returns 0 with the link's socket connected, or an errno with the link closed.
static int connect_to(Link* const link, const struct addrinfo* const address)
{
  link->fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (link->fd < 0) {
    return errno;
  }
  // With a low-water mark of one byte, "writable" means that all earlier frames have left.
  const int one = 1;
  setsockopt(link->fd, IPPROTO_TCP, TCP_NOTSENT_LOWAT, &one, sizeof one);
  setsockopt(link->fd, IPPROTO_TCP, TCP_NODELAY, &one, sizeof one);

  int code = connect(link->fd, address->ai_addr, address->ai_addrlen) ? errno : 0;
  if (code == EINPROGRESS) {
    code = ETIMEDOUT;
    if (link_await_writable(link, clock_now() + connect_seconds)) {
      socklen_t size = sizeof code;
      getsockopt(link->fd, SOL_SOCKET, SO_ERROR, &code, &size);
    }
  }
  if (code) {
    link_close(link);
  }
  return code;
}

static bool tcp_open(Link* const link, Error* const error)
{
  const Target* const target = link->target;
  struct addrinfo* const addresses =
      link_look_up(target->address, target->port, SOCK_STREAM, error);
  if (!addresses) {
    return false;
  }
  int code = EHOSTUNREACH;
  for (const struct addrinfo* address = addresses; address && code; address = address->ai_next) {
    code = connect_to(link, address);
  }
  freeaddrinfo(addresses);
  return !code ||
         error_set(error, "cannot connect to port %u (%s); start the server, or check the address",
                   target->port, strerror(code));
}

static bool peer_is_gone(const Link* const link)
{
  struct tcp_info info = {0};
  socklen_t size = sizeof info;
  getsockopt(link->fd, IPPROTO_TCP, TCP_INFO, &info, &size);
  return info.tcpi_retransmits >= MAX_UNANSWERED || info.tcpi_probes >= MAX_UNANSWERED;
}

static LinkStatus broken(const int code, Error* const error)
{
  error_set(error, "the connection is lost (%s); check the server", strerror(code));
  return LINK_BROKEN;
}

static LinkStatus tcp_drain(Link* const link, Error* const error)
{
  if (link_is_stopping(link)) {
    // Lag no longer matters. Queued behind a stall, the black still arrives after we have gone.
    const int no_limit = INT_MAX;
    setsockopt(link->fd, IPPROTO_TCP, TCP_NOTSENT_LOWAT, &no_limit, sizeof no_limit);
  }
  const double deadline = clock_now() + LINK_STALL_SECONDS;
  int code = link_flush(link, deadline);
  if (!code && !link_await_writable(link, deadline)) {
    code = EAGAIN;
  }
  if (code != EAGAIN) {
    return code ? broken(code, error) : LINK_FINE;
  }
  if (peer_is_gone(link)) {
    // Or the system would go on sending old frames, which could arrive after newer ones.
    const struct linger discard = {.l_onoff = true};
    setsockopt(link->fd, SOL_SOCKET, SO_LINGER, &discard, sizeof discard);
    return broken(ETIMEDOUT, error);
  }
  error_set(error, "the server has stopped reading; check that it is running");
  return LINK_AILING;
}

static LinkStatus tcp_send(Link* const link, const Message* const message,
                           const uint8_t* const channels, Error* const error)
{
  // Unread replies would turn our close into a reset, which may lose the last frame.
  char replies[4096];
  if (recv(link->fd, replies, sizeof replies, 0) < 0 && errno != EAGAIN) {
    return broken(errno, error);
  }
  if (!link_queue(link, message, channels, error)) {
    return LINK_BROKEN;
  }
  const int code = link_flush(link, clock_now());
  return code && code != EAGAIN ? broken(code, error) : LINK_FINE;
}

const Transport tcp_transport = {
    .open = tcp_open, .drain = tcp_drain, .send = tcp_send, .close = link_close};
