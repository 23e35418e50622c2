// SPDX-License-Identifier: ISC

// Sends a known pattern to targets until standard input ends, for the end-to-end tests.
//
// usage: send_frames require|await moving|still PIXEL_SIZE URL...
//
// Channel i of frame n is 1 + (n + i) % 251, so a receiver can tell a whole frame from a torn one
// and from black. "moving" sends 60 frames a second, and the first target gets every one.
// "still" submits only frame 0.

#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/base/wait.h"
#include "companion/output/output.h"
#include "companion/output/url.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
  MAX_OUTPUTS = 32,
  MAX_CHANNELS = 400000,
  PERIOD = 251,
};

static const ChordlightFrame music = {
    .source_id = 7,
    .position = 48000,
    .levels = {[4] = 0.5F, [9] = 1},
    .hues = {[4] = 270, [9] = 60},
    .notes = {{.pitch = 57, .level = 1, .hue = 60}, {.pitch = 64, .level = 0.5F, .hue = 270}},
    .note_count = 2,
    .bass_class = 9,
    .chord_root = 9,
    .chord = CHORDLIGHT_CHORD_FIFTH,
    .tuning_hz = 442,
    .loudness = 0.75F,
    .onset = 1,
    .bands = {0.25F, [15] = 0.5F},
};

static Output* open_url(const char* const url, const unsigned pixel_size, const OutputStart start)
{
  Error error;
  Target target;
  Output* output = NULL;
  if (target_parse(url, NULL, &target, &error)) {
    output = output_open(&target, (OutputShape){target.pixel_count * pixel_size, pixel_size}, start,
                         &error);
  }
  if (!output) {
    log_line("%s", error.text);
  }
  return output;
}

static void send_pattern(Output* const* const outputs, const size_t count, const bool is_moving)
{
  static uint8_t pattern[MAX_CHANNELS + PERIOD];
  for (size_t i = 0; i < sizeof pattern; ++i) {
    pattern[i] = 1 + i % PERIOD;
  }
  size_t number = 0;
  do {
    for (size_t i = 0; i < count && (is_moving || number == 0); ++i) {
      output_submit(outputs[i], pattern + number % PERIOD, &music);
    }
    output_flush(outputs[0], 30);
    ++number;
  } while (!wait_for_descriptor(STDIN_FILENO, POLLIN, clock_now() + 1.0 / 60));
}

int main(const int argc, char** const argv)
{
  enum {
    FIRST_URL = 4
  };
  if (argc <= FIRST_URL || argc > FIRST_URL + MAX_OUTPUTS) {
    return 2;
  }
  const OutputStart start = strcmp(argv[1], "await") ? OUTPUT_REQUIRE_DEVICE : OUTPUT_AWAIT_DEVICE;
  const unsigned pixel_size = (unsigned)strtoul(argv[3], NULL, 10);
  const size_t wanted = (size_t)argc - FIRST_URL;

  Output* outputs[MAX_OUTPUTS];
  size_t count = 0;
  while (count < wanted &&
         (outputs[count] = open_url(argv[FIRST_URL + count], pixel_size, start))) {
    ++count;
  }
  if (count == wanted) {
    send_pattern(outputs, count, !strcmp(argv[2], "moving"));
  }
  for (size_t i = 0; i < count; ++i) {
    output_stop(outputs[i]);
  }
  for (size_t i = 0; i < count; ++i) {
    output_close(outputs[i]);
  }
  return count == wanted ? EXIT_SUCCESS : EXIT_FAILURE;
}
