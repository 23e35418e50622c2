// SPDX-License-Identifier: ISC

#include "companion/output/protocol.h"

// Each is defined by its file in protocols/.
#define PROTOCOLS(ROW)                                                                             \
  ROW(ddp)                                                                                         \
  ROW(sacn)                                                                                        \
  ROW(artnet)                                                                                      \
  ROW(wled)                                                                                        \
  ROW(wled_audio)                                                                                  \
  ROW(opc)                                                                                         \
  ROW(tpm2net)                                                                                     \
  ROW(colorchord)                                                                                  \
  ROW(osc)                                                                                         \
  ROW(adalight)                                                                                    \
  ROW(tpm2)                                                                                        \
  ROW(enttec)                                                                                      \
  ROW(opendmx)

#define DECLARE(name) extern const Protocol name##_protocol;
#define POINT_AT(name) &name##_protocol,

PROTOCOLS(DECLARE)

static const Protocol* const protocols[] = {PROTOCOLS(POINT_AT) NULL};

const Protocol* protocol_at(const size_t index)
{
  return index < sizeof protocols / sizeof(const Protocol*) ? protocols[index] : NULL;
}

void protocol_sample_packet(const Target* const target, const OutputShape shape,
                            Packet* const packet)
{
  static const ChordlightFrame frame;
  static const uint8_t sender_id[SENDER_ID_SIZE];
  const Message message = {
      .target = target, .shape = shape, .frame = &frame, .sender_id = sender_id};
  packet_clear(packet);
  target->protocol->encode(&message, 0, packet);
}
