// SPDX-License-Identifier: ISC

#include "companion/command/live.h"

#include "companion/audio/sound_device.h"
#include "companion/base/clock.h"
#include "companion/base/utf8.h"
#include "companion/command/command.h"
#include "companion/command/performance.h"
#include "companion/command/plugin_flags.h"
#include "companion/command/stop.h"

#include <stdio.h>

static const Flag device_flag = {
    .name = "device",
    .value = "DEVICE",
    .help = "Hear a device from --list, \"playing\" for what the computer is playing, or fifo:PATH "
            "for the bare samples in a player's pipe",
};

static const Flag inputs_flag = {
    .name = "inputs",
    .value = "LEFT[,RIGHT]",
    .help = "Hear only these channels of a larger interface, counted from 1",
};

static const Flag format_flag = {
    .name = "format",
    .value = "RATE:BITS:CHANNELS",
    .help = "Take a FIFO's samples for other than 44100:16:2; BITS is 16, 24, 32, or f for floats",
};

static const Flag list_flag = {.name = "list", .help = "List the sound inputs, and do no more"};

// Looking this often spares the audio thread the system call that would wake us.
static const double poll_seconds = 0.002;

static void take_frame(void* const context, const ChordlightFrame* const frame)
{
  const LiveInput* const live = context;
  show_push(live->show, &live->origin, frame);
}

bool live_input_step(LiveInput* const live, Error* const error)
{
  const AudioBlock block = capture_read(live->capture);
  if (live->rate_hz != capture_rate_hz(live->capture)) {
    live->rate_hz = capture_rate_hz(live->capture);
    if (!host_start(live->host, live->rate_hz, true, error)) {
      return false;
    }
  }
  host_run(live->host, block.left, block.right, block.count, take_frame, live);
  live->has_heard = live->has_heard || block.count;
  if (block.count < AUDIO_BLOCK_SIZE) {
    show_present(live->show);
    stop_wait(-1, clock_now() + poll_seconds);
  }
  return true;
}

static bool feed(void* const context, Show* const show, Error* const error)
{
  LiveInput* const live = context;
  live->show = show;
  bool ok = true;
  while (ok && !stop_requested()) {
    ok = live_input_step(live, error);
  }
  return ok;
}

static void print_input(void* const context, const SoundInput* const input)
{
  char line[512];
  snprintf(line, sizeof line, "%-24s  %s", input->name, input->description);
  char printable[sizeof line];
  utf8_copy_printable(printable, sizeof printable, line);
  puts(printable);
  *(bool*)context = true;
}

static bool list_inputs(Error* const error)
{
  bool found = false;
  sound_device_list_inputs(print_input, &found);
  return found || error_set(error, "found no sound input; start PipeWire, PulseAudio or JACK");
}

static bool run(const Arguments* const arguments, Error* const error)
{
  if (arguments_have(arguments, &list_flag)) {
    return list_inputs(error);
  }

  const char* const chosen = arguments_value(arguments, &device_flag);
  const char* const device = chosen ? chosen : "default";
  LiveInput live = {.host = plugin_flags_new_host(arguments, error), .origin.is_hosted = true};
  snprintf(live.origin.name, sizeof live.origin.name, "%s", device);
  const CaptureRequest request = {device, arguments_value(arguments, &inputs_flag),
                                  arguments_value(arguments, &format_flag)};
  live.capture = live.host ? capture_open(&request, error) : NULL;

  const Performance performance = {.feed = feed, .context = &live, .host = live.host};
  const bool ok = live.capture && performance_run(&performance, arguments, error);
  capture_close(live.capture);
  host_free(live.host);
  return ok;
}

const Command live_command = {
    .name = "live",
    .summary = "Light a sound input, or what the computer is playing",
    .description = "Lights the notes of an input of PipeWire, PulseAudio, JACK or ALSA. Without "
                   "--device, that is the default input of the first of them that has one. If the "
                   "device is lost, the lights go dark until it is back.",
    .flags = (const Flag* const[]){PERFORMANCE_FLAGS, &device_flag, &inputs_flag, &format_flag,
                                   &list_flag, PLUGIN_FLAGS, NULL},
    .examples =
        (const Example[]){
            {"--device playing --to 'ddp://wled.local?pixels=60'",
             "Light whatever the computer is playing"},
            {"--list", "See what there is to hear"},
            {"--inputs 3,4 --rig stage.ini", "Hear inputs 3 and 4 of a mixer"},
            {"--device fifo:/tmp/mpd.fifo", "Light what MPD is playing"},
            {"--device jack:unconnected --rig stage.ini", "Offer two JACK ports to wire up"},
            {NULL, NULL},
        },
    .run = run,
};
