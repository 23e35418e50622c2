// SPDX-License-Identifier: ISC

// Reads the JSON files of Open Fixture Library.

#include "companion/rig/definition/ofl.h"

#include "companion/rig/definition/formats.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
  KEY_SIZE = 256,
  MAX_INDEX_WORK = 100000, // Keys and capabilities, once the templates are filled in.
};

typedef struct {
  const json_t* root;

  /// From each key that a mode may use to [channel, byte], or to the key that it is switched to.
  json_t* index;
  size_t index_work;

  LampMode* mode;
  Error* error;
} OflReader;

/// Puts a pixel's key in place of each "$pixelKey".
static void fill_in(const char* pattern, const char* const pixel, char key[KEY_SIZE])
{
  static const char variable[] = "$pixelKey";
  size_t used = 0;
  for (const char* at = NULL; used < KEY_SIZE && (at = strstr(pattern, variable));) {
    used += (size_t)snprintf(key + used, KEY_SIZE - used, "%.*s%.*s", (int)(at - pattern), pattern,
                             KEY_SIZE, pixel);
    pattern = at + strlen(variable);
  }
  if (used < KEY_SIZE) {
    snprintf(key + used, KEY_SIZE - used, "%s", pattern);
  }
}

static const char* string_at(const json_t* const array, const size_t index)
{
  const char* const value = json_string_value(json_array_get(array, index));
  return value ? value : "";
}

static void index_channel(OflReader* const reader, const char* const name, json_t* const channel,
                          const char* const pixel)
{
  char key[KEY_SIZE];
  const json_t* const fine_names = json_object_get(channel, "fineChannelAliases");
  for (size_t byte = 0; byte <= json_array_size(fine_names); ++byte) {
    fill_in(byte ? string_at(fine_names, byte - 1) : name, pixel, key);
    json_object_set_new(reader->index, key, json_pack("[Oi]", channel, (int)byte));
  }
  json_t* const switches = ofl_held_switches(reader->root, channel, name);
  for (void* at = json_object_iter(switches); at; at = json_object_iter_next(switches, at)) {
    char target[KEY_SIZE];
    fill_in(json_object_iter_key(at), pixel, key);
    fill_in(ofl_string(switches, json_object_iter_key(at)), pixel, target);
    json_object_set_new(reader->index, key, json_string(target));
  }
  reader->index_work += 1 + json_array_size(fine_names) + json_object_size(switches) +
                        (switches ? json_array_size(json_object_get(channel, "capabilities")) : 0);
}

static void index_channels(OflReader* const reader, const char* const member,
                           const char* const pixel)
{
  json_t* const channels = json_object_get(reader->root, member);
  for (void* at = json_object_iter(channels); at && reader->index_work <= MAX_INDEX_WORK;
       at = json_object_iter_next(channels, at)) {
    index_channel(reader, json_object_iter_key(at), json_object_iter_value(at), pixel);
  }
}

/// Plain channels come last, since they override those made from templates.
static bool build_index(OflReader* const reader)
{
  const json_t* const matrix = json_object_get(reader->root, "matrix");
  json_t* const pixels = ofl_pixel_keys(matrix, "eachPixelXYZ");
  json_t* const groups = ofl_pixel_keys(matrix, "eachPixelGroup");
  const bool has_keys = !json_array_extend(pixels, groups);
  for (size_t i = 0; i < json_array_size(pixels); ++i) {
    index_channels(reader, "templateChannels", string_at(pixels, i));
  }
  index_channels(reader, "availableChannels", "");
  json_decref(pixels);
  json_decref(groups);
  return (has_keys && reader->index_work <= MAX_INDEX_WORK) ||
         error_set(reader->error, "it has too many pixels or channels (is it the right file?)");
}

/// Appends a channel by its key. An empty key stands for an unused channel.
static bool add_channel(const OflReader* const reader, const char* key)
{
  LampMode* const mode = reader->mode;
  if (mode->channel_count == DMX_UNIVERSE_SIZE) {
    return error_set(reader->error, "the mode has more than %d channels (use a smaller one)",
                     DMX_UNIVERSE_SIZE);
  }
  const json_t* found = json_object_get(reader->index, key);
  if (json_is_string(found)) {
    key = json_string_value(found);
    found = json_object_get(reader->index, key);
  }
  if (key[0] && !json_is_array(found)) {
    return error_set(reader->error, "the mode uses the channel \"%.60s\", which is not defined",
                     key);
  }
  const size_t byte = (size_t)json_integer_value(json_array_get(found, 1));
  mode->channels[mode->channel_count++] =
      ofl_read_channel(reader->root, json_array_get(found, 0), key, byte);
  return true;
}

