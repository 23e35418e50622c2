// SPDX-License-Identifier: ISC

#include "companion/control/endpoint.h"

#include "companion/base/parse.h"

#include <arpa/inet.h>
#include <errno.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool is_v4(const Endpoint* const endpoint)
{
  return endpoint->any.sa_family == AF_INET;
}

static socklen_t size_of(const Endpoint* const endpoint)
{
  return is_v4(endpoint) ? sizeof endpoint->v4 : sizeof endpoint->v6;
}

static uint16_t port_of(const Endpoint* const endpoint)
{
  return ntohs(is_v4(endpoint) ? endpoint->v4.sin_port : endpoint->v6.sin6_port);
}

static void set_port(Endpoint* const endpoint, const uint16_t port)
{
  *(is_v4(endpoint) ? &endpoint->v4.sin_port : &endpoint->v6.sin6_port) = htons(port);
}

bool endpoint_parse_address(const char* const text, Endpoint* const endpoint)
{
  const size_t length = strlen(text);
  if (length > 2 && length < ENDPOINT_TEXT_SIZE && text[0] == '[' && text[length - 1] == ']') {
    char bare[ENDPOINT_TEXT_SIZE] = "";
    memcpy(bare, text + 1, length - 2);
    *endpoint = (Endpoint){.v6.sin6_family = AF_INET6};
    return inet_pton(AF_INET6, bare, &endpoint->v6.sin6_addr) == 1;
  }
  *endpoint = (Endpoint){.v4.sin_family = AF_INET};
  const char* const dotted = strcasecmp(text, "localhost") ? text : "127.0.0.1";
  return inet_pton(AF_INET, dotted, &endpoint->v4.sin_addr) == 1;
}

bool endpoint_parse(const char* const text, Endpoint* const endpoint, Error* const error)
{
  char address[ENDPOINT_TEXT_SIZE] = "localhost";
  const char* const colon = strrchr(text, ':');
  if (colon) {
    snprintf(address, sizeof address, "%.*s", (int)(colon - text), text);
  }
  if (!endpoint_parse_address(address, endpoint)) {
    return error_set(error,
                     "\"%s\" is no IP address; give one of this machine's (IPv6 in brackets), "
                     "or 0.0.0.0 for all",
                     address);
  }
  long port = 0;
  if (!parse_integer(colon ? colon + 1 : text, 0, UINT16_MAX, &port, error)) {
    return error_locate(error, "the port");
  }
  set_port(endpoint, (uint16_t)port);
  return true;
}

Endpoint endpoint_everywhere(const uint16_t port)
{
  return (Endpoint){.v4 = {.sin_family = AF_INET, .sin_port = htons(port)}};
}

bool endpoint_is_loopback(const Endpoint* const endpoint)
{
  return is_v4(endpoint) ? ntohl(endpoint->v4.sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET
                         : IN6_IS_ADDR_LOOPBACK(&endpoint->v6.sin6_addr);
}

void endpoint_describe(const Endpoint* const endpoint, char text[ENDPOINT_TEXT_SIZE])
{
  char address[INET6_ADDRSTRLEN] = "";
  if (is_v4(endpoint)) {
    inet_ntop(AF_INET, &endpoint->v4.sin_addr, address, sizeof address);
    snprintf(text, ENDPOINT_TEXT_SIZE, "%s:%u", address, port_of(endpoint));
  } else {
    inet_ntop(AF_INET6, &endpoint->v6.sin6_addr, address, sizeof address);
    snprintf(text, ENDPOINT_TEXT_SIZE, "[%s]:%u", address, port_of(endpoint));
  }
}

static void explain(const int code, const Endpoint* const endpoint, Error* const error)
{
  char place[ENDPOINT_TEXT_SIZE];
  endpoint_describe(endpoint, place);
  if (code == EADDRINUSE) {
    error_set(error, "%s is in use; stop the program that has it, or choose another port", place);
  } else {
    error_set(error, "cannot listen on %s: %s; choose %s", place, strerror(code),
              code == EACCES ? "a port above 1023" : "an address of this machine");
  }
}

static bool attach(const int descriptor, Endpoint* const endpoint, const int type)
{
  // Lets a restart take its TCP port back at once. Over UDP, it would let two programs share one.
  const int reuses = type == SOCK_STREAM;
  socklen_t size = size_of(endpoint);
  return !setsockopt(descriptor, SOL_SOCKET, SO_REUSEADDR, &reuses, sizeof reuses) &&
         !bind(descriptor, &endpoint->any, size) &&
         (type != SOCK_STREAM || !listen(descriptor, SOMAXCONN)) &&
         !getsockname(descriptor, &endpoint->any, &size);
}

int endpoint_listen(Endpoint* const endpoint, const int type, Error* const error)
{
  const int descriptor = socket(endpoint->any.sa_family, type | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (descriptor >= 0 && attach(descriptor, endpoint, type)) {
    return descriptor;
  }
  explain(errno, endpoint, error);
  if (descriptor >= 0) {
    close(descriptor);
  }
  return -1;
}

static bool is_wildcard(const Endpoint* const endpoint)
{
  return is_v4(endpoint) ? endpoint->v4.sin_addr.s_addr == INADDR_ANY
                         : IN6_IS_ADDR_UNSPECIFIED(&endpoint->v6.sin6_addr);
}

/// Reads an interface's address, if a browser on another machine could reach `wildcard` by it.
static bool read_interface(const struct ifaddrs* const interface, const Endpoint* const wildcard,
                           Endpoint* const found)
{
  const struct sockaddr* const address = interface->ifa_addr;
  if (!address || !(interface->ifa_flags & IFF_UP) ||
      (address->sa_family != AF_INET && address->sa_family != wildcard->any.sa_family)) {
    return false;
  }
  found->any.sa_family = address->sa_family;
  memcpy(found, address, size_of(found));
  set_port(found, port_of(wildcard));
  return !endpoint_is_loopback(found) &&
         (is_v4(found) || !IN6_IS_ADDR_LINKLOCAL(&found->v6.sin6_addr));
}

size_t endpoint_expand(const Endpoint* const endpoint, Endpoint* const reachable, const size_t room)
{
  struct ifaddrs* interfaces = NULL;
  if (!is_wildcard(endpoint) || getifaddrs(&interfaces)) {
    *reachable = *endpoint;
    return 1;
  }
  size_t count = 0;
  for (const struct ifaddrs* each = interfaces; each && count < room; each = each->ifa_next) {
    count += read_interface(each, endpoint, &reachable[count]);
  }
  freeifaddrs(interfaces);
  if (count) {
    return count;
  }
  endpoint_parse_address("localhost", reachable);
  set_port(reachable, port_of(endpoint));
  return 1;
}
