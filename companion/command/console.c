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
} Session;

/// The usual port has the number of the plugin's, which is one of UDP.
static bool take_ports(Session* const session, const Arguments* const arguments, Error* const error)
{
  char usual[16];
  snprintf(usual, sizeof usual, "%d", DEFAULT_SEND_PORT);
  const char* const web = arguments_value(arguments, &page_flag);
  const char* const osc = arguments_value(arguments, &osc_flag);
  session->console = console_new(web ? web : usual, osc, error);
  if (!session->console && !web) {
    session->console = console_new("0", osc, error);
  }
  return session->console;
}

static bool read_state(Session* const session, Error* const error)
{
  Error cause;
  json_t* const state = state_load(session->home->state, &cause);
  const bool is_usable = state;
  session->may_save = is_usable || state_set_aside(session->home->state, &cause);
  if (!desk_init(&session->desk, is_usable ? state : state_new())) {
    return error_set(error, "out of memory");
  }
  if (!is_usable) {
    problems_set(session->desk.problems, SUBJECT_OLD_STATE, "%s", cause.text);
  }
  return true;
}

/// The lights stay black until they are as they were.
static bool set_stage(Session* const session, Error* const error)
{
  const Home* const home = session->home;
  session->watcher = watcher_new(home->rig);
  Rig* const rig = own_rig_load(home, session->desk.problems, &session->is_rig_a_stand_in, error);
  const ShowOptions options = {.start = OUTPUT_AWAIT_DEVICE, .is_suspended = true};
  session->show = rig ? show_new(rig, options, error) : NULL;
  if (!session->show) {
    return false;
  }
  session->recorder.context = (ControlContext){session->show, session->feed.host};
  session->recorder.memory = session->desk.memory;
  recorder_restore_faders(&session->recorder);
  if (!session->is_rig_a_stand_in) {
    recorder_restore_stage(&session->recorder);
  }
  show_set_suspended(session->show, false);

  session->editor = editor_new(session->show, (RigOrigin){.path = home->rig});
  return (session->editor && session->watcher) || error_set(error, "out of memory");
}

static void follow_rig(Session* const session)
{
  if (watcher_poll(session->watcher, clock_now()) &&
      own_rig_reload(session->home, session->desk.problems, session->editor) &&
      session->is_rig_a_stand_in) {
    session->is_rig_a_stand_in = false;
    recorder_restore_stage(&session->recorder);
  }
}

static void save_state(Session* const session)
{
  recorder_record(&session->recorder);
  const uint64_t revision = memory_revision(session->desk.memory);
  if (revision == session->saved_revision || !session->may_save) {
    return;
  }
  Error error;
  json_t* const state = memory_recall(session->desk.memory, NULL);
  if (state_save(session->home->state, state, &error)) {
    session->saved_revision = revision;
    problems_clear(session->desk.problems, SUBJECT_SAVING);
  } else {
    problems_set(session->desk.problems, SUBJECT_SAVING, "%s", error.text);
  }
  json_decref(state);
  session->next_save_seconds = clock_now() + save_seconds;
}

static void tend(void* const context)
{
  Session* const session = context;
  if (stop_requested()) {
    instance_publish(session->home, NULL);
    save_state(session);
    return;
  }
  follow_rig(session);
  phone_server_follow(&session->phone);
  if (clock_now() >= session->next_save_seconds) {
    save_state(session);
  }
  if (session->desk.is_quitting) {
    stop_request();
  }
}

static void show_page(const char* const url, const Arguments* const arguments)
{
  if (!arguments_have(arguments, &no_browser_flag)) {
    browser_open(url);
  }
}

static bool perform(Session* const session, const Arguments* const arguments, Error* const error)
{
  const ControlContext context = session->recorder.context;
  session->phone =
      (PhoneServer){.desk = &session->desk, .context = context, .editor = session->editor};
  session->midi = midi_input_start(&session->desk, context, error);
  console_set_desk(session->console, &session->desk);
  if (!session->midi || !console_start(session->console, context, session->editor, error)) {
    return false;
  }
  char url[CONSOLE_URL_SIZE];
  console_url(session->console, url);
  instance_publish(session->home, url);
  show_page(url, arguments);

  const Performance performance = {.feed = input_feed_run, .context = &session->feed};
  return performance_attend(&performance, session->show, (Chore){tend, session}, error);
}

static bool run_session(const Home* const home, const Arguments* const arguments,
                        const unsigned daw_port, Error* const error)
{
  Session session = {.home = home, .feed = {&session.desk, host_new(error), daw_port}};
  const bool ok = session.feed.host && take_ports(&session, arguments, error) &&
                  read_state(&session, error) && set_stage(&session, error) &&
                  stop_catch_signals(error) && perform(&session, arguments, error);

  midi_input_stop(session.midi);
  phone_server_stop(&session.phone);
  console_free(session.console);
  editor_free(session.editor);
  recorder_clear(&session.recorder);
  show_free(session.show);
  watcher_free(session.watcher);
  desk_clear(&session.desk);
  host_free(session.feed.host);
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
  return instance == INSTANCE_FIRST && run_session(&home, arguments, (unsigned)daw_port, error);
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
