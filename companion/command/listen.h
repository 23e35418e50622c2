// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_LISTEN_H
#define COMPANION_COMMAND_LISTEN_H

#include "companion/show/show.h"

/// Takes the frames of plugins in other hosts to a show. For one thread.
typedef struct Listener Listener;

/// Takes a UDP port. The address must outlive the listener. Returns null on failure.
Listener* listener_open(const char* address, long port, Error* error);

/// Closes a listener, which may be null.
void listener_close(Listener* listener);

/// Waits a moment for frames, and shows them. Returns false if the program is to stop.
bool listener_step(Listener* listener, Show* show);

/// Returns whether any plugin is sending.
bool listener_has_source(const Listener* listener);

#endif
