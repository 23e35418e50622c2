// SPDX-License-Identifier: ISC

// Art-Net: an ArtDmx for each universe, and then perhaps an ArtSync.

#include "companion/output/protocols/artnet.h"
#include "companion/output/capacity.h"
#include "companion/output/protocol.h"
#include "companion/output/transport.h"

enum {
  VERSION = 14,
  SEQUENCE_COUNT = 255, // From 1, as 0 means "not in use".
};

void artnet_put_header(Packet* const packet, const ArtnetOpcode opcode)
{
  packet_put(packet, ARTNET_ID, sizeof ARTNET_ID);
  packet_put16_le(packet, opcode);
  packet_put16(packet, VERSION);
}

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  const Target* const target = message->target;
  const size_t total = message->shape.channel_count;
  const size_t universe_size = target_universe_size(target, message->shape);
  if (packet_take_piece(packet, total, universe_size, index)) {
    packet->padding = packet->channel_count % 2; // The length must be even.
    artnet_put_header(packet, ARTNET_DMX);
    packet_put8(packet, message->number % SEQUENCE_COUNT + 1);
    packet_put8(packet, 0); // The physical input.
    packet_put16_le(packet, target->universe + index);
    packet_put16(packet, packet->channel_count + packet->padding);
    return true;
  }
  if (target->sync && index == packet_piece_count(total, universe_size)) {
    artnet_put_header(packet, ARTNET_SYNC);
    packet_put_zeros(packet, 2);
    return true;
  }
  return false;
}

const Protocol artnet_protocol = {
    .scheme = "artnet",
    .name = "Art-Net",
    .payload = PAYLOAD_DMX,
    .transport = &udp_transport,
    .encode = encode,
    .options = OPTION_UNIVERSE | OPTION_UNIVERSE_SIZE | OPTION_SYNC | OPTION_INTERFACE,
    .defaults = {.port = ARTNET_PORT},
    .max_universe = 32767,
    .source_port = ARTNET_PORT,
};
