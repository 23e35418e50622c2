// SPDX-License-Identifier: ISC

#include "companion/command/input_feed.h"

#include "companion/audio/demo_song.h"
#include "companion/base/clock.h"
#include "companion/command/listen.h"
#include "companion/command/live.h"
#include "companion/command/player.h"
#include "companion/command/stop.h"
#include "companion/desk/input_choice.h"

#include <stdio.h>
#include <string.h>

static const double retry_seconds = 1;

// How soon a new choice ends a pause.
static const double choice_seconds = 0.05;

// A host may drop its plugins for a moment, as when its buffer size changes.
static const double daw_gone_seconds = 2;

/// The time for which one choice holds.
typedef struct {
  const InputFeed* feed;
  Show* show;
  InputChoice choice;
  uint64_t revision; ///< Of the memory, when it last had this choice.
  FrameOrigin origin;
  DemoSong song;
} Turn;

static bool goes_on(Turn* const turn)
{
  Memory* const memory = turn->feed->desk->memory;
  const uint64_t revision = memory_revision(memory);
  if (revision != turn->revision) {
    const InputChoice now = input_choice_recall(memory);
    if (!input_choice_equals(&now, &turn->choice)) {
      return false;
    }
    turn->revision = revision;
  }
  return !stop_requested();
}

static void pause_for(Turn* const turn, const double seconds)
{
  for (const double until = clock_now() + seconds; goes_on(turn) && clock_now() < until;) {
    stop_wait(-1, clock_now() + choice_seconds);
  }
}

/// An error ends in a remedy for the command line, in whose place this puts one for the page.
static void report(const Turn* const turn, const Error* const error, const char* const remedy)
{
  const char* const end = strrchr(error->text, ';');
  const size_t length = end ? (size_t)(end - error->text) : strlen(error->text);
  problems_set(turn->feed->desk->problems, SUBJECT_INPUT, "%.*s; %s", (int)length, error->text,
               remedy);
}

static void report_nothing(const Turn* const turn)
{
  problems_clear(turn->feed->desk->problems, SUBJECT_INPUT);
}

static void hear_daw(Turn* const turn)
{
  Error error;
  Listener* const listener = listener_open("127.0.0.1", turn->feed->daw_port, &error);
  if (!listener) {
    report(turn, &error, "end the other \"chordlight listen\", and the DAW will be heard here");
    return;
  }
  report_nothing(turn);
  // Until then, the show has the last input among its sources.
  pause_for(turn, turn->origin.token ? SOURCE_GONE_SECONDS : 0);
  double heard_seconds = 0;
  while (goes_on(turn) && listener_step(listener, turn->show)) {
    if (listener_has_source(listener)) {
      heard_seconds = clock_now();
      report_nothing(turn);
    } else if (heard_seconds && clock_now() - heard_seconds > daw_gone_seconds) {
      problems_set(turn->feed->desk->problems, SUBJECT_INPUT,
                   "the DAW has stopped sending; open its project with the plugin switched on, or "
                   "choose another input");
    }
  }
  listener_close(listener);
}

/// "playing" is the name of a device too.
static const char* name_of(const InputChoice* const choice)
{
  return *choice->device ? choice->device : input_kind_names[choice->kind];
}

static void hear_device(Turn* const turn)
{
  const InputChoice* const choice = &turn->choice;
  const char* const remedy =
      *choice->inputs
          ? "it is heard as soon as it is back, or choose other channels or another input"
          : "it is heard as soon as it is back, or choose another input";
  const CaptureRequest request = {name_of(choice), *choice->inputs ? choice->inputs : NULL, NULL};
  Error error;
  LiveInput live = {.capture = capture_open(&request, &error),
                    .host = turn->feed->host,
                    .show = turn->show,
                    .origin = turn->origin};
  bool ok = live.capture;
  while (ok && goes_on(turn)) {
    ok = live_input_step(&live, &error);
    if (capture_is_lost(live.capture)) {
      problems_set(turn->feed->desk->problems, SUBJECT_INPUT,
                   "the sound device \"%s\" is absent or busy; %s", request.device, remedy);
    } else if (live.has_heard) {
      report_nothing(turn);
    }
  }
  if (!ok) {
    report(turn, &error, remedy);
  }
  capture_close(live.capture);
}

static bool read_demo(void* const context, AudioBlock* const block, Error* const error)
{
  (void)error;
  Turn* const turn = context;
  *block = demo_song_read(&turn->song);
  if (!block->count) {
    turn->song = (DemoSong){0};
    *block = demo_song_read(&turn->song);
  }
  block->count = goes_on(turn) ? block->count : 0;
  return true;
}

static void hear_demo(Turn* const turn)
{
  const Track track = {
      .info = {.name = "demo", .rate_hz = SYNTH_RATE_HZ, .stereo = true},
      .read = read_demo,
      .context = turn,
  };
  Error error;
  report_nothing(turn);
  if (!player_feed(&track, turn->feed->host, turn->show, &turn->origin, &error)) {
    report(turn, &error, "choose another input");
  }
}

/// Each returns when the turn is over, or once it has reported a failure.
static void (*const hearers[INPUT_KIND_COUNT])(Turn*) = {
    [INPUT_DAW] = hear_daw,
    [INPUT_PLAYING] = hear_device,
    [INPUT_DEVICE] = hear_device,
    [INPUT_DEMO] = hear_demo,
};

static void take_turn(Turn* const turn)
{
  while (goes_on(turn)) {
    hearers[turn->choice.kind](turn);
    pause_for(turn, retry_seconds);
  }
  report_nothing(turn);
}

bool input_feed_run(void* const context, Show* const show, Error* const error)
{
  (void)error;
  const InputFeed* const feed = context;
  // With a token for each turn, the show takes each input for a new source.
  for (uint32_t token = 0; !stop_requested(); ++token) {
    Turn turn = {.feed = feed, .show = show, .origin = {.token = token, .is_hosted = true}};
    turn.revision = memory_revision(feed->desk->memory);
    turn.choice = input_choice_recall(feed->desk->memory);
    snprintf(turn.origin.name, sizeof turn.origin.name, "%.70s", name_of(&turn.choice));
    take_turn(&turn);
  }
  return true;
}
