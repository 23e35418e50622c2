// SPDX-License-Identifier: ISC

// Streaming ACN (ANSI E1.31): three nested layers around each universe.

#include "companion/output/capacity.h"
#include "companion/output/protocol.h"
#include "companion/output/transport.h"

enum {
  DATA_HEAD_SIZE = 126,
  SYNC_SIZE = 49,
  DISCOVERY_HEAD_SIZE = 120,
  SOURCE_NAME_SIZE = 64,

  DISCOVERY_UNIVERSE = 64214,
  UNIVERSES_PER_PAGE = 512,

  LAYER_FLAGS = 0x7000,
  ROOT_DATA = 4,
  ROOT_EXTENDED = 8,
  FRAMING_SYNC = 1,
  FRAMING_DATA = 2,
  FRAMING_DISCOVERY = 2,
  DISCOVERY_UNIVERSE_LIST = 1,
  DMP_SET_PROPERTY = 2,
  DMP_BYTE_RANGE = 0xA1,
  STREAM_TERMINATED = 0x40,
};

static const char source_name[SOURCE_NAME_SIZE] = "chordlight";

/// Returns 239.255.high.low of the universe.
static uint32_t group_of(const size_t universe)
{
  return 0xEFFF0000 | (uint32_t)universe;
}

/// Starts a layer. Each reaches to the end of the packet.
static void put_layer_length(Packet* const packet, const size_t size)
{
  packet_put16(packet, LAYER_FLAGS | (size - packet->head_size));
}

static void put_root_layer(const Message* const message, const unsigned vector, const size_t size,
                           Packet* const packet)
{
  static const char preamble[16] = "\x00\x10\0\0ASC-E1.17";
  packet_put(packet, preamble, sizeof preamble);
  put_layer_length(packet, size);
  packet_put32(packet, vector);
  packet_put(packet, message->sender_id, SENDER_ID_SIZE);
}

static void put_data(const Message* const message, const size_t universe, Packet* const packet)
{
  const size_t size = DATA_HEAD_SIZE + packet->channel_count;
  packet->group = group_of(universe);
  put_root_layer(message, ROOT_DATA, size, packet);

  put_layer_length(packet, size);
  packet_put32(packet, FRAMING_DATA);
  packet_put(packet, source_name, sizeof source_name);
  packet_put8(packet, message->target->priority);
  packet_put16(packet, message->target->sync_universe);
  packet_put8(packet, message->number);
  packet_put8(packet, message->is_termination ? STREAM_TERMINATED : 0);
  packet_put16(packet, universe);

  put_layer_length(packet, size);
  packet_put8(packet, DMP_SET_PROPERTY);
  packet_put8(packet, DMP_BYTE_RANGE);
  packet_put16(packet, 0); // First address.
  packet_put16(packet, 1); // Address step.
  packet_put16(packet, 1 + packet->channel_count);
  packet_put8(packet, DMX_START_CODE);
}

static void put_sync(const Message* const message, Packet* const packet)
{
  packet->group = group_of(message->target->sync_universe);
  put_root_layer(message, ROOT_EXTENDED, SYNC_SIZE, packet);

  put_layer_length(packet, SYNC_SIZE);
  packet_put32(packet, FRAMING_SYNC);
  packet_put8(packet, message->number);
  packet_put16(packet, message->target->sync_universe);
  packet_put_zeros(packet, 2);
}

/// Lists a page of the universes that are being sent. False past the last page.
static bool put_discovery(const Message* const message, const size_t universe_count,
                          const size_t page, Packet* const packet)
{
  const size_t first = page * UNIVERSES_PER_PAGE;
  if (first >= universe_count) {
    return false;
  }
  const size_t left = universe_count - first;
  const size_t count = left < UNIVERSES_PER_PAGE ? left : UNIVERSES_PER_PAGE;
  const size_t size = DISCOVERY_HEAD_SIZE + 2 * count;
  packet->group = group_of(DISCOVERY_UNIVERSE);
  put_root_layer(message, ROOT_EXTENDED, size, packet);

  put_layer_length(packet, size);
  packet_put32(packet, FRAMING_DISCOVERY);
  packet_put(packet, source_name, sizeof source_name);
  packet_put_zeros(packet, 4);

  put_layer_length(packet, size);
  packet_put32(packet, DISCOVERY_UNIVERSE_LIST);
  packet_put8(packet, page);
  packet_put8(packet, (universe_count - 1) / UNIVERSES_PER_PAGE);
  for (size_t i = 0; i < count; ++i) {
    packet_put16(packet, message->target->universe + first + i);
  }
  return true;
}

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  const Target* const target = message->target;
  const size_t total = message->shape.channel_count;
  const size_t universe_size = target_universe_size(target, message->shape);
  if (packet_take_piece(packet, total, universe_size, index)) {
    put_data(message, target->universe + index, packet);
    return true;
  }
  const size_t universe_count = packet_piece_count(total, universe_size);
  const bool has_sync = target->sync_universe && !message->is_termination;
  if (has_sync && index == universe_count) {
    put_sync(message, packet);
    return true;
  }
  // Universes that go to one host are not announced, as nobody else could receive them.
  return message->is_announcement && !target->address[0] &&
         put_discovery(message, universe_count, index - universe_count - has_sync, packet);
}

const Protocol sacn_protocol = {
    .scheme = "sacn",
    .name = "sACN",
    .payload = PAYLOAD_DMX,
    .transport = &udp_transport,
    .encode = encode,
    .options = OPTION_UNIVERSE | OPTION_UNIVERSE_SIZE | OPTION_PRIORITY | OPTION_SYNC_UNIVERSE |
               OPTION_INTERFACE,
    .defaults = {.port = 5568, .universe = 1, .priority = 100},
    .min_universe = 1,
    .max_universe = SACN_MAX_UNIVERSE,
    .has_multicast = true,
    .has_termination = true,
};
