// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_ENDPOINT_H
#define COMPANION_CONTROL_ENDPOINT_H

#include "companion/base/error.h"

#include <netinet/in.h>

/// An IP address and a port.
typedef union {
  struct sockaddr any;
  struct sockaddr_in v4;
  struct sockaddr_in6 v6;
} Endpoint;

enum {
  ENDPOINT_TEXT_SIZE = 64
};

/// Reads "[ADDRESS:]PORT". The address is loopback if it is left out.
bool endpoint_parse(const char* text, Endpoint* endpoint, Error* error);

/// Reads "localhost", an IPv4 address, or an IPv6 address in brackets. It looks no name up.
bool endpoint_parse_address(const char* text, Endpoint* endpoint);

/// Returns a port on every IPv4 address of the machine.
Endpoint endpoint_everywhere(uint16_t port);

/// Returns whether only this machine can reach an endpoint.
bool endpoint_is_loopback(const Endpoint* endpoint);

/// Writes "ADDRESS:PORT" as it stands in a URL.
void endpoint_describe(const Endpoint* endpoint, char text[ENDPOINT_TEXT_SIZE]);

/// Returns a SOCK_STREAM or SOCK_DGRAM socket that listens there and never blocks, or -1.
/// A port of 0 is replaced by the one that the system chose.
int endpoint_listen(Endpoint* endpoint, int type, Error* error);

/// Lists where to reach an endpoint: at itself, or at each address that 0.0.0.0 or [::] stands for.
/// Returns how many there are, from 1 to `room`.
size_t endpoint_expand(const Endpoint* endpoint, Endpoint* reachable, size_t room);

#endif
