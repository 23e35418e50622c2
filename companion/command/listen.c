// SPDX-License-Identifier: ISC

#include "companion/command/listen.h"

#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/command/command.h"
#include "companion/command/performance.h"
#include "companion/command/stop.h"
#include "companion/host/receiver.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const Flag port_flag = {
    .name = "port",
    .value = "PORT",
    .help = "The UDP port, which is the plugin's send_port (default 7440)",
};

static const Flag bind_flag = {
    .name = "bind",
    .value = "ADDRESS",
    .help = "Listen on another address than 127.0.0.1, such as 0.0.0.0; "
            "anyone who can reach it can then drive the lights",
};

// How often sources that have come or gone are logged.
static const double source_log_seconds = 0.25;

// The most datagrams to take before drawing, so that a flood cannot hold the picture back.
enum {
  MAX_BURST_SIZE = 2 * SOURCES_MAX
};

typedef struct {
  size_t count;
  SourceStatus sources[SOURCES_MAX];
} SourceList;

struct Listener {
  const char* address;
  long port;
  int descriptor;
  bool has_seen_junk;
  SourceList before;
  SourceList now;
  double next_roll_call_seconds;
};

static bool is_listed(const SourceList* const list, const SourceStatus* const source)
{
  for (size_t i = 0; i < list->count; ++i) {
    if (list->sources[i].origin.token == source->origin.token &&
        list->sources[i].frame.source_id == source->frame.source_id) {
      return true;
    }
  }
  return false;
}

static bool shares_its_id(const SourceList* const list, const SourceStatus* const source)
{
  for (const SourceStatus* other = list->sources; other < list->sources + list->count; ++other) {
    if (other != source && other->frame.source_id == source->frame.source_id) {
      return true;
    }
  }
  return false;
}

static void log_sources(Listener* const listener, Show* const show)
{
  SourceList* const before = &listener->before;
  SourceList* const now = &listener->now;
  now->count = show_sources(show, now->sources);

  for (const SourceStatus* old = before->sources; old < before->sources + before->count; ++old) {
    if (!is_listed(now, old)) {
      log_line("source %u at %s has gone", old->frame.source_id, old->origin.name);
    }
  }
  for (const SourceStatus* source = now->sources; source < now->sources + now->count; ++source) {
    if (!is_listed(before, source)) {
      log_line("hearing source %u at %s%s", source->frame.source_id, source->origin.name,
               shares_its_id(now, source)
                   ? "; another instance has that source_id, so the first to play is shown"
                   : "");
    }
  }
  before->count = now->count;
  memcpy(before->sources, now->sources, now->count * sizeof(SourceStatus));
}

static void answer(const Listener* const listener, Show* const show,
                   const FrameOrigin* const origin, const uint32_t source_id)
{
  if (origin->answer_port) {
    CompanionStatus status;
    show_status(show, source_id, &status);
    receiver_answer(listener->descriptor, origin, &status);
  }
}

static void take_burst(Listener* const listener, Show* const show)
{
  for (size_t i = 0; i < MAX_BURST_SIZE; ++i) {
    FrameOrigin origin;
    ChordlightFrame frame;
    const Received received = receiver_read(listener->descriptor, &origin, &frame);
    if (received == RECEIVED_NOTHING) {
      return;
    }
    if (received == RECEIVED_FRAME) {
      show_push(show, &origin, &frame);
      answer(listener, show, &origin, frame.source_id);
    } else if (!listener->has_seen_junk) {
      log_line("ignoring packets that are not frames, the first from %s", origin.name);
      listener->has_seen_junk = true;
    }
  }
}

Listener* listener_open(const char* const address, const long port, Error* const error)
{
  Listener* const listener = calloc(1, sizeof(Listener));
  if (!listener) {
    error_set(error, "out of memory");
    return NULL;
  }
  listener->address = address;
  listener->port = port;
  listener->descriptor = receiver_open(address, (unsigned)port, error);
  if (listener->descriptor < 0) {
    free(listener);
    return NULL;
  }
  return listener;
}

void listener_close(Listener* const listener)
{
  if (listener) {
    close(listener->descriptor);
    free(listener);
  }
}

bool listener_step(Listener* const listener, Show* const show)
{
  if (!stop_wait(listener->descriptor, listener->next_roll_call_seconds)) {
    return false;
  }
  take_burst(listener, show);
  show_present(show);
  if (clock_now() >= listener->next_roll_call_seconds) {
    log_sources(listener, show);
    listener->next_roll_call_seconds = clock_now() + source_log_seconds;
  }
  return true;
}

bool listener_has_source(const Listener* const listener)
{
  return listener->now.count;
}

static bool feed(void* const context, Show* const show, Error* const error)
{
  (void)error;
  Listener* const listener = context;
  log_line("listening on %s port %ld", listener->address, listener->port);
  while (listener_step(listener, show)) {
  }
  return true;
}

static bool run(const Arguments* const arguments, Error* const error)
{
  const char* const address = arguments_value(arguments, &bind_flag);
  long port = DEFAULT_SEND_PORT;
  if (!arguments_integer(arguments, &port_flag, 1, UINT16_MAX, &port, error)) {
    return false;
  }
  Listener* const listener = listener_open(address ? address : "127.0.0.1", port, error);
  const Performance performance = {.feed = feed, .context = listener};
  const bool ok = listener && performance_run(&performance, arguments, error);
  listener_close(listener);
  return ok;
}

const Command listen_command = {
    .name = "listen",
    .summary = "Light what the plugin hears in a DAW",
    .description = "Lights the frames that instances of the plugin send from their hosts. A "
                   "fixture shows the instance with its source id, or else the first to play.",
    .flags = (const Flag* const[]){PERFORMANCE_FLAGS, &port_flag, &bind_flag, NULL},
    .examples =
        (const Example[]){
            {"--rig stage.ini", "Light a stage from the tracks of a DAW"},
            {"--to 'ddp://wled.local?pixels=60&source=2'", "Light a strip from one track alone"},
            {"--rig stage.ini --web 0.0.0.0:8080", "Run the show from a phone"},
            {NULL, NULL},
        },
    .run = run,
};
