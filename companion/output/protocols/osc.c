// SPDX-License-Identifier: ISC

// The frame as the plugin sends it, for other software or for `listen` on another machine.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"
#include "wire/frame_osc.h"
#include "wire/ports.h"

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  // Silence from before any source was heard would show up as a source of its own.
  const bool is_from_nobody = !message->frame->source_id && !message->frame->note_count;
  if (index > 0 || is_from_nobody) {
    return false;
  }
  // With its old number, a repeated frame would be dropped as a duplicate and keep nothing alive.
  FrameMessage numbered = {
      .token = message->token, .goodbye = message->is_termination, .frame = *message->frame};
  numbered.frame.sequence = (uint32_t)message->number;

  uint8_t bytes[FRAME_OSC_SIZE];
  frame_osc_encode(&numbered, bytes);
  packet_put(packet, bytes, sizeof bytes);
  return true;
}

const Protocol osc_protocol = {
    .scheme = "osc",
    .name = "OSC",
    .payload = PAYLOAD_FRAME,
    .transport = &udp_transport,
    .encode = encode,
    .defaults = {.port = DEFAULT_SEND_PORT},
    .has_termination = true,
};
