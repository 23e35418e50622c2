// SPDX-License-Identifier: ISC

#include "companion/base/clock.h"
#include "companion/base/wait.h"
#include "companion/discover/finders.h"
#include "companion/discover/replies.h"
#include "companion/output/protocols/artnet.h"

#include <arpa/inet.h>
#include <errno.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
  POLL_COUNT = 3, // Wi-Fi loses broadcasts, and a running show may take the first's replies.
  RGB_PIXELS_PER_UNIVERSE = 170,
};

/// Nodes reply to Art-Net's port, wherever the poll came from.
static int open_socket(Error* const error)
{
  const int fd = socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  const int on = 1;
  const struct sockaddr_in any = {.sin_family = AF_INET, .sin_port = htons(ARTNET_PORT)};
  if (fd >= 0 && !setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) &&
      !setsockopt(fd, SOL_SOCKET, SO_BROADCAST, &on, sizeof on) &&
      !bind(fd, (const struct sockaddr*)&any, sizeof any)) {
    return fd;
  }
  error_set(error, "cannot listen on UDP port %d (%s); close the program that uses it", ARTNET_PORT,
            strerror(errno));
  if (fd >= 0) {
    close(fd);
  }
  return -1;
}

static bool can_broadcast(const struct ifaddrs* const interface)
{
  const unsigned wanted = IFF_UP | IFF_BROADCAST;
  return (interface->ifa_flags & wanted) == wanted && interface->ifa_addr &&
         interface->ifa_netmask && interface->ifa_addr->sa_family == AF_INET;
}

/// Worked out from the mask, as an address that was added by hand often has none set.
static struct sockaddr_in broadcast_address(const struct ifaddrs* const interface)
{
  struct sockaddr_in address;
  struct sockaddr_in mask;
  memcpy(&address, interface->ifa_addr, sizeof address);
  memcpy(&mask, interface->ifa_netmask, sizeof mask);
  address.sin_addr.s_addr |= ~mask.sin_addr.s_addr;
  address.sin_port = htons(ARTNET_PORT);
  return address;
}

/// Returns whether any network took the poll.
static bool broadcast_poll(const int fd)
{
  Packet packet;
  packet_clear(&packet);
  artnet_put_header(&packet, ARTNET_POLL);
  packet_put_zeros(&packet, 2); // No further replies, and no diagnostics.

  struct ifaddrs* interfaces = NULL;
  if (getifaddrs(&interfaces)) {
    return false;
  }
  bool is_sent = false;
  for (const struct ifaddrs* interface = interfaces; interface; interface = interface->ifa_next) {
    if (can_broadcast(interface)) {
      const struct sockaddr_in to = broadcast_address(interface);
      is_sent |=
          sendto(fd, packet.head, packet.head_size, 0, (const struct sockaddr*)&to, sizeof to) > 0;
    }
  }
  freeifaddrs(interfaces);
  return is_sent;
}

static void take_reply(const int fd, Discovery* const discovery)
{
  uint8_t bytes[1024];
  struct sockaddr_in sender = {0};
  socklen_t sender_size = sizeof sender;
  const ssize_t size =
      recvfrom(fd, bytes, sizeof bytes, 0, (struct sockaddr*)&sender, &sender_size);
  ArtnetNode node;
  if (size < 0 || !reply_read_artnet(bytes, (size_t)size, &node)) {
    return;
  }
  char host[INET_ADDRSTRLEN];
  inet_ntop(AF_INET, &sender.sin_addr, host, sizeof host);
  for (size_t i = 0; i < node.universe_count; ++i) {
    Device device = {.kind = DEVICE_ARTNET, .is_guess = true};
    snprintf(device.url, sizeof device.url, "artnet://%s?universe=%u&pixels=%d", host,
             node.universes[i], RGB_PIXELS_PER_UNIVERSE);
    snprintf(device.name, sizeof device.name, "%s", node.name);
    discovery_add(discovery, &device);
  }
}

bool find_artnet(const double seconds, Discovery* const discovery, Error* const error)
{
  const int fd = open_socket(error);
  if (fd < 0) {
    return false;
  }
  bool is_sent = true;
  for (int i = 0; i < POLL_COUNT && is_sent; ++i) {
    is_sent = broadcast_poll(fd);
    const double deadline = clock_now() + seconds / POLL_COUNT;
    while (is_sent && clock_now() < deadline && wait_for_descriptor(fd, POLLIN, deadline)) {
      take_reply(fd, discovery);
    }
  }
  close(fd);
  return is_sent || error_set(error, "no network is up; connect to the one that the lights are on");
}
