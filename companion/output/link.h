// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_LINK_H
#define COMPANION_OUTPUT_LINK_H

// What the transports share.

#include "companion/output/transport.h"

#include <netdb.h>

/// A device that takes nothing for this long is reported.
#define LINK_STALL_SECONDS 1.0

/// Returns whether the output has been stopped.
bool link_is_stopping(const Link* link);

/// Waits until the descriptor can be written or has an error. False if the deadline comes first.
bool link_await_writable(const Link* link, double deadline);

/// Sleeps until a time. False if the link was given up first.
bool link_sleep_until(const Link* link, double time);

/// Returns the addresses of a host, for freeaddrinfo(), or null.
struct addrinfo* link_look_up(const char* host, unsigned port, int socket_type, Error* error);

/// Makes a message's one packet the frame on its way. False if memory is out.
bool link_queue(Link* link, const Message* message, const uint8_t* channels, Error* error);

/// Hands the rest of that frame to the system. Returns 0, EAGAIN past the deadline, or an errno.
int link_flush(Link* link, double deadline);

/// Closes the descriptor and forgets the frame on its way.
void link_close(Link* link);

#endif
