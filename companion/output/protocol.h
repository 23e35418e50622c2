// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_PROTOCOL_H
#define COMPANION_OUTPUT_PROTOCOL_H

#include "companion/output/packet.h"
#include "companion/output/target.h"

#include <chordlight/frame.h>

enum {
  DMX_START_CODE = 0, ///< Comes before the channels of a universe, and marks them as levels.
  SACN_MAX_UNIVERSE = 63999,
  SENDER_ID_SIZE = 16,
  BOARD_BOOT_MS = 2000,   ///< An Uno's or a Mega's bootloader takes about half of this.
  UDP_MAX_UNSPLIT = 1472, ///< What one Ethernet frame holds. WLED drops anything larger.
};

/// The URL options, as bits. options.c has their names and ranges.
typedef enum {
  OPTION_PIXELS = 1 << 0,
  OPTION_FPS = 1 << 1,
  OPTION_UNIVERSE = 1 << 2,
  OPTION_UNIVERSE_SIZE = 1 << 3,
  OPTION_PRIORITY = 1 << 4,
  OPTION_SYNC_UNIVERSE = 1 << 5,
  OPTION_SYNC = 1 << 6,
  OPTION_CHANNEL = 1 << 7,
  OPTION_SKIP = 1 << 8,
  OPTION_BAUD = 1 << 9,
  OPTION_PAUSE = 1 << 10,
  OPTION_BOOT_MS = 1 << 11,
  OPTION_INTERFACE = 1 << 12,
  OPTION_WLED_SAFE = 1 << 13,
} Option;

/// See transport.h.
typedef struct Transport Transport;

/// All that an encoder may know about the frame that it is to send.
typedef struct {
  const Target* target;
  OutputShape shape;
  const ChordlightFrame* frame;
  const uint8_t* sender_id; ///< SENDER_ID_SIZE bytes, the same after a restart.
  uint32_t token;           ///< Random, and different after a restart.
  uint64_t number;          ///< Counts the output's messages from 0, repeats included.
  bool is_termination;      ///< Tells the receiver that nothing follows, if the protocol can.
  bool is_announcement;     ///< Also tells the network what is being sent, if the protocol can.
} Message;

struct Protocol {
  const char* scheme;
  const char* name;
  Payload payload;
  const Transport* transport;

  /// Fills an empty packet with the message's packet `index`, or returns false past the last.
  /// A pure function. Over TCP and serial lines, a message is one packet of a constant size.
  bool (*encode)(const Message* message, size_t index, Packet* packet);

  /// Returns true, with the cause and the remedy, if common receivers cannot show such frames.
  /// May be null.
  bool (*has_warning)(OutputShape shape, Error* warning);

  unsigned options; ///< The Option bits that it takes beside `pixels` and `fps`.
  Target defaults;  ///< The port, and the options that do not start at 0.

  size_t max_channels;   ///< 0 if only the universes or TARGET_MAX_PIXELS limit them.
  size_t max_pixels;     ///< Likewise.
  unsigned min_universe; ///< Where its numbers start,
  unsigned max_universe; ///< and end. 0 if it has none.
  unsigned source_port;  ///< The UDP port that its packets should come from, or 0 for any.
  bool is_rgb_only;
  bool has_multicast;   ///< The host may be left out.
  bool has_termination; ///< It heeds `is_termination`.
  bool ignores_baud;    ///< The device is as fast as USB, whatever rate is set.
  bool is_raw_dmx;      ///< The line is the DMX cable: breaks, two stop bits and no rest.
};

/// Returns the row at an index of the table, or null past its end.
const Protocol* protocol_at(size_t index);

/// Encodes the first packet of a silent frame, to learn its size or its group.
void protocol_sample_packet(const Target* target, OutputShape shape, Packet* packet);

#endif
