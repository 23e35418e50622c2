// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_PACKET_H
#define COMPANION_OUTPUT_PACKET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/uio.h>

enum {
  PACKET_MAX_HEAD = 1152, ///< Holds a full page of sACN's universe discovery.
  PACKET_MAX_PADDING = 512,
  PACKET_MAX_PARTS = 4,
};

/// A head, a run of the frame's channels, zeros, and an end byte. Any of them may be absent.
/// The channels are only referred to, so encoding costs the same however many there are.
typedef struct {
  size_t head_size;
  size_t first_channel;
  size_t channel_count;
  size_t padding;
  bool has_end;
  uint8_t end;
  uint32_t group;                     ///< The IPv4 multicast group, for a target without a host.
  uint8_t (*filter)(uint8_t channel); ///< If set, TCP and serial lines send what this returns.
  uint8_t head[PACKET_MAX_HEAD];
} Packet;

/// Empties a packet.
void packet_clear(Packet* packet);

/// Appends bytes to the head.
void packet_put(Packet* packet, const void* bytes, size_t size);

/// Appends zero bytes to the head.
void packet_put_zeros(Packet* packet, size_t size);

/// Appends the low byte of a number to the head.
void packet_put8(Packet* packet, size_t value);

/// Appends a 16-bit number to the head, high byte first.
void packet_put16(Packet* packet, size_t value);

/// Appends a 16-bit number to the head, low byte first.
void packet_put16_le(Packet* packet, size_t value);

/// Appends a 32-bit number to the head, high byte first.
void packet_put32(Packet* packet, size_t value);

/// Appends an IEEE 754 float to the head, low byte first.
void packet_put_float_le(Packet* packet, float value);

/// Sets the byte that closes the packet.
void packet_end_with(Packet* packet, uint8_t end);

/// Gives the packet piece `index` of `total` channels cut every `piece_size`. False past the last.
bool packet_take_piece(Packet* packet, size_t total, size_t piece_size, size_t index);

/// Returns how many pieces `total` channels make, when cut every `piece_size`.
size_t packet_piece_count(size_t total, size_t piece_size);

/// Returns the packet's size on the wire.
size_t packet_size(const Packet* packet);

/// Points `parts` at the packet's bytes in order, and returns how many it used.
size_t packet_parts(const Packet* packet, const uint8_t* channels,
                    struct iovec parts[PACKET_MAX_PARTS]);

#endif
