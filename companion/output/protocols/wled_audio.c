// SPDX-License-Identifier: ISC

// WLED's audio sync, version 2: the music itself, for WLED's own sound-reactive effects.

#include "companion/output/protocol.h"
#include "companion/output/transport.h"
#include "lib/scalar.h"

#include <math.h>

static const uint32_t group = 0xEF000001; // 239.0.0.1

static const float full_volume = 255;
static const float full_band = 254;       // As WLED's own sender limits it.
static const float full_magnitude = 4080; // Effects divide it by up to 16 to get a byte.
static const float beat_onset = 0.5F;
static const float no_peak_hz = 1; // Effects take its logarithm.

/// Effects expect a volume after automatic gain, which the bands have and the loudness has not.
static float strongest_band(const ChordlightFrame* const frame)
{
  float strongest = 0;
  for (size_t i = 0; i < CHORDLIGHT_BAND_COUNT; ++i) {
    strongest = fmaxf(strongest, clamp(frame->bands[i], 0, 1));
  }
  return strongest;
}

static void put_leading_note(const ChordlightFrame* const frame, Packet* const packet)
{
  if (!frame->note_count) {
    packet_put_float_le(packet, 0);
    packet_put_float_le(packet, no_peak_hz);
    return;
  }
  const ChordlightNote* const note = &frame->notes[0];
  const float semitones_above_a4 = note->pitch - 69;
  packet_put_float_le(packet, full_magnitude * clamp(note->level, 0, 1));
  packet_put_float_le(packet, frame->tuning_hz * exp2f(semitones_above_a4 / 12));
}

static bool encode(const Message* const message, const size_t index, Packet* const packet)
{
  if (index > 0) {
    return false;
  }
  static const char version[8] = "00002";
  const ChordlightFrame* const frame = message->frame;
  const float volume = full_volume * strongest_band(frame);
  packet->group = group;
  packet_put(packet, version, sizeof version);
  packet_put_float_le(packet, volume); // Raw,
  packet_put_float_le(packet, volume); // and smoothed.
  packet_put8(packet, frame->onset >= beat_onset);
  packet_put_zeros(packet, 1);
  for (size_t i = 0; i < CHORDLIGHT_BAND_COUNT; ++i) {
    packet_put8(packet, (size_t)lrintf(full_band * clamp(frame->bands[i], 0, 1)));
  }
  packet_put_zeros(packet, 2);
  put_leading_note(frame, packet);
  return true;
}

const Protocol wled_audio_protocol = {
    .scheme = "wled-audio",
    .name = "WLED audio sync",
    .payload = PAYLOAD_FRAME,
    .transport = &udp_transport,
    .encode = encode,
    .options = OPTION_INTERFACE,
    .defaults = {.port = 11988, .max_fps = 50}, // The rate of WLED's own sender.
    .has_multicast = true,
};
