// SPDX-License-Identifier: ISC

#include "companion/output/source_port.h"

#include "companion/output/route.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/filter.h>

bool source_port_suits(const unsigned port, const struct sockaddr_in* const destination)
{
  return ntohs(destination->sin_port) != port || !route_is_local(destination);
}

/// Reads one of the kernel's tables, whose rows start "7: 00000000:1936 00000000:0000": a number,
/// the local address and port, and the peer's.
static bool lists_listener(const char* const path, const unsigned port)
{
  FILE* const table = fopen(path, "re");
  if (!table) {
    return false;
  }
  bool is_found = false;
  char row[256];
  while (!is_found && fgets(row, sizeof row, table)) {
    char local_port[5];
    char peer_port[5];
    is_found = sscanf(row, "%*s %*[^:]:%4s %*[^:]:%4s", local_port, peer_port) == 2 &&
               strtoul(local_port, NULL, 16) == port && !strcmp(peer_port, "0000");
  }
  fclose(table);
  return is_found;
}

bool source_port_has_listener(const unsigned port)
{
  return lists_listener("/proc/self/net/udp", port) || lists_listener("/proc/self/net/udp6", port);
}

/// Nobody reads the socket, and once it is full it has no room for the network's complaints.
static void drop_all_input(const int fd)
{
  struct sock_filter drop = BPF_STMT(BPF_RET | BPF_K, 0);
  const struct sock_fprog filter = {.len = 1, .filter = &drop};
  setsockopt(fd, SOL_SOCKET, SO_ATTACH_FILTER, &filter, sizeof filter);
}

bool source_port_bind(const int fd, const unsigned port, const bool has_listener)
{
  // Bound to a multicast group, a socket still sends from the interface's address, but receives
  // only what is sent to that group. 224.0.0.0 is never assigned to one.
  const struct sockaddr_in address = {
      .sin_family = AF_INET,
      .sin_port = htons((uint16_t)port),
      .sin_addr = {htonl(has_listener ? INADDR_UNSPEC_GROUP : INADDR_ANY)},
  };
  drop_all_input(fd);
  const int on = 1;
  return !setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) &&
         !bind(fd, (const struct sockaddr*)&address, sizeof address);
}