/// Appends a block of template channels, repeated for some pixels.
static bool add_block(const OflReader* const reader, const json_t* const block)
{
  json_t* const listed = json_object_get(block, "repeatFor");
  json_t* const pixels =
      json_is_array(listed)
          ? json_incref(listed)
          : ofl_pixel_keys(json_object_get(reader->root, "matrix"), ofl_string(block, "repeatFor"));
  const json_t* const patterns = json_object_get(block, "templateChannels");
  const size_t pixel_count = json_array_size(pixels);
  const size_t pattern_count = json_array_size(patterns);
  const bool is_per_channel = !strcasecmp(ofl_string(block, "channelOrder"), "perChannel");
  if (!is_per_channel && strcasecmp(ofl_string(block, "channelOrder"), "perPixel") != 0) {
    warnings_add(reader->mode->warnings,
                 "a channelOrder is neither perPixel nor perChannel, and is "
                 "read as perPixel (correct the definition)");
  }

  bool is_valid = (pixel_count && pattern_count) ||
                  error_set(reader->error, "the mode has an entry that is neither a channel's key "
                                           "nor a block of template channels");
  for (size_t i = 0; is_valid && i < pixel_count * pattern_count; ++i) {
    char key[KEY_SIZE];
    fill_in(string_at(patterns, is_per_channel ? i / pixel_count : i % pattern_count),
            string_at(pixels, is_per_channel ? i % pixel_count : i / pattern_count), key);
    is_valid = add_channel(reader, key);
  }
  json_decref(pixels);
  return is_valid;
}

static const json_t* find_mode(const OflReader* const reader)
{
  const char* const name = reader->mode->name;
  const json_t* const modes = json_object_get(reader->root, "modes");
  const json_t* found = NULL;
  Suggestion offered = {.word = ""};
  for (size_t i = 0; i < json_array_size(modes); ++i) {
    const json_t* const mode = json_array_get(modes, i);
    const bool is_named = name && (!strcasecmp(name, ofl_string(mode, "name")) ||
                                   !strcasecmp(name, ofl_string(mode, "shortName")));
    if (is_named && found) {
      mode_warn_of_namesake(reader->mode);
    } else if (is_named || (!name && json_array_size(modes) == 1)) {
      found = mode;
    }
    mode_offer(reader->mode, &offered, ofl_string(mode, "name"));
  }
  if (!found) {
    mode_not_found(reader->mode, &offered, reader->error);
  }
  return found;
}

static bool read_fixture(OflReader* const reader)
{
  const char* const redirect = ofl_string(reader->root, "redirectTo");
  if (redirect[0]) {
    return error_set(reader->error, "it only points to \"%.100s.json\" (use that file)", redirect);
  }
  const char* const category = string_at(json_object_get(reader->root, "categories"), 0);
  if (!mode_check_category(category, reader->error)) {
    return false;
  }
  mode_note_title(reader->mode, "", ofl_string(reader->root, "name"), "json");
  const json_t* const mode = find_mode(reader);
  if (!mode || !build_index(reader)) {
    return false;
  }
  const json_t* const entries = json_object_get(mode, "channels");
  for (size_t i = 0; i < json_array_size(entries); ++i) {
    const json_t* const entry = json_array_get(entries, i);
    const bool is_key = json_is_string(entry) || json_is_null(entry);
    if (!(is_key ? add_channel(reader, string_at(entries, i)) : add_block(reader, entry))) {
      return false;
    }
  }
  return true;
}

bool ofl_read(const char* const text, LampMode* const mode, Error* const error)
{
  json_error_t problem;
  json_t* const root = json_loads(text, JSON_REJECT_DUPLICATES, &problem);
  if (!root) {
    return error_set(error, "line %d: %s (it must be plain JSON, in UTF-8)", problem.line,
                     problem.text);
  }
  OflReader reader = {.root = root, .index = json_object(), .mode = mode, .error = error};
  const bool is_valid = read_fixture(&reader);
  json_decref(reader.index);
  json_decref(root);
  return is_valid;
}
