// SPDX-License-Identifier: ISC

#ifndef COMPANION_HOST_RECEIVER_H
#define COMPANION_HOST_RECEIVER_H

#include "companion/base/error.h"
#include "companion/host/origin.h"
#include "wire/status_osc.h"

#include <chordlight/frame.h>

typedef enum {
  RECEIVED_NOTHING, ///< No datagram waits.
  RECEIVED_FRAME,
  RECEIVED_JUNK, ///< A datagram that is no frame. Only the sender's name is set.
} Received;

/// Returns a UDP socket on an address of this machine, which never blocks, or -1.
int receiver_open(const char* address, unsigned port, Error* error);

/// Takes one datagram from such a socket.
Received receiver_read(int descriptor, FrameOrigin* origin, ChordlightFrame* frame);

/// Answers a sender that has an answer port. If that fails, the sender soon asks again.
void receiver_answer(int descriptor, const FrameOrigin* origin, const CompanionStatus* status);

#endif
