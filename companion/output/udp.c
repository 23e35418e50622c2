// SPDX-License-Identifier: ISC

#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/output/link.h"
#include "companion/output/route.h"
#include "companion/output/source_port.h"

#include <arpa/inet.h>
#include <errno.h>
#include <math.h>
#include <net/if.h>
#include <netinet/in.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <linux/errqueue.h>

enum {
  BATCH_SIZE = 64, // Packets for one system call.
  MAX_TRIES = 8,   // For one packet: a send also fails to report the fate of an earlier one.
};

// A host refuses about one packet a second, and the search for an absent one takes three seconds.
// Each may follow a keep-alive's wait, so only a longer quiet shows that the device is back.
static const double refused_proof_seconds = 2;
static const double absent_proof_seconds = 5;

// How often the name of a device that does not answer is looked up, in case it has moved.
static const double look_up_seconds = 10;

// The longest that a program which starts to listen on the source port can miss replies to it.
static const double port_check_seconds = 0.1;

typedef struct {
  Packet packets[BATCH_SIZE];
  struct iovec parts[BATCH_SIZE][PACKET_MAX_PARTS];
  struct sockaddr_in groups[BATCH_SIZE];
  struct mmsghdr headers[BATCH_SIZE];
  unsigned count;
} Batch;

static void set_option(const int fd, const int level, const int name, const int value)
{
  setsockopt(fd, level, name, &value, sizeof value);
}

static bool explain(const int code, Error* const error)
{
  switch (code) {
  case ECONNREFUSED:
    return error_set(
        error,
        "nothing listens there; check the protocol and the port, and that the receiver is on");
  case EHOSTUNREACH:
  case EHOSTDOWN:
    return error_set(error, "the host does not answer; check its address, power and network");
  case ENETUNREACH:
    return error_set(error,
                     "no network leads there; connect to one, or for multicast add interface=NAME");
  case EAGAIN:
  case ENOBUFS:
    return error_set(error, "the network does not keep up; check the device, or lower fps=");
  default:
    return error_set(error, "cannot send (%s); check the network and the firewall", strerror(code));
  }
}

static bool choose_interface(const int fd, const char* const name, Error* const error)
{
  if (!name[0]) {
    return true;
  }
  const struct ip_mreqn choice = {.imr_ifindex = (int)if_nametoindex(name)};
  if (!choice.imr_ifindex) {
    return error_set(error, "there is no network interface \"%s\"; `ip link` lists them", name);
  }
  setsockopt(fd, IPPROTO_IP, IP_MULTICAST_IF, &choice, sizeof choice);
  return !setsockopt(fd, SOL_SOCKET, SO_BINDTODEVICE, name, (socklen_t)strlen(name)) ||
         error_set(error, "cannot use the interface %s (%s); leave interface= out", name,
                   strerror(errno));
}

/// Logs a notice, unless it is the same as the last.
static void notify(Link* const link, const Error* const notice)
{
  if (strcmp(notice->text, link->notice.text) != 0) {
    link->notice = *notice;
    log_line("%s %s", link->target->name, notice->text);
  }
}

/// Packets for a whole network take the default route, which is often not where the lights are.
static void name_interface(Link* const link, const struct sockaddr_in* const address)
{
  char name[IF_NAMESIZE];
  if (!link->target->interface[0] && route_is_ambiguous(address) &&
      route_interface(address, name)) {
    Error notice;
    error_set(&notice, "sends on %s; if the lights are on another network, add interface=NAME",
              name);
    notify(link, &notice);
  }
}

static void choose_source_port(Link* const link, const int fd,
                               const struct sockaddr_in* const address)
{
  const unsigned port = link->target->protocol->source_port;
  if (!port || !source_port_suits(port, address)) {
    return;
  }
  link->port_check_time = clock_now() + port_check_seconds;
  link->has_listener = source_port_has_listener(port);
  if (!source_port_bind(fd, port, link->has_listener)) {
    Error notice;
    error_set(&notice,
              "cannot send from UDP port %u, which another program keeps to itself; if the node "
              "stays dark, close that program",
              port);
    notify(link, &notice);
  }
}

