// SPDX-License-Identifier: ISC

#include "companion/output/packet.h"

#include <assert.h>
#include <string.h>

static const uint8_t zeros[PACKET_MAX_PADDING];

void packet_clear(Packet* const packet)
{
  memset(packet, 0, offsetof(Packet, head));
}

void packet_put(Packet* const packet, const void* const bytes, const size_t size)
{
  assert(packet->head_size + size <= sizeof packet->head);
  memcpy(packet->head + packet->head_size, bytes, size);
  packet->head_size += size;
}

void packet_put_zeros(Packet* const packet, const size_t size)
{
  assert(size <= sizeof zeros);
  packet_put(packet, zeros, size);
}

void packet_put8(Packet* const packet, const size_t value)
{
  const uint8_t byte = (uint8_t)value;
  packet_put(packet, &byte, 1);
}

void packet_put16(Packet* const packet, const size_t value)
{
  packet_put8(packet, value >> 8);
  packet_put8(packet, value);
}

void packet_put16_le(Packet* const packet, const size_t value)
{
  packet_put8(packet, value);
  packet_put8(packet, value >> 8);
}

void packet_put32(Packet* const packet, const size_t value)
{
  packet_put16(packet, value >> 16);
  packet_put16(packet, value);
}

void packet_put_float_le(Packet* const packet, const float value)
{
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  packet_put16_le(packet, bits);
  packet_put16_le(packet, bits >> 16);
}

void packet_end_with(Packet* const packet, const uint8_t end)
{
  packet->has_end = true;
  packet->end = end;
}

bool packet_take_piece(Packet* const packet, const size_t total, const size_t piece_size,
                       const size_t index)
{
  const size_t first = index * piece_size;
  if (first >= total) {
    return false;
  }
  packet->first_channel = first;
  packet->channel_count = total - first < piece_size ? total - first : piece_size;
  return true;
}

size_t packet_piece_count(const size_t total, const size_t piece_size)
{
  return (total + piece_size - 1) / piece_size;
}

size_t packet_size(const Packet* const packet)
{
  return packet->head_size + packet->channel_count + packet->padding + packet->has_end;
}

size_t packet_parts(const Packet* const packet, const uint8_t* const channels,
                    struct iovec parts[const PACKET_MAX_PARTS])
{
  assert(packet->padding <= sizeof zeros);
  const struct iovec all[PACKET_MAX_PARTS] = {
      {(void*)packet->head, packet->head_size},
      {(void*)(channels + packet->first_channel), packet->channel_count},
      {(void*)zeros, packet->padding},
      {(void*)&packet->end, packet->has_end},
  };
  size_t count = 0;
  for (size_t i = 0; i < PACKET_MAX_PARTS; ++i) {
    if (all[i].iov_len) {
      parts[count++] = all[i];
    }
  }
  return count;
}
