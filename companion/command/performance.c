// SPDX-License-Identifier: ISC

#include "companion/command/performance.h"

#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/command/stop.h"
#include "companion/console/console.h"
#include "companion/rig/file/load.h"
#include "companion/rig/file/watcher.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const Flag to_flag = {
    .name = "to",
    .value = "TARGET",
    .help = "Send to a device, such as 'ddp://wled.local?pixels=60'; may be repeated",
    .repeatable = true,
};

const Flag rig_flag = {
    .name = "rig",
    .value = "FILE",
    .help = "Send to the fixtures of a rig file, and read it again whenever it is saved",
};

const Flag scene_flag = {.name = "scene", .value = "NAME", .help = "Start in a scene of the rig"};

const Flag preview_flag = {
    .name = "preview",
    .help = "Show the first fixture in the terminal even with --to or --rig",
};

const Flag web_flag = {
    .name = "web",
    .value = "[ADDRESS:]PORT",
    .help = "Serve the console to this machine, or with 0.0.0.0:PORT to a phone; "
            "--rig may then name a new file",
};

const Flag osc_flag = {
    .name = "osc",
    .value = "[ADDRESS:]PORT",
    .help = "Take controls by OSC from this machine, or with 0.0.0.0:PORT from anyone",
};

// How often the rig file, the terminal and Ctrl-Z are looked at.
static const double watch_seconds = 0.1;

// Added to the show's own lag, for a busy machine to draw and send a black picture.
static const double blackout_margin_seconds = 0.2;

// As far apart as frames, so that an unpaced show keeps its rate of pictures.
static const double play_out_step_seconds = 1.0 / 120;

// A feed that has not stopped by then is stuck on a pipe or a sound server.
static const time_t feed_patience_seconds = 1;

typedef struct {
  const Performance* performance;
  const char* rig_path; ///< Null, like the watcher, without --rig.
  Watcher* watcher;
  Preview* preview;
  Show* show;
  Console* console;
  Editor* editor; ///< Null without --web.
  Chore chore;
  bool fed;
  Error feed_error;
} Run;

static Rig* read_rig(Run* const run, const Arguments* const arguments, Error* const error)
{
  const char* urls[ARGUMENTS_MAX_FLAGS];
  const size_t url_count = arguments_values(arguments, &to_flag, urls);
  if (!run->rig_path) {
    return rig_from_targets(urls, url_count, error);
  }
  if (url_count) {
    error_set(error, "--to and --rig cannot be mixed; add the target to the rig file");
    return NULL;
  }
  run->watcher = watcher_new(run->rig_path);
  if (arguments_have(arguments, &web_flag) && access(run->rig_path, F_OK) && errno == ENOENT) {
    log_line("%s: there is no such file yet; add a device in the console", run->rig_path);
    return rig_from_targets(NULL, 0, error);
  }
  return rig_load(run->rig_path, error);
}

static bool take_ports(Run* const run, const Arguments* const arguments, Error* const error)
{
  run->console = console_new(arguments_value(arguments, &web_flag),
                             arguments_value(arguments, &osc_flag), error);
  return run->console;
}

static bool start_console(Run* const run, const Arguments* const arguments, Error* const error)
{
  if (arguments_have(arguments, &web_flag)) {
    const char* urls[ARGUMENTS_MAX_FLAGS];
    const size_t url_count = arguments_values(arguments, &to_flag, urls);
    run->editor = editor_new(run->show, (RigOrigin){run->rig_path, urls, url_count});
    if (!run->editor) {
      return error_set(error, "out of memory");
    }
  }
  return console_start(run->console, (ControlContext){run->show, run->performance->host},
                       run->editor, error);
}

static bool show_own_look(const Run* const run, const Arguments* const arguments,
                          Error* const error)
{
  const char* urls[ARGUMENTS_MAX_FLAGS];
  const size_t url_count = arguments_values(arguments, &to_flag, urls);
  bool is_wanted = run->performance->look && !run->rig_path;
  for (size_t i = 0; i < url_count; ++i) {
    is_wanted = is_wanted && !strcasestr(urls[i], "look=");
  }
  return !is_wanted || show_set_look(run->show, NULL, run->performance->look, error);
}

