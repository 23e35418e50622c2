// SPDX-License-Identifier: ISC

// Adalight: a magic word, a checked count and the pixels, over a serial line.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"

#include <string.h>

enum {
  CHECK_MASK = 0x55
};

// After a lost byte, WLED misses the next frame's head and reads the rest as commands. These set
// its baud rate, start a TPM2 frame, an Improv or a JSON request, or have it stop to send a reply.
static const char wled_commands[] = "\xB0\xB1\xB2\xB3\xB4\xB5\xB6\xB7\xC9I{Llv";

static bool is_wled_command(const uint8_t byte)
{
  return memchr(wled_commands, byte, sizeof wled_commands - 1);
}

/// Rounds down, so that the limits of brightness and current hold.
static uint8_t avoid_wled_commands(uint8_t channel)
{
  while (is_wled_command(channel)) {
    --channel;
  }
  return channel;
}

static uint8_t check_of(const size_t last_pixel)
{
  return (uint8_t)((last_pixel >> 8) ^ last_pixel ^ CHECK_MASK);
}

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  size_t last_pixel = message->shape.channel_count / 3 - 1;
  packet->channel_count = message->shape.channel_count;
  if (message->target->wled_safe) {
    packet->filter = avoid_wled_commands;
    // The head may be read so too. Black pixels change it, and WLED ignores those past its strip.
    while (is_wled_command((uint8_t)last_pixel) || is_wled_command(check_of(last_pixel))) {
      ++last_pixel;
      packet->padding += 3;
    }
  }
  packet_put(packet, "Ada", 3);
  packet_put16(packet, last_pixel);
  packet_put8(packet, check_of(last_pixel));
  return index == 0;
}

const Protocol adalight_protocol = {
    .scheme = "adalight",
    .name = "Adalight",
    .payload = PAYLOAD_PIXELS,
    .transport = &serial_transport,
    .encode = encode,
    .options = OPTION_BAUD | OPTION_PAUSE | OPTION_BOOT_MS | OPTION_WLED_SAFE,
    .defaults = {.baud = 115200, .pause = true, .boot_ms = BOARD_BOOT_MS},
    .max_pixels = UINT16_MAX,
    .is_rgb_only = true,
};
