// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_SOURCE_PORT_H
#define COMPANION_OUTPUT_SOURCE_PORT_H

// Sends from a fixed UDP port, without taking packets from other programs that listen on it.

#include <netinet/in.h>
#include <stdbool.h>

/// Returns false if the packets are for that very port of this machine, which must stay free for
/// their receiver.
bool source_port_suits(unsigned port, const struct sockaddr_in* destination);

/// Returns whether some socket on this machine takes packets for the port from any sender.
bool source_port_has_listener(unsigned port);

/// Binds a socket that is about to be connected. False if a listener does not share the port.
///
/// A connected socket gets all that its peer sends to the port, ahead of any listener. So beside a
/// listener it is bound to receive nothing, and then does not learn that its peer is absent either.
bool source_port_bind(int fd, unsigned port, bool has_listener);

#endif