static bool set_up(Run* const run, const Arguments* const arguments, Error* const error)
{
  Rig* const rig = read_rig(run, arguments, error);
  if (!rig) {
    return false;
  }
  if (!rig->output_count || arguments_have(arguments, &preview_flag)) {
    run->preview = preview_new(STDOUT_FILENO);
  }

  // A mistyped target should fail at once, but one dead device must not keep a whole stage dark.
  const ShowOptions options = {
      .start = run->rig_path ? OUTPUT_AWAIT_DEVICE : OUTPUT_REQUIRE_DEVICE,
      .preview = run->preview,
      .unpaced = run->performance->unpaced,
  };
  run->show = show_new(rig, options, error);
  const char* const scene = arguments_value(arguments, &scene_flag);
  return run->show && (!scene || show_set_scene(run->show, scene, 0, error)) &&
         show_own_look(run, arguments, error);
}

/// Lets the delayed fixtures show the end of the music.
static void play_out(const Run* const run)
{
  while (show_backlog_seconds(run->show) > 0 && !stop_requested()) {
    if (run->performance->unpaced) {
      show_advance(run->show, play_out_step_seconds);
    } else {
      stop_wait(-1, clock_now() + play_out_step_seconds);
    }
  }
}

static void* feed(void* const context)
{
  Run* const run = context;
  run->fed = run->performance->feed(run->performance->context, run->show, &run->feed_error);
  play_out(run);
  stop_request();
  return NULL;
}

static bool load_again(const Run* const run, Error* const error)
{
  if (run->editor) {
    return editor_reload(run->editor, error);
  }
  Rig* const rig = rig_load(run->rig_path, error);
  return rig && show_replace_rig(run->show, rig, error);
}

static void reload(const Run* const run)
{
  Error error;
  if (load_again(run, &error)) {
    log_line("%s: reloaded", run->rig_path);
  } else {
    log_line("%s; keeping the rig as it was", error.text);
  }
}

/// Stops the process until it is continued, with the lights off meanwhile.
static void suspend(Show* const show)
{
  show_set_suspended(show, true);
  clock_sleep_until(clock_now() + show_lag_seconds(show) + blackout_margin_seconds);
  raise(SIGSTOP);
  show_set_suspended(show, false);
}

static bool standard_output_is_closed(void)
{
  struct pollfd output = {.fd = STDOUT_FILENO};
  return poll(&output, 1, 0) > 0 && (output.revents & (POLLERR | POLLHUP));
}

static void do_chore(const Run* const run)
{
  if (run->chore.run) {
    run->chore.run(run->chore.context);
  }
}

static void watch(const Run* const run)
{
  while (stop_wait(-1, clock_now() + watch_seconds)) {
    if (run->watcher && watcher_poll(run->watcher, clock_now())) {
      reload(run);
    }
    if (stop_suspension_requested()) {
      suspend(run->show);
    }
    if (run->preview && standard_output_is_closed()) {
      stop_request();
    }
    do_chore(run);
  }
}

static bool perform(Run* const run, Error* const error)
{
  pthread_t feeder;
  if (pthread_create(&feeder, NULL, feed, run)) {
    return error_set(error, "cannot start a thread; close other programs");
  }
  watch(run);
  show_end(run->show);
  do_chore(run);

  struct timespec deadline;
  clock_gettime(CLOCK_REALTIME, &deadline);
  deadline.tv_sec += feed_patience_seconds;
  if (pthread_timedjoin_np(feeder, NULL, &deadline)) {
    preview_free(run->preview);
    _exit(EXIT_SUCCESS);
  }
  *error = run->feed_error;
  return run->fed;
}

bool performance_attend(const Performance* const performance, Show* const show, const Chore chore,
                        Error* const error)
{
  Run run = {.performance = performance, .show = show, .chore = chore};
  return perform(&run, error);
}

bool performance_run(const Performance* const performance, const Arguments* const arguments,
                     Error* const error)
{
  Run run = {.performance = performance, .rig_path = arguments_value(arguments, &rig_flag)};

  // Until the feed starts nothing is lit, so Ctrl-C may simply kill a slow name look-up.
  const bool ok = take_ports(&run, arguments, error) && set_up(&run, arguments, error) &&
                  stop_catch_signals(error) && start_console(&run, arguments, error) &&
                  perform(&run, error);

  console_free(run.console);
  editor_free(run.editor);
  show_free(run.show);
  preview_free(run.preview);
  watcher_free(run.watcher);
  return ok;
}
