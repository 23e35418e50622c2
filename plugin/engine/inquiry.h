// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_INQUIRY_H
#define PLUGIN_ENGINE_INQUIRY_H

#include "plugin/engine/triple_buffer.h"
#include "wire/contact.h"

/// Asks the companion for its status, in rounds. All but inquiry_report() is the sender thread's.
typedef struct {
  double due_seconds; ///< When the round ends.
  unsigned silent_rounds;
  bool has_question; ///< The next frame is to ask.
  bool was_refused;  ///< The kernel has said in this round that nothing listens.
  TripleBuffer buffer;
  ContactReport reports[TRIPLE_BUFFER_SLOTS];
} Inquiry;

/// Sets up an inquiry that is all zeros.
void inquiry_init(Inquiry* inquiry);

/// If a round is over, reports what came to a connected socket in it, and starts the next.
void inquiry_follow(Inquiry* inquiry, int socket, double now_seconds);

/// Reports that no frames are sent.
void inquiry_rest(Inquiry* inquiry);

/// Returns the newest report, valid until the next call. For one other thread, and real-time safe.
const ContactReport* inquiry_report(Inquiry* inquiry);

#endif
