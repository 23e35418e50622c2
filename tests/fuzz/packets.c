// SPDX-License-Identifier: ISC

// What other programs and devices send: frames, statuses and discovery replies.

#include "tests/fuzz/parsers.h"

#include "companion/base/utf8.h"
#include "companion/discover/replies.h"
#include "companion/look/mixer.h"
#include "wire/frame_atom.h"
#include "wire/frame_osc.h"
#include "wire/status_osc.h"

#include <stdlib.h>
#include <string.h>

enum {
  PIXEL_COUNT = 6
};

static bool is_share(const float value)
{
  return value >= 0 && value <= 1;
}

static bool is_class(const int32_t value)
{
  return value >= CHORDLIGHT_NO_CLASS && value < CHORDLIGHT_CLASS_COUNT;
}

static void draw(const LookType* const type, const ChordlightFrame* const frame)
{
  Mixer* const mixer = mixer_new((Layout){LAYOUT_MATRIX, PIXEL_COUNT / 2, 2}, cue_of(type));
  ChordlightRgb pixels[PIXEL_COUNT];
  mixer_render(mixer, frame, 0.1F);
  mixer_read(mixer, 1, pixels);
  mixer_render(mixer, frame, 0.1F);
  mixer_read(mixer, 1, pixels);
  for (size_t i = 0; i < PIXEL_COUNT; ++i) {
    REQUIRE(is_share(pixels[i].red) && is_share(pixels[i].green) && is_share(pixels[i].blue));
  }
  mixer_free(mixer);
}

static bool use(const ChordlightFrame* const frame)
{
  REQUIRE(frame->note_count <= CHORDLIGHT_CLASS_COUNT);
  REQUIRE(is_class(frame->bass_class) && is_class(frame->chord_root));
  REQUIRE(is_share(frame->loudness) && is_share(frame->onset) && is_share(frame->energy));
  REQUIRE(is_share(frame->beat_phase) && is_share(frame->beat_confidence));
  REQUIRE(frame->tempo_bpm >= 0 && frame->tempo_bpm <= 999 && frame->bar_beat >= 0);
  REQUIRE(frame->cue_scene >= 0 && frame->cue_scene <= 255 && is_share(frame->cue_dimming));
  for (size_t i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    REQUIRE(is_share(frame->levels[i]) && frame->hues[i] >= 0 && frame->hues[i] < 360);
    REQUIRE(is_share(frame->notes[i].level) && is_share(frame->notes[i].pitch / 127));
    REQUIRE(is_share(frame->presences[i]) && frame->magnitudes[i] >= -100 &&
            frame->magnitudes[i] <= 12);
  }
  for (size_t i = 0; i < look_type_count; ++i) {
    draw(&look_types[i], frame);
  }
  return true;
}

bool take_osc_frame(const uint8_t* const bytes, const size_t size)
{
  FrameMessage message;
  if (!frame_osc_decode(bytes, size, &message)) {
    return false;
  }

  // A relay passes on what it took.
  uint8_t relayed[2][FRAME_OSC_SIZE];
  frame_osc_encode(&message, relayed[0]);
  REQUIRE(frame_osc_decode(relayed[0], FRAME_OSC_SIZE, &message));
  frame_osc_encode(&message, relayed[1]);
  REQUIRE(!memcmp(relayed[0], relayed[1], FRAME_OSC_SIZE));
  return use(&message.frame);
}

static bool is_printable(const char* const text, const size_t size)
{
  return strnlen(text, size) < size && utf8_is_valid(text) && !utf8_has_control(text);
}

bool take_osc_status(const uint8_t* const bytes, const size_t size)
{
  CompanionStatus status;
  if (!status_osc_decode(bytes, size, &status)) {
    return false;
  }
  REQUIRE(status.scene_count <= LAST_SCENE_NUMBER);
  REQUIRE((uint64_t)status.up_count + status.down_count <= status.output_count);
  REQUIRE(is_printable(status.problem, sizeof status.problem));
  REQUIRE(is_printable(status.shown_scene.name, STATUS_NAME_SIZE));
  for (uint32_t i = 0; i < status.scene_count; ++i) {
    REQUIRE(is_printable(status.scenes[i].name, STATUS_NAME_SIZE));
  }
  uint8_t again[STATUS_OSC_MAX_SIZE];
  REQUIRE(status_osc_decode(again, status_osc_encode(&status, again), &status));
  return true;
}

static LV2_URID count_uris(LV2_URID_Map_Handle count, const char* const uri)
{
  (void)uri;
  return ++*(LV2_URID*)count;
}

/// The input is the body of an object, in a host that numbers URIs from 1.
bool take_atom_frame(const uint8_t* const bytes, const size_t size)
{
  LV2_URID count = 0;
  FrameAtomFormat format;
  frame_atom_init(&format, &(LV2_URID_Map){&count, count_uris});

  LV2_Atom* const atom = malloc(sizeof *atom + size);
  *atom = (LV2_Atom){(uint32_t)size, format.object};
  memcpy(atom + 1, bytes, size);
  ChordlightFrame frame;
  const bool is_frame = frame_atom_decode(&format, atom, &frame);
  free(atom);
  return is_frame && use(&frame);
}

bool take_reply(const uint8_t* const bytes, const size_t size)
{
  ArtnetNode node;
  if (!reply_read_artnet(bytes, size, &node)) {
    WledInfo info = {0};
    const bool is_read = reply_read_wled(bytes, size, &info);
    REQUIRE(info.pixel_count <= UINT16_MAX && info.width * info.height <= UINT16_MAX);
    return is_read;
  }
  REQUIRE(strnlen(node.name, sizeof node.name) < sizeof node.name);
  REQUIRE(node.universe_count <= ARTNET_MAX_PORTS);
  for (size_t i = 0; i < node.universe_count; ++i) {
    REQUIRE(node.universes[i] <= INT16_MAX);
  }
  return true;
}
