// SPDX-License-Identifier: ISC

#ifndef TESTS_PLUGIN_LISTENER_H
#define TESTS_PLUGIN_LISTENER_H

#include "wire/frame_osc.h"

/// A UDP socket on a free port of 127.0.0.1.
typedef struct {
  int socket;
  uint16_t port;
} Listener;

Listener listener_open(void);

/// Returns whether a message came in time. Fails the test if it is not a frame.
bool listener_poll(const Listener* listener, int timeout_ms, FrameMessage* message);

/// Returns the next message that is, or is not, a goodbye. Fails the test if none comes.
FrameMessage listener_await(const Listener* listener, bool goodbye);

#endif
