// SPDX-License-Identifier: ISC

// How much a target can carry, and how fast.

#include "companion/output/capacity.h"
#include "companion/output/protocol.h"
#include "companion/output/target.h"
#include "companion/output/transport.h"

#include <math.h>

static const double smooth_fps = 40;       // Below this, fades visibly step.
static const double wanted_fps = 60;       // What the advice aims for.
static const double max_frame_seconds = 2; // Any longer, and WLED leaves live mode between frames.

// Beyond this, an Arduino's sketch cannot take the bytes as fast as they come.
enum {
  MAX_AVR_BAUD = 500000
};

static const char* unit_of(const OutputShape shape)
{
  return shape.pixel_size == 1 ? "channels" : "pixels";
}

/// Returns the lowest of WLED's rates that is as high as needed, or its highest.
static unsigned usual_baud(const double needed)
{
  // 230400, 460800 and 921600 are left out: a 16 MHz AVR misses them by 3.5 to 8.5%.
  static const unsigned rates[] = {115200, MAX_AVR_BAUD, 1000000, 1500000};
  size_t i = 0;
  while (rates[i] < needed && i + 1 < sizeof rates / sizeof *rates) {
    ++i;
  }
  return rates[i];
}

static bool describe_slow_line(const Target* const target, const OutputShape shape,
                               Error* const error)
{
  const unsigned baud = usual_baud(serial_wire_seconds(target, shape) * target->baud * wanted_fps);
  Error remedy = {"use fewer pixels, or a network protocol"};
  if (baud > target->baud && baud <= MAX_AVR_BAUD) {
    error_set(&remedy, "set baud=%u here and on the device", baud);
  } else if (baud > target->baud && target->baud < MAX_AVR_BAUD) {
    error_set(&remedy, "set baud=%d here and on the device, or %u if it is an ESP board",
              MAX_AVR_BAUD, baud);
  } else if (baud > target->baud) {
    error_set(&remedy, "use fewer pixels, or set baud=%u if the device is an ESP board", baud);
  }
  return error_set(error, "%u baud is too slow for %zu %s (%.2g frames a second); %s", target->baud,
                   shape.channel_count / shape.pixel_size, unit_of(shape),
                   1 / serial_frame_seconds(target, shape), remedy.text);
}

static size_t max_pixel_count(const Target* const target, const OutputShape shape)
{
  const Protocol* const protocol = target->protocol;
  size_t max_channels = protocol->max_channels ? protocol->max_channels : SIZE_MAX;
  if (protocol->max_universe) {
    max_channels =
        (protocol->max_universe - target->universe + 1) * target_universe_size(target, shape);
  }
  const size_t max_pixels = protocol->max_pixels ? protocol->max_pixels : TARGET_MAX_PIXELS;
  const size_t max_count = shape.pixel_size == 1 ? max_pixels * 3 : max_pixels;
  return max_channels / shape.pixel_size < max_count ? max_channels / shape.pixel_size : max_count;
}

bool target_check_shape(const Target* const target, const OutputShape shape, Error* const error)
{
  const Protocol* const protocol = target->protocol;
  if (target->payload == PAYLOAD_FRAME) {
    return !shape.channel_count ||
           error_set(error, "%s carries music, not pixels; give it no fixture", protocol->name);
  }
  const bool is_known_size =
      shape.pixel_size == 1 || shape.pixel_size == 3 || shape.pixel_size == 4;
  if (!is_known_size || !shape.channel_count || shape.channel_count % shape.pixel_size) {
    return error_set(error, "there are no whole pixels to send; add ?pixels=60");
  }
  if (protocol->is_rgb_only && (shape.pixel_size == 4 || shape.channel_count % 3)) {
    return error_set(error, "%s carries only three colours a pixel; use an order without white",
                     protocol->name);
  }
  const size_t count = shape.channel_count / shape.pixel_size;
  const size_t max_count = max_pixel_count(target, shape);
  if (count > max_count) {
    return error_set(error,
                     "%s has room for %zu %s here, not %zu; share them among several outputs",
                     protocol->name, max_count, unit_of(shape), count);
  }
  return serial_frame_seconds(target, shape) <= max_frame_seconds ||
         describe_slow_line(target, shape, error);
}

size_t target_universe_size(const Target* const target, const OutputShape shape)
{
  if (target->universe_size) {
    return target->universe_size;
  }
  return shape.pixel_size == 3 ? DMX_UNIVERSE_SIZE / 3 * 3 : DMX_UNIVERSE_SIZE;
}

double target_max_fps(const Target* const target, const OutputShape shape)
{
  const double frame_seconds = serial_frame_seconds(target, shape);
  return fmin(target->max_fps ? (double)target->max_fps : INFINITY,
              frame_seconds > 0 ? 1 / frame_seconds : INFINITY);
}

static bool is_slow(const Target* const target, const OutputShape shape, Error* const warning)
{
  const double fps = target->max_fps ? fmin(target->max_fps, smooth_fps) : smooth_fps;
  if (serial_wire_seconds(target, shape) * fps <= 1) {
    return false;
  }
  describe_slow_line(target, shape, warning);
  return true;
}

bool target_has_warning(const Target* const target, const OutputShape shape, Error* const warning)
{
  const Protocol* const protocol = target->protocol;
  const bool has_warning = is_slow(target, shape, warning) ||
                           (protocol->has_warning && protocol->has_warning(shape, warning));
  if (has_warning) {
    error_locate(warning, "%s", target->name);
  }
  return has_warning;
}