/// On success, replaces the link's socket.
static bool connect_to(Link* const link, const struct sockaddr* const address, const socklen_t size,
                       Error* const error)
{
  const int fd = socket(address->sa_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (fd < 0) {
    return explain(errno, error);
  }
  set_option(fd, SOL_SOCKET, SO_BROADCAST, true);
  set_option(fd, SOL_SOCKET, SO_RCVBUF, 0); // The least: one complaint a frame is enough.
  link->port_check_time = INFINITY;
  if (address->sa_family == AF_INET) {
    struct sockaddr_in ipv4;
    memcpy(&ipv4, address, sizeof ipv4);
    set_option(fd, IPPROTO_IP, IP_RECVERR, true);
    choose_source_port(link, fd, &ipv4);
    name_interface(link, &ipv4);
  } else {
    set_option(fd, IPPROTO_IPV6, IPV6_RECVERR, true);
  }
  if (!choose_interface(fd, link->target->interface, error) ||
      (connect(fd, address, size) && !explain(errno, error))) {
    close(fd);
    return false;
  }
  if (link->fd >= 0) {
    close(link->fd);
  }
  link->fd = fd;
  return true;
}

/// Binds the source port anew when another program has started or ceased to listen on it.
static void share_source_port(Link* const link)
{
  if (clock_now() < link->port_check_time) {
    return;
  }
  link->port_check_time = clock_now() + port_check_seconds;
  struct sockaddr_in peer = {0};
  socklen_t size = sizeof peer;
  if (source_port_has_listener(link->target->protocol->source_port) != link->has_listener &&
      !getpeername(link->fd, (struct sockaddr*)&peer, &size)) {
    Error ignored; // The old socket stays in use, and its next send reports the cause.
    connect_to(link, (const struct sockaddr*)&peer, size, &ignored);
  }
}

static struct sockaddr_in group_address(const Link* const link, const uint32_t group)
{
  return (struct sockaddr_in){.sin_family = AF_INET,
                              .sin_port = htons((uint16_t)link->target->port),
                              .sin_addr = {htonl(group)}};
}

/// Most lights speak only IPv4, even if their name has both kinds of address.
static const struct addrinfo* prefer_ipv4(const struct addrinfo* const addresses)
{
  for (const struct addrinfo* address = addresses; address; address = address->ai_next) {
    if (address->ai_family == AF_INET) {
      return address;
    }
  }
  return addresses;
}

static bool udp_open(Link* const link, Error* const error)
{
  const Target* const target = link->target;
  if (!target->address[0]) {
    link->look_up_time = INFINITY; // There is no name to look up again.
    // Each packet names its own group. Connecting to the first shows that there is a route.
    Packet first;
    protocol_sample_packet(target, link->shape, &first);
    const struct sockaddr_in group = group_address(link, first.group);
    return connect_to(link, (const struct sockaddr*)&group, sizeof group, error);
  }

  struct addrinfo* const addresses = link_look_up(target->address, target->port, SOCK_DGRAM, error);
  link->look_up_time = clock_now();
  if (!addresses) {
    return false;
  }
  const struct addrinfo* const address = prefer_ipv4(addresses);
  const bool is_connected = connect_to(link, address->ai_addr, address->ai_addrlen, error);
  freeaddrinfo(addresses);
  return is_connected;
}

/// Empties the queue of what the network said about earlier packets, and notes the last errno.
static void collect_complaints(const Link* const link, int* const complaint)
{
  for (;;) {
    _Alignas(struct cmsghdr) char control[256];
    struct msghdr header = {.msg_control = control, .msg_controllen = sizeof control};
    if (recvmsg(link->fd, &header, MSG_ERRQUEUE) < 0 || !CMSG_FIRSTHDR(&header)) {
      return;
    }
    struct sock_extended_err report;
    memcpy(&report, CMSG_DATA(CMSG_FIRSTHDR(&header)), sizeof report);
    *complaint = (int)report.ee_errno;
  }
}

static void fill_batch(const Link* const link, const Message* const message,
                       const uint8_t* const channels, const size_t first_index, Batch* const batch)
{
  for (batch->count = 0; batch->count < BATCH_SIZE; ++batch->count) {
    const unsigned i = batch->count;
    Packet* const packet = &batch->packets[i];
    packet_clear(packet);
    if (!link->target->protocol->encode(message, first_index + i, packet)) {
      return;
    }
    struct msghdr* const header = &batch->headers[i].msg_hdr;
    *header = (struct msghdr){.msg_iov = batch->parts[i],
                              .msg_iovlen = packet_parts(packet, channels, batch->parts[i])};
    if (!link->target->address[0]) {
      batch->groups[i] = group_address(link, packet->group);
      header->msg_name = &batch->groups[i];
      header->msg_namelen = sizeof batch->groups[i];
    }
  }
}

/// Returns 0 or the errno that stopped it. A complaint does not: the device may be back by now.
static int send_batch(const Link* const link, Batch* const batch, const double deadline,
                      int* const complaint)
{
  unsigned sent = 0;
  unsigned tries = 0;
  while (sent < batch->count) {
    const int count = sendmmsg(link->fd, batch->headers + sent, batch->count - sent, 0);
    if (count > 0) {
      sent += (unsigned)count;
      tries = 0;
      continue;
    }
    const int code = errno;
    if (code == EAGAIN) {
      collect_complaints(link, complaint); // Or they would end the wait at once.
    }
    const bool may_retry = code == EAGAIN
                               ? clock_now() < deadline && link_await_writable(link, deadline)
                               : ++tries < MAX_TRIES;
    if (!may_retry) {
      return code;
    }
  }
  return 0;
}

static LinkStatus udp_send(Link* const link, const Message* const message,
                           const uint8_t* const channels, Error* const error)
{
  share_source_port(link);
  const double deadline = clock_now() + LINK_STALL_SECONDS;
  int complaint = 0;
  int failure = 0;
  Batch batch;
  batch.count = BATCH_SIZE;
  for (size_t index = 0; batch.count == BATCH_SIZE && !failure; index += BATCH_SIZE) {
    fill_batch(link, message, channels, index, &batch);
    failure = send_batch(link, &batch, deadline, &complaint);
  }
  collect_complaints(link, &complaint);
  if (!failure && !complaint) {
    return LINK_FINE;
  }

  explain(complaint ? complaint : failure, error);
  link->proof_seconds = complaint == ECONNREFUSED ? refused_proof_seconds : absent_proof_seconds;
  if (failure && failure != EAGAIN && failure != ENOBUFS && failure != complaint) {
    return LINK_BROKEN; // This machine's own address may have changed.
  }
  if (clock_now() > link->look_up_time + look_up_seconds && !link_is_stopping(link)) {
    Error ignored; // The old address stays in use.
    udp_open(link, &ignored);
  }
  return LINK_AILING;
}

const Transport udp_transport = {.open = udp_open, .send = udp_send, .close = link_close};
