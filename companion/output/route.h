// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_ROUTE_H
#define COMPANION_OUTPUT_ROUTE_H

// What the system's routes make of an IPv4 address. None of these sends a packet.

#include <net/if.h>
#include <netinet/in.h>
#include <stdbool.h>

/// Returns whether an address is one of this machine's own.
bool route_is_local(const struct sockaddr_in* address);

/// Returns whether every network has this address: a multicast group, or 255.255.255.255.
bool route_is_ambiguous(const struct sockaddr_in* address);

/// Names the interface that leads to an address. False if there is none, or it has no address.
bool route_interface(const struct sockaddr_in* address, char name[IF_NAMESIZE]);

#endif
