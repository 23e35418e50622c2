// SPDX-License-Identifier: ISC

#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/command/command.h"
#include "companion/command/player.h"
#include "companion/command/stop.h"

#include <math.h>

static const Flag pattern_flag = {
    .name = "pattern",
    .value = "NAME",
    .help = "Show only one pattern, until Ctrl-C: order, count, direction or white",
};

static const Flag fixture_flag = {
    .name = "fixture",
    .value = "NAME",
    .help = "Light only one fixture of the rig",
};

typedef struct {
  const Pattern* pattern; ///< Null for the tour.
  const char* fixture;    ///< Null for all.
  double duration_seconds;
} Test;

static bool hold_pattern(const Test* const test, Show* const show, const Pattern* const pattern,
                         const double until_seconds, Error* const error)
{
  if (!show_set_pattern(show, test->fixture, pattern->name, error)) {
    return false;
  }
  log_line("%s: %s", pattern->name, pattern->meaning);
  while (clock_now() < until_seconds) {
    if (!stop_wait(-1, fmin(until_seconds, clock_now() + pattern->seconds))) {
      break;
    }
  }
  return true;
}

static bool feed(void* const context, Show* const show, Error* const error)
{
  const Test* const test = context;
  const double end_seconds = clock_now() + test->duration_seconds;
  if (test->pattern) {
    return hold_pattern(test, show, test->pattern, end_seconds, error);
  }
  for (const Pattern* pattern = patterns; pattern < patterns + pattern_count; ++pattern) {
    const double until_seconds = fmin(clock_now() + pattern->seconds, end_seconds);
    if (pattern->in_tour && clock_now() < end_seconds && !stop_requested() &&
        !hold_pattern(test, show, pattern, until_seconds, error)) {
      return false;
    }
  }
  return true;
}

static bool run(const Arguments* const arguments, Error* const error)
{
  const char* const name = arguments_value(arguments, &pattern_flag);
  Test test = {
      .pattern = name ? pattern_find(name, error) : NULL,
      .fixture = arguments_value(arguments, &fixture_flag),
  };
  const Performance performance = {.feed = feed, .context = &test};
  return (!name || test.pattern) && player_duration(arguments, &test.duration_seconds, error) &&
         performance_run(&performance, arguments, error);
}

const Command test_command = {
    .name = "test",
    .summary = "Show patterns that reveal how lights are wired",
    .description = "Shows patterns for the colour order, the pixel count and the direction in "
                   "turn, and says what each should look like and what to change if it does not.",
    .flags = (const Flag* const[]){&to_flag, &rig_flag, &preview_flag, &pattern_flag, &fixture_flag,
                                   &duration_flag, NULL},
    .examples =
        (const Example[]){
            {"--to 'ddp://wled.local?pixels=60'", "Check a new strip"},
            {"--rig stage.ini --fixture left --pattern count",
             "Watch one fixture while you edit its length"},
            {NULL, NULL},
        },
    .run = run,
};
