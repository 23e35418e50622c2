// SPDX-License-Identifier: ISC

#include "wire/status_osc.h"

#include "wire/frame_osc.h"

#include <assert.h>
#include <endian.h>
#include <string.h>

#define HEAD_TAGS ",iisiiisi"

enum {
  FLAG_SHOWS_SOURCE = 1,
  FLAG_IGNORES_CUES = 2,
  FLAG_HELD_DARK = 4,
  MAX_TAGS_SIZE = sizeof HEAD_TAGS + sizeof(char[LAST_SCENE_NUMBER][2]),
};

static const char address[OSC_PADDED(sizeof STATUS_OSC_ADDRESS)] = STATUS_OSC_ADDRESS;

// The three switches take a word there, as they do with their padding here.
static_assert(sizeof address + OSC_PADDED(MAX_TAGS_SIZE) + sizeof(CompanionStatus) <=
                  STATUS_OSC_MAX_SIZE,
              "any status fits its message");

static uint8_t* put_word(uint8_t* const to, const uint32_t value)
{
  const uint32_t word = htobe32(value);
  return mempcpy(to, &word, sizeof word);
}

static uint8_t* put_text(uint8_t* const to, const char* const text)
{
  const size_t length = strlen(text);
  const size_t size = OSC_PADDED(length + 1);
  memset(mempcpy(to, text, length), 0, size - length);
  return to + size;
}

static uint8_t* put_scene(uint8_t* const to, const NumberedScene* const scene)
{
  return put_text(put_word(to, scene->number), scene->name);
}

size_t status_osc_encode(const CompanionStatus* const status, uint8_t packet[STATUS_OSC_MAX_SIZE])
{
  char tags[MAX_TAGS_SIZE];
  char* end = stpcpy(tags, HEAD_TAGS);
  for (uint32_t i = 0; i < status->scene_count; ++i) {
    end = stpcpy(end, "is");
  }
  uint8_t* to = put_text(put_text(packet, address), tags);
  to = put_word(to, (status->shows_source ? FLAG_SHOWS_SOURCE : 0) |
                        (status->ignores_cues ? FLAG_IGNORES_CUES : 0) |
                        (status->is_held_dark ? FLAG_HELD_DARK : 0));
  to = put_scene(to, &status->shown_scene);
  to = put_word(to, status->output_count);
  to = put_word(to, status->up_count);
  to = put_word(to, status->down_count);
  to = put_text(to, status->problem);
  to = put_word(to, status->scene_count);
  for (uint32_t i = 0; i < status->scene_count; ++i) {
    to = put_scene(to, &status->scenes[i]);
  }
  return (size_t)(to - packet);
}

/// Returns the size of the printable character at the start of a string, or 0 if there is none.
/// Cairo stops drawing for good at anything but UTF-8, and at Unicode's noncharacters.
static size_t printable_size(const uint8_t* const text)
{
  static const uint32_t least_codes[] = {0, ' ', 0xA0, 0x800, 0x10000};
  const size_t size = 1 + (text[0] >= 0xC0) + (text[0] >= 0xE0) + (text[0] >= 0xF0);
  uint32_t code = size == 1 ? text[0] : text[0] & 0xFFU >> size;
  for (size_t i = 1; i < size; ++i) {
    if ((text[i] & 0xC0) != 0x80) {
      return 0;
    }
    code = code << 6 | (text[i] & 0x3F);
  }
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  const bool is_noncharacter = (code >= 0xFDD0 && code <= 0xFDEF) || (code & 0xFFFE) == 0xFFFE;
  const bool is_in_range = code >= least_codes[size] && code <= (size == 1 ? '~' : 0x10FFFF);
  return is_in_range && !is_surrogate && !is_noncharacter ? size : 0;
}

/// The arguments that are still to be read.
typedef struct {
  const char* tags;
  const uint8_t* bytes;
  size_t size;
} OscArguments;

static bool take(OscArguments* const rest, const char tag, const size_t size)
{
  if (*rest->tags != tag || size > rest->size) {
    return false;
  }
  *rest = (OscArguments){rest->tags + 1, rest->bytes + size, rest->size - size};
  return true;
}

static size_t text_size(const uint8_t* const bytes, const size_t size)
{
  return OSC_PADDED(strnlen((const char*)bytes, size) + 1);
}

static bool take_word(OscArguments* const rest, const uint32_t most, uint32_t* const value)
{
  const uint8_t* const bytes = rest->bytes;
  if (!take(rest, 'i', sizeof *value)) {
    return false;
  }
  memcpy(value, bytes, sizeof *value);
  *value = be32toh(*value);
  return *value <= most;
}

/// Cuts what does not fit.
static bool take_text(OscArguments* const rest, char* const text, const size_t room)
{
  const uint8_t* from = rest->bytes;
  if (!take(rest, 's', text_size(from, rest->size))) {
    return false;
  }
  for (size_t used = 0;;) {
    const size_t printable = printable_size(from);
    const size_t size = printable ? printable : 1;
    if (!*from || used + size >= room) {
      text[used] = '\0';
      return true;
    }
    memcpy(text + used, printable ? (const char*)from : "?", size);
    used += size;
    from += size;
  }
}

static bool take_scene(OscArguments* const rest, NumberedScene* const scene)
{
  return take_word(rest, LAST_SCENE_NUMBER, &scene->number) &&
         take_text(rest, scene->name, sizeof scene->name);
}

bool status_osc_matches(const uint8_t* const packet, const size_t size)
{
  return size > sizeof address && !memcmp(packet, address, sizeof address);
}

bool status_osc_decode(const uint8_t* const packet, const size_t size,
                       CompanionStatus* const status)
{
  if (!status_osc_matches(packet, size)) {
    return false;
  }
  OscArguments rest = {(const char*)packet + sizeof address, packet + sizeof address,
                       size - sizeof address};
  uint32_t flags = 0;
  bool ok = take(&rest, ',', text_size(rest.bytes, rest.size)) &&
            take_word(&rest, UINT32_MAX, &flags) && take_scene(&rest, &status->shown_scene) &&
            take_word(&rest, INT32_MAX, &status->output_count) &&
            take_word(&rest, status->output_count, &status->up_count) &&
            take_word(&rest, status->output_count - status->up_count, &status->down_count) &&
            take_text(&rest, status->problem, sizeof status->problem) &&
            take_word(&rest, LAST_SCENE_NUMBER, &status->scene_count);
  for (uint32_t i = 0; ok && i < status->scene_count; ++i) {
    ok = take_scene(&rest, &status->scenes[i]);
  }
  status->shows_source = flags & FLAG_SHOWS_SOURCE;
  status->ignores_cues = flags & FLAG_IGNORES_CUES;
  status->is_held_dark = flags & FLAG_HELD_DARK;
  return ok;
}
