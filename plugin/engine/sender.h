// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_SENDER_H
#define PLUGIN_ENGINE_SENDER_H

#include "wire/contact.h"

#include <chordlight/frame.h>

#include <stdint.h>

/**
   A thread that sends frames as OSC to a UDP port of 127.0.0.1, and nowhere else.

   It sends them at the pace of the music, and only while the host plays in real time. Before it
   falls silent, or leaves a port or a source ID, it says goodbye there with a dark frame.
*/
typedef struct Sender Sender;

/// The port that means "do not send".
enum {
  SENDER_NO_PORT = 0
};

/// Makes a sender that is stopped and has no port, or returns null if memory is short.
Sender* sender_new(double rate_hz);

/// Stops and frees a sender, which may be null.
void sender_free(Sender* sender);

/// Starts the thread afresh, at position 0. If the system has no thread to spare, nothing is sent.
void sender_start(Sender* sender);

/// Ends the thread and closes its socket, unless it is stopped.
void sender_stop(Sender* sender);

/// Chooses where frames go. Real-time safe.
void sender_set_port(Sender* sender, uint16_t port);

/// Hands over the next frame, even while there is no port to send it to. Real-time safe.
void sender_post(Sender* sender, const ChordlightFrame* frame);

/// Returns what has become of the frames, valid until the next call. Real-time safe.
const ContactReport* sender_report(Sender* sender);

#endif
