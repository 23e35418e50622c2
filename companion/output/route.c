// SPDX-License-Identifier: ISC

#include "companion/output/route.h"

#include <ifaddrs.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static bool find_interface(const struct in_addr address, char name[const IF_NAMESIZE])
{
  struct ifaddrs* interfaces = NULL;
  if (getifaddrs(&interfaces)) {
    return false;
  }
  name[0] = '\0';
  for (const struct ifaddrs* each = interfaces; each && !name[0]; each = each->ifa_next) {
    struct sockaddr_in own = {0};
    if (each->ifa_addr && each->ifa_addr->sa_family == AF_INET) {
      memcpy(&own, each->ifa_addr, sizeof own);
    }
    if (own.sin_family && own.sin_addr.s_addr == address.s_addr) {
      snprintf(name, IF_NAMESIZE, "%s", each->ifa_name);
    }
  }
  freeifaddrs(interfaces);
  return name[0];
}

bool route_is_local(const struct sockaddr_in* const address)
{
  const in_addr_t number = ntohl(address->sin_addr.s_addr);
  char name[IF_NAMESIZE];
  return number == INADDR_ANY || number >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET ||
         find_interface(address->sin_addr, name);
}

bool route_is_ambiguous(const struct sockaddr_in* const address)
{
  const in_addr_t number = ntohl(address->sin_addr.s_addr);
  return IN_MULTICAST(number) || number == INADDR_BROADCAST;
}

bool route_interface(const struct sockaddr_in* const address, char name[const IF_NAMESIZE])
{
  const int fd = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  if (fd < 0) {
    return false;
  }
  // Connecting a datagram socket only looks the route up, and takes its interface's address.
  const int on = 1;
  struct sockaddr_in own = {0};
  socklen_t size = sizeof own;
  const bool has_route = !setsockopt(fd, SOL_SOCKET, SO_BROADCAST, &on, sizeof on) &&
                         !connect(fd, (const struct sockaddr*)address, sizeof *address) &&
                         !getsockname(fd, (struct sockaddr*)&own, &size);
  close(fd);
  return has_route && find_interface(own.sin_addr, name);
}
