// SPDX-License-Identifier: ISC

#include "companion/rig/file/placement.h"

#include "companion/base/parse.h"
#include "companion/output/capacity.h"
#include "companion/output/url.h"
#include "companion/rig/value.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  MAX_CHANNELS = 5 * RIG_MAX_PIXELS, // Of all outputs: RGBW pixels, and some gaps.
  CABLE_FPS = 44, // What DMX512 carries. E1.31 allows more only if the user asks.
};

/// The bytes from `first` up to `end` of an output's frame.
typedef struct {
  size_t first;
  size_t end;
} ChannelRange;

static size_t universe_size(const RigOutput* const output)
{
  return target_universe_size(&output->target, output->shape);
}

size_t placement_universe_count(const RigOutput* const output)
{
  return (output->shape.channel_count + universe_size(output) - 1) / universe_size(output);
}

void placement_describe(const RigOutput* const output, const size_t first, const size_t last,
                        char text[PLACEMENT_TEXT_SIZE])
{
  const size_t size = PLACEMENT_TEXT_SIZE;
  if (output->target.payload != PAYLOAD_DMX) {
    const size_t pixel_size = output->shape.pixel_size;
    snprintf(text, size, "pixels %zu-%zu", first / pixel_size + 1, last / pixel_size + 1);
    return;
  }
  const size_t slots = universe_size(output);
  const size_t universe = output->target.universe;
  if (first / slots == last / slots) {
    snprintf(text, size, "universe %zu, channels %zu-%zu", universe + first / slots,
             first % slots + 1, last % slots + 1);
  } else {
    snprintf(text, size, "universe %zu, channel %zu to universe %zu, channel %zu",
             universe + first / slots, first % slots + 1, universe + last / slots,
             last % slots + 1);
  }
}

/// Pixels with an address, such as a bar's, hang on a DMX cable as lamps do.
static bool is_on_cable(const Fixture* const fixture, const FixtureDraft* const draft)
{
  return draft->settings.address || fixture->kind == FIXTURE_DMX;
}

/// Finds or makes a fixture's output, and settles whether that carries pixels or loose channels.
static bool join_output(Rig* const rig, Fixture* const fixture, const FixtureDraft* const draft,
                        Error* const error)
{
  const Settings* const settings = &draft->settings;
  const bool is_dmx = draft->target.payload == PAYLOAD_DMX;
  if (settings->address && (!is_dmx || settings->start)) {
    error_set(error, is_dmx ? "give either start or address, not both"
                            : "only DMX has addresses (use start for the first pixel)");
    return section_blame(draft->section, "address", error);
  }
  const unsigned pixel_size = is_on_cable(fixture, draft) ? 1 : (unsigned)fixture->unit_size;

  fixture->output = 0;
  while (fixture->output < rig->output_count &&
         !target_equal(&rig->outputs[fixture->output].target, &draft->target)) {
    ++fixture->output;
  }
  if (fixture->output == RIG_MAX_OUTPUTS) {
    error_set(error, "more than the limit of %d outputs", RIG_MAX_OUTPUTS);
    return section_blame(draft->section, "to", error);
  }
  RigOutput* const output = &rig->outputs[fixture->output];
  if (fixture->output == rig->output_count) {
    *output = (RigOutput){.target = draft->target, .shape = {0, pixel_size}};
    ++rig->output_count;
  } else if (output->shape.pixel_size != pixel_size) {
    if (!is_dmx) {
      error_set(error,
                "one device cannot mix RGB and RGBW (give all of its fixtures a w, or none)");
      return section_blame(draft->section, "order", error);
    }
    output->shape.pixel_size = 1;
  }
  return true;
}

static bool next_address(const char** const list, size_t* const offset, Error* const error)
{
  char item[VALUE_ITEM_SIZE];
  long address = 0;
  if (!value_next_item(list, item, error) ||
      !parse_integer(item, 1, DMX_UNIVERSE_SIZE, &address, error)) {
    return false;
  }
  *offset = (size_t)address - 1;
  return true;
}

