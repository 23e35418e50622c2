// SPDX-License-Identifier: ISC

#include "companion/console/console.h"
#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/command/command.h"
#include "companion/command/input_feed.h"
#include "companion/command/performance.h"
#include "companion/command/stop.h"
#include "companion/console/phone_server.h"
#include "companion/desk/browser.h"
#include "companion/desk/input_choice.h"
#include "companion/desk/instance.h"
#include "companion/desk/midi_input.h"
#include "companion/desk/own_rig.h"
#include "companion/desk/recorder.h"
#include "companion/desk/state_file.h"
#include "companion/rig/file/watcher.h"

#include <stdio.h>

static const Flag page_flag = {
    .name = "web",
    .value = "[ADDRESS:]PORT",
    .help = "Serve the page there, and not on port 7440 or else any free one",
};

static const Flag daw_port_flag = {
    .name = "port",
    .value = "PORT",
    .help = "Hear the DAW on this UDP port, which is the plugin's send_port (default 7440)",
};

static const Flag no_browser_flag = {.name = "no-browser", .help = "Only print the page's URL"};

// A moving fader is saved no more often, to spare a memory card.
static const double save_seconds = 0.25;

/// All that the first start holds.
typedef struct {
  const Home* home;
  Desk desk;
  InputFeed feed;
  Recorder recorder;
  Watcher* watcher;
  Show* show;
  Editor* editor;
  Console* console;
  PhoneServer phone;
  MidiInput* midi;
  bool is_rig_a_stand_in;
  bool may_save;
  uint64_t saved_revision;
  double next_save_seconds;
} App;

/// The usual port has the number of the plugin's, which is one of UDP.
static bool take_ports(App* const app, const Arguments* const arguments, Error* const error)
{
  char usual[16];
  snprintf(usual, sizeof usual, "%d", DEFAULT_SEND_PORT);
  const char* const web = arguments_value(arguments, &page_flag);
  const char* const osc = arguments_value(arguments, &osc_flag);
  app->console = console_new(web ? web : usual, osc, error);
  if (!app->console && !web) {
    app->console = console_new("0", osc, error);
  }
  return app->console;
}

static bool read_state(App* const app, Error* const error)
{
  Error cause;
  json_t* const state = state_load(app->home->state, &cause);
  const bool is_usable = state;
  app->may_save = is_usable || state_set_aside(app->home->state, &cause);
  if (!desk_init(&app->desk, is_usable ? state : state_new())) {
    return error_set(error, "out of memory");
  }
  if (!is_usable) {
    problems_set(app->desk.problems, SUBJECT_OLD_STATE, "%s", cause.text);
  }
  if (!input_choice_check(app->desk.memory, &cause)) {
    log_line("cannot restore \"input\": %s", cause.text);
  }
  return true;
}

/// The lights stay black until they are as they were.
static bool set_stage(App* const app, Error* const error)
{
  const Home* const home = app->home;
  app->watcher = watcher_new(home->rig);
  Rig* const rig = own_rig_load(home, app->desk.problems, &app->is_rig_a_stand_in, error);
  const ShowOptions options = {.start = OUTPUT_AWAIT_DEVICE, .is_suspended = true};
  app->show = rig ? show_new(rig, options, error) : NULL;
  if (!app->show) {
    return false;
  }
  app->recorder.context = (ControlContext){app->show, app->feed.host};
  app->recorder.memory = app->desk.memory;
  recorder_restore_faders(&app->recorder);
  if (!app->is_rig_a_stand_in) {
    recorder_restore_stage(&app->recorder);
  }
  show_set_suspended(app->show, false);

  app->editor = editor_new(app->show, (RigOrigin){.path = home->rig});
  return (app->editor && app->watcher) || error_set(error, "out of memory");
}

static void follow_rig(App* const app)
{
  if (watcher_poll(app->watcher, clock_now()) &&
      own_rig_reload(app->home, app->desk.problems, app->editor) && app->is_rig_a_stand_in) {
    app->is_rig_a_stand_in = false;
    recorder_restore_stage(&app->recorder);
  }
}

