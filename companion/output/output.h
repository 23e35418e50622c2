// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_OUTPUT_H
#define COMPANION_OUTPUT_OUTPUT_H

#include "companion/output/health.h"
#include "companion/output/target.h"

#include <chordlight/frame.h>

#include <stdint.h>

/// One device, with a thread that sends it the newest frame, repeats that frame to keep it in live
/// mode, and reconnects. It logs one line when the device is lost and one when it is back.
typedef struct Output Output;

/// What to do about an unknown host or an absent device at the start.
typedef enum {
  OUTPUT_REQUIRE_DEVICE, ///< Fail. Opening waits for the name look-up and the connection.
  OUTPUT_AWAIT_DEVICE,   ///< Log it and keep trying. Opening does not wait.
} OutputStart;

/// Returns a new output, or null and an error that starts with the target's name.
/// It copies the target, and sends nothing before the first frame is submitted.
Output* output_open(const Target* target, OutputShape shape, OutputStart start, Error* error);

/// Copies the channels that are black for this device, and so are sent last. At first, zeros are.
void output_set_black(Output* output, const uint8_t* channels);

/// Copies a frame for sending, in place of any that still waits. Never waits for the device.
///
/// `channels` holds the shape's `channel_count` bytes. Only PAYLOAD_FRAME protocols read `frame`.
/// Null stands for black and for silence. Frames go out as they come, so the caller sets the pace.
void output_submit(Output* output, const uint8_t* channels, const ChordlightFrame* frame);

/// Leaves the device as at the exit, and sends nothing more until a frame is submitted. The link
/// stays open. It returns at once, and a repeated call does nothing.
void output_release(Output* output);

/// Waits up to `max_seconds` for the submitted frame to be sent, for a caller without a pace of its
/// own. Returns at once if the output is down. One that is limited by a serial line or by `fps` is
/// awaited only for its first frame, and then for as much longer as its board may need to start.
void output_flush(Output* output, double max_seconds);

/// Returns the token under which the output relays frames. It never changes.
uint32_t output_token(const Output* output);

/// Returns how the output is doing. Any thread may ask.
OutputHealth output_health(Output* output);

/// Starts to send black and to release the receiver, and returns at once. Later frames are ignored.
/// Stop all outputs before closing the first, so that slow ones take their time together.
void output_stop(Output* output);

/// Stops the output, waits for the black to leave, and frees it. Null is fine.
/// A stalled device is given up 0.6 s after the stop, plus two frames' time on a serial line.
void output_close(Output* output);

#endif