static bool place_lamps(const Fixture* const fixture, const RigOutput* const output,
                        const char* addresses, size_t offset, Error* const error)
{
  const size_t slots = universe_size(output);
  for (size_t lamp = 0; lamp < fixture->unit_count; ++lamp, offset += fixture->unit_size) {
    if (addresses && *addresses && !next_address(&addresses, &offset, error)) {
      return false;
    }
    if (offset + fixture->unit_size > slots) {
      return error_set(error,
                       "lamp %zu would take channels %zu-%zu, past %zu (use a lower address, or "
                       "another universe)",
                       lamp + 1, offset + 1, offset + fixture->unit_size, slots);
    }
    fixture->offsets[lamp] = (uint32_t)offset;
  }
  return true;
}

static bool place_pixels(const Fixture* const fixture, const RigOutput* const output,
                         const Settings* const settings, size_t offset, Error* const error)
{
  // A pixel never straddles two universes, unless the URL sets their size so that it must.
  const bool has_gaps = output->target.payload == PAYLOAD_DMX && !output->target.universe_size;
  const size_t slots = has_gaps ? universe_size(output) : MAX_CHANNELS;
  const size_t size = fixture->unit_size;

  const char* addresses = settings->address;
  if (addresses && !next_address(&addresses, &offset, error)) {
    return false;
  }
  if (addresses && *addresses) {
    return error_set(error, "pixels have one address, that of the first");
  }
  if (addresses && offset + size > slots) {
    return error_set(error, "the first pixel would end past channel %zu (use a lower address)",
                     slots);
  }
  if (settings->start) {
    const size_t skipped = (size_t)settings->start - 1;
    offset = skipped / (slots / size) * slots + skipped % (slots / size) * size;
  }
  for (size_t pixel = 0; pixel < fixture->unit_count; ++pixel, offset += size) {
    if (offset % slots + size > slots) {
      offset += slots - offset % slots;
    }
    fixture->offsets[pixel] = (uint32_t)offset;
  }
  return true;
}

/// Each lamp is a span of its own, and pixels are one together.
static size_t span_count(const Fixture* const fixture)
{
  return fixture->kind == FIXTURE_DMX ? fixture->unit_count : 1;
}

static ChannelRange span_of(const Fixture* const fixture, const size_t index)
{
  const size_t last = fixture->kind == FIXTURE_DMX ? index : fixture->unit_count - 1;
  return (ChannelRange){fixture->offsets[index], fixture->offsets[last] + fixture->unit_size};
}

/// Checks a fixture against an earlier one of its output, or against itself.
static bool check_apart(const Fixture* const fixture, const Fixture* const other,
                        const RigOutput* const output, Error* const error)
{
  for (size_t i = 0; i < span_count(fixture); ++i) {
    for (size_t j = 0; j < (other == fixture ? i : span_count(other)); ++j) {
      const ChannelRange ours = span_of(fixture, i);
      const ChannelRange theirs = span_of(other, j);
      if (ours.first < theirs.end && theirs.first < ours.end) {
        char place[PLACEMENT_TEXT_SIZE];
        placement_describe(output, theirs.first, theirs.end - 1, place);
        return error_set(error, "overlaps \"%s\", which has %s (move it past them)", other->name,
                         place);
      }
    }
  }
  return true;
}

/// Without a start or an address, a fixture follows the last one of its output.
static size_t end_of_previous(const Rig* const rig, const Fixture* const fixture)
{
  size_t end = 0;
  for (const Fixture* other = rig->fixtures; other < fixture; ++other) {
    if (other->output == fixture->output) {
      end = other->offsets[other->unit_count - 1] + other->unit_size;
    }
  }
  return end;
}

static bool grow_output(RigOutput* const output, const Fixture* const fixture,
                        const FixtureDraft* const draft, Error* const error)
{
  size_t end = span_of(fixture, 0).end;
  if (fixture->kind == FIXTURE_DMX) {
    end = universe_size(output); // Some lamps stumble over short DMX frames.
  } else if (draft->device_pixel_count && output->shape.pixel_size > 1) {
    const size_t device_end = draft->device_pixel_count * fixture->unit_size;
    if (end > device_end) {
      return error_set(error, "it ends at pixel %zu, but the URL says pixels=%zu (correct one)",
                       end / fixture->unit_size, draft->device_pixel_count);
    }
    end = device_end;
  }
  if (end > output->shape.channel_count) {
    output->shape.channel_count = end;
  }
  return target_check_shape(&output->target, output->shape, error);
}