static void save_state(App* const app)
{
  recorder_record(&app->recorder);
  const uint64_t revision = memory_revision(app->desk.memory);
  if (revision == app->saved_revision || !app->may_save) {
    return;
  }
  Error error;
  json_t* const state = memory_recall(app->desk.memory, NULL);
  if (state_save(app->home->state, state, &error)) {
    app->saved_revision = revision;
    problems_clear(app->desk.problems, SUBJECT_SAVING);
  } else {
    problems_set(app->desk.problems, SUBJECT_SAVING, "%s", error.text);
  }
  json_decref(state);
  app->next_save_seconds = clock_now() + save_seconds;
}

static void tend(void* const context)
{
  App* const app = context;
  if (stop_requested()) {
    instance_publish(app->home, NULL);
    save_state(app);
    return;
  }
  follow_rig(app);
  phone_server_follow(&app->phone);
  if (clock_now() >= app->next_save_seconds) {
    save_state(app);
  }
  if (app->desk.is_quitting) {
    stop_request();
  }
}

static void show_page(const char* const url, const Arguments* const arguments)
{
  if (!arguments_have(arguments, &no_browser_flag)) {
    browser_open(url);
  }
}

static bool perform(App* const app, const Arguments* const arguments, Error* const error)
{
  const ControlContext context = app->recorder.context;
  app->phone = (PhoneServer){.desk = &app->desk, .context = context, .editor = app->editor};
  app->midi = midi_input_start(&app->desk, context, error);
  console_set_desk(app->console, &app->desk);
  if (!app->midi || !console_start(app->console, context, app->editor, error)) {
    return false;
  }
  char url[CONSOLE_URL_SIZE];
  console_url(app->console, url);
  instance_publish(app->home, url);
  show_page(url, arguments);

  const Performance performance = {.feed = input_feed_run, .context = &app->feed};
  return performance_attend(&performance, app->show, (Chore){tend, app}, error);
}

static bool run_first(const Home* const home, const Arguments* const arguments,
                      const unsigned daw_port, Error* const error)
{
  App app = {.home = home, .feed = {&app.desk, host_new(error), daw_port}};
  const bool ok = app.feed.host && take_ports(&app, arguments, error) && read_state(&app, error) &&
                  set_stage(&app, error) && stop_catch_signals(error) &&
                  perform(&app, arguments, error);

  midi_input_stop(app.midi);
  phone_server_stop(&app.phone);
  console_free(app.console);
  editor_free(app.editor);
  recorder_clear(&app.recorder);
  show_free(app.show);
  watcher_free(app.watcher);
  desk_clear(&app.desk);
  host_free(app.feed.host);
  return ok;
}

static bool run(const Arguments* const arguments, Error* const error)
{
  long daw_port = DEFAULT_SEND_PORT;
  Home home;
  if (!arguments_integer(arguments, &daw_port_flag, 1, UINT16_MAX, &daw_port, error) ||
      !home_prepare(&home, error)) {
    return false;
  }
  char url[CONSOLE_URL_SIZE];
  const Instance instance = instance_claim(&home, url, sizeof url, error);
  if (instance == INSTANCE_OTHER) {
    const bool has_options = arguments->count > arguments_have(arguments, &no_browser_flag);
    log_line("the console is at %s already%s", url,
             has_options ? "; quit it first for other options to count" : "");
    show_page(url, arguments);
    return true;
  }
  return instance == INSTANCE_FIRST && run_first(&home, arguments, (unsigned)daw_port, error);
}

const Command console_command = {
    .name = "console",
    .summary = "Set up and run the whole show from a page in the browser",
    .description = "Opens a page on which you choose what to hear, set up your lights and run the "
                   "show. The rig is ~/.config/chordlight/rig.ini, and all that you choose is "
                   "there again at the next start. If a console is running, this opens its page.",
    .flags = (const Flag* const[]){&page_flag, &osc_flag, &daw_port_flag, &no_browser_flag, NULL},
    .examples =
        (const Example[]){
            {"", "Open the page"},
            {"--no-browser --osc 9000", "Run unattended, and take controls by OSC"},
            {NULL, NULL},
        },
    .run = run,
};
