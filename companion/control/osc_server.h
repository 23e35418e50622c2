// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_OSC_SERVER_H
#define COMPANION_CONTROL_OSC_SERVER_H

#include "companion/control/controls.h"

/// A thread that obeys the datagrams of a socket, and logs those that it cannot.
typedef struct OscServer OscServer;

/// Starts to serve a socket that never blocks, which stays the caller's. Returns null on failure.
OscServer* osc_server_start(int descriptor, ControlContext context, Error* error);

/// Stops and frees a server, which may be null.
void osc_server_stop(OscServer* server);

#endif