static bool place(const Rig* const rig, Fixture* const fixture, const FixtureDraft* const draft,
                  Error* const error)
{
  RigOutput* const output = &rig->outputs[fixture->output];
  const size_t next = end_of_previous(rig, fixture);
  fixture->offsets = calloc(fixture->unit_count, sizeof(uint32_t));
  if (!fixture->offsets) {
    return error_set(error, "out of memory");
  }
  const bool fits = fixture->kind == FIXTURE_DMX
                        ? place_lamps(fixture, output, draft->settings.address, next, error)
                        : place_pixels(fixture, output, &draft->settings, next, error);
  if (!fits) {
    return false;
  }
  for (const Fixture* other = rig->fixtures; other <= fixture; ++other) {
    if (other->output == fixture->output && !check_apart(fixture, other, output, error)) {
      return false;
    }
  }
  return grow_output(output, fixture, draft, error);
}

/// Two URLs that differ may still mean the same lights, which would then flicker between the two.
static bool check_distinct(const RigOutput* const output, const RigOutput* const other,
                           Error* const error)
{
  const Target* const ours = &output->target;
  const Target* const theirs = &other->target;
  const bool is_serial = ours->address[0] == '/';
  const bool shares_socket = ours->protocol == theirs->protocol && ours->port == theirs->port &&
                             ours->channel == theirs->channel &&
                             !strcmp(ours->interface, theirs->interface);
  if (strcasecmp(ours->address, theirs->address) != 0 || (!is_serial && !shares_socket)) {
    return true;
  }
  if (is_serial || ours->payload != PAYLOAD_DMX || ours->universe == theirs->universe) {
    return error_set(error,
                     "%s is used above with other options (write the same URL, or name "
                     "it once as an [output])",
                     theirs->name);
  }
  const size_t our_end = ours->universe + placement_universe_count(output);
  const size_t their_end = theirs->universe + placement_universe_count(other);
  return ours->universe >= their_end || theirs->universe >= our_end ||
         error_set(error, "universes %u-%zu overlap universes %u-%zu above (use free ones)",
                   ours->universe, our_end - 1, theirs->universe, their_end - 1);
}

/// Errors go to the first fixture of the output at fault.
static bool check_outputs(const Rig* const rig, const FixtureDraft* const drafts,
                          Error* const error)
{
  size_t checked = 0;
  size_t channel_count = 0;
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    if (rig->fixtures[i].output != checked) {
      continue;
    }
    const RigOutput* const output = &rig->outputs[checked++];
    const char* const key = drafts[i].settings.universe ? "universe" : "to";
    channel_count += output->shape.channel_count;
    if (channel_count > MAX_CHANNELS) {
      error_set(error, "the outputs have more than the limit of %d channels", MAX_CHANNELS);
      return section_blame(drafts[i].section, key, error);
    }
    for (const RigOutput* other = rig->outputs; other < output; ++other) {
      if (!check_distinct(output, other, error)) {
        return section_blame(drafts[i].section, key, error);
      }
    }
  }
  return true;
}

bool placement_assign(Rig* const rig, const FixtureDraft* const drafts, Error* const error)
{
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    if (!join_output(rig, &rig->fixtures[i], &drafts[i], error)) {
      return false;
    }
  }
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    Fixture* const fixture = &rig->fixtures[i];
    if (fixture->kind != FIXTURE_RELAY && !place(rig, fixture, &drafts[i], error)) {
      return section_blame(drafts[i].section, drafts[i].settings.start ? "start" : "address",
                           error);
    }
    RigOutput* const output = &rig->outputs[fixture->output];
    if (is_on_cable(fixture, &drafts[i]) && !output->target.max_fps) {
      output->target.max_fps = CABLE_FPS;
      output->has_cable_limit = true;
    }
  }
  return check_outputs(rig, drafts, error);
}
