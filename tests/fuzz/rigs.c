// SPDX-License-Identifier: ISC

// What describes lights: targets, rig files, maps and fixture definitions.

#include "tests/fuzz/parsers.h"

#include "companion/base/utf8.h"
#include "companion/look/music.h"
#include "companion/output/capacity.h"
#include "companion/output/protocol.h"
#include "companion/patch/patch.h"
#include "companion/patch/readback.h"
#include "companion/rig/definition/definition.h"
#include "companion/rig/file/edit.h"
#include "companion/rig/file/load.h"
#include "companion/rig/file/report.h"
#include "companion/rig/heads.h"
#include "companion/rig/map/map.h"
#include "companion/show/stage.h"

#include <stdlib.h>
#include <string.h>

// A larger rig is parsed, but would take too long to light.
enum {
  MOST_LIT_CHANNELS = 8192
};

static void light(const Fixture* const fixture, uint8_t* const channels)
{
  const size_t count = layout_pixel_count(fixture->layout);
  ChordlightRgb* const pixels = malloc(count * sizeof *pixels);
  for (size_t i = 0; i < count; ++i) {
    pixels[i] = (ChordlightRgb){1, 0.5F, 0.25F};
  }
  Patch* const patch = patch_new(fixture);
  if (fixture->profile) {
    const Music music = {.brightness = 1, .elapsed_seconds = 1};
    motors_advance(patch_motors(patch), &(Steering){1, .movement = MOVEMENT_FAN, .music = &music});
  }
  patch_apply(patch, pixels, channels);
  readback_pixels(fixture, channels, pixels);
  patch_free(patch);
  free(pixels);
}

static void encode(const RigOutput* const output)
{
  const uint8_t sender_id[SENDER_ID_SIZE] = {0};
  const ChordlightFrame frame = {0};
  const Message message = {
      .target = &output->target, .shape = output->shape, .frame = &frame, .sender_id = sender_id};
  Packet packet;
  packet_clear(&packet);
  for (size_t i = 0; output->target.protocol->encode(&message, i, &packet); ++i) {
    REQUIRE(packet.first_channel + packet.channel_count <= output->shape.channel_count);
    REQUIRE(packet.head_size <= PACKET_MAX_HEAD && packet.padding <= PACKET_MAX_PADDING);
    packet_clear(&packet);
  }
}

static void drive(const Rig* const rig, const size_t index)
{
  const RigOutput* const output = &rig->outputs[index];
  Error error;
  REQUIRE(target_check_shape(&output->target, output->shape, &error));
  if (output->shape.channel_count > MOST_LIT_CHANNELS) {
    return;
  }
  uint8_t* const channels = malloc(output->shape.channel_count);
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    if (rig->fixtures[i].output == index) {
      light(&rig->fixtures[i], channels);
    }
  }
  free(channels);
  encode(output);
}

static void report(const Rig* const rig)
{
  char* text = NULL;
  size_t size = 0;
  FILE* const out = open_memstream(&text, &size);
  report_print(rig, out);
  fclose(out);
  REQUIRE(!strchr(text, '\033')); // It would steer the terminal.
  free(text);
}

/// Draws every scene of a rig, and frees it.
static void rehearse(Rig* const rig)
{
  size_t pixel_count = 0;
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    pixel_count += layout_pixel_count(rig->fixtures[i].layout);
  }
  if (pixel_count * rig->scene_count > MOST_LIT_CHANNELS) {
    rig_free(rig);
    return;
  }
  Error error;
  Stage* const stage = stage_new(rig, &error);
  Sources* const sources = sources_new();
  for (size_t i = 0; i < rig->scene_count; ++i) {
    stage_fade(stage, &rig->scenes[i], rig->scenes[i].fade_seconds);
    stage_render(stage, sources, (Faders){.master = 1}, (double)i, 0.1F);
  }
  sources_free(sources);
  stage_free(stage);
}

/// Does with a rig all that a show would, short of sending, and frees it.
static bool use(Rig* const rig, const Error* const error)
{
  if (!rig) {
    return refused(error);
  }
  REQUIRE(rig->fixture_count > 0 && rig->start_scene < rig->scene_count);
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    REQUIRE(utf8_is_valid(rig->fixtures[i].name) && !utf8_has_control(rig->fixtures[i].name));
  }
  for (size_t i = 0; i < rig->output_count; ++i) {
    drive(rig, i);
  }
  report(rig);
  rehearse(rig);
  return true;
}

/// Whatever the console writes for a URL, it is one fixture and no more.
static void save(const char* const url)
{
  Error error;
  char* const text = rig_text_add_fixture("", "new", url, &error);
  Rig* const rig = text ? rig_parse(text, strlen(text), "new.ini", &error) : NULL;
  REQUIRE(!rig || (rig->fixture_count == 1 && rig->scene_count == 1));
  rig_free(rig);
  free(text);
}

bool take_target(const uint8_t* const bytes, const size_t size)
{
  char* const url = string_of(bytes, size);
  Error error = {""};
  const bool is_valid = use(rig_from_targets((const char*[]){url}, 1, &error), &error);
  save(url);
  free(url);
  return is_valid;
}

bool take_rig(const uint8_t* const bytes, const size_t size)
{
  Error error = {""};
  return use(rig_parse((const char*)bytes, size, "fuzz.ini", &error), &error);
}

static bool take_hinted_map(const uint8_t* const bytes, const size_t size, const MapHints hints)
{
  Error doubt = {""};
  Error error = {""};
  PixelMap* const map = map_parse((const char*)bytes, size, hints, &doubt, &error);
  if (!map) {
    REQUIRE(!utf8_has_control(error.text));
    return refused(&error);
  }
  const size_t cell_count = map->width * map->height;
  REQUIRE(map->led_count > 0 && cell_count > 0 && cell_count <= RIG_MAX_PIXELS);
  for (size_t i = 0; i < map->led_count; ++i) {
    REQUIRE(map->cells[i] < cell_count || map->cells[i] == MAP_NO_CELL);
  }
  free(map);
  return true;
}

bool take_map(const uint8_t* const bytes, const size_t size)
{
  take_hinted_map(bytes, size, (MapHints){.led_count = 7});
  take_hinted_map(bytes, size, (MapHints){.width = 4, .height = 2, .is_matrix = true});
  return take_hinted_map(bytes, size, (MapHints){0});
}

static bool take_mode(const uint8_t* const bytes, const size_t size, const char* const mode)
{
  Profile profile;
  Error error = {""};
  Warnings warnings = {0};
  const bool is_read =
      definition_parse((const char*)bytes, size, mode, &profile, &warnings, &error);
  for (size_t i = 0; i < warnings.count; ++i) {
    REQUIRE(!utf8_has_control(warnings.lines[i].text));
  }
  warnings_clear(&warnings);
  if (!is_read || !heads_assign(&profile, &error)) {
    return refused(&error);
  }
  REQUIRE(profile.channel_count > 0 && profile.channel_count <= DMX_UNIVERSE_SIZE);
  for (size_t i = 0; i < profile.channel_count; ++i) {
    const ProfileChannel* const channel = &profile.channels[i];
    REQUIRE(channel->role < ROLE_COUNT && channel->head < profile.head_count);
    REQUIRE(!utf8_has_control(channel->name));
    REQUIRE(channel->motor < MOTOR_PAN || (channel->low < channel->high && !channel->role));
  }
  return true;
}

bool take_definition(const uint8_t* const bytes, const size_t size)
{
  return take_mode(bytes, size, NULL) || take_mode(bytes, size, "full");
}
