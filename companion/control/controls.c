// SPDX-License-Identifier: ISC

#include "companion/control/controls.h"

#include "companion/base/parse.h"
#include "companion/base/suggest.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const double max_fade_seconds = 60; // As in a rig file.
static const double scenes_own_fade = -1;

static bool set_master(const ControlContext context, const Values* const values, Error* const error)
{
  double master = 0;
  if (!parse_number(values->texts[0], 0, 1, &master, error)) {
    return false;
  }
  show_set_master(context.show, (float)master);
  return true;
}

/// Obeys a switch, or "toggle" for the opposite of what it is now.
static bool change(Show* const show, const char* const text, void (*const set)(Show*, bool),
                   void (*const toggle)(Show*), Error* const error)
{
  if (!strcasecmp(text, "toggle")) {
    toggle(show);
    return true;
  }
  bool is_on = false;
  if (!parse_switch(text, &is_on, error)) {
    return false;
  }
  set(show, is_on);
  return true;
}

static bool set_blackout(const ControlContext context, const Values* const values,
                         Error* const error)
{
  return change(context.show, values->texts[0], show_set_blackout, show_toggle_blackout, error);
}

static bool set_freeze(const ControlContext context, const Values* const values, Error* const error)
{
  return change(context.show, values->texts[0], show_set_freeze, show_toggle_freeze, error);
}

static bool set_cues(const ControlContext context, const Values* const values, Error* const error)
{
  return change(context.show, values->texts[0], show_set_cues, show_toggle_cues, error);
}

static bool set_scene(const ControlContext context, const Values* const values, Error* const error)
{
  const char* const fade = values->texts[1];
  double fade_seconds = scenes_own_fade;
  if (fade && !parse_number(fade, 0, max_fade_seconds, &fade_seconds, error)) {
    return error_locate(error, "fade");
  }
  return show_set_scene(context.show, values->texts[0], (float)fade_seconds, error);
}

static bool next_scene(const ControlContext context, const Values* const values, Error* const error)
{
  (void)values;
  (void)error;
  show_step_scene(context.show, true);
  return true;
}

static bool previous_scene(const ControlContext context, const Values* const values,
                           Error* const error)
{
  (void)values;
  (void)error;
  show_step_scene(context.show, false);
  return true;
}

static bool set_look(const ControlContext context, const Values* const values, Error* const error)
{
  return show_set_look(context.show, values->texts[1], values->texts[0], error);
}

static bool set_theme(const ControlContext context, const Values* const values, Error* const error)
{
  return show_set_style(context.show, values->texts[1], "theme", values->texts[0], error);
}

static bool set_style(const ControlContext context, const Values* const values, Error* const error)
{
  return show_set_style(context.show, values->texts[2], values->texts[0], values->texts[1], error);
}

static bool set_pattern(const ControlContext context, const Values* const values,
                        Error* const error)
{
  const char* const pattern = strcasecmp(values->texts[0], "off") ? values->texts[0] : NULL;
  return show_set_pattern(context.show, values->texts[1], pattern, error);
}

static bool tap(const ControlContext context, const Values* const values, Error* const error)
{
  (void)values, (void)error;
  show_tap(context.show);
  return true;
}

static bool clear_taps(const ControlContext context, const Values* const values, Error* const error)
{
  (void)values, (void)error;
  show_clear_taps(context.show);
  return true;
}

static bool check_host(const ControlContext context, Error* const error)
{
  return context.host || error_set(error, "the plugin runs in another program; change it there");
}

static bool load_preset(const ControlContext context, const Values* const values,
                        Error* const error)
{
  return check_host(context, error) && host_load_preset(context.host, values->texts[0], error);
}

static bool set_port(const ControlContext context, const Values* const values, Error* const error)
{
  return check_host(context, error) &&
         host_set(context.host, values->texts[0], values->texts[1], error);
}

const Control controls[] = {
    {"master", {{"value"}, 1}, set_master},
    {"blackout", {{"value"}, 1}, set_blackout},
    {"freeze", {{"value"}, 1}, set_freeze},
    {"scene", {{"name", "fade"}, 1}, set_scene},
    {"next_scene", {{NULL}, 0}, next_scene},
    {"previous_scene", {{NULL}, 0}, previous_scene},
    {"look", {{"name", "fixture"}, 1}, set_look},
    {"theme", {{"name", "fixture"}, 1}, set_theme},
    {"style", {{"name", "value", "fixture"}, 2}, set_style},
    {"pattern", {{"name", "fixture"}, 1}, set_pattern},
    {"preset", {{"name"}, 1}, load_preset},
    {"set", {{"name", "value"}, 2}, set_port},
    {"cues", {{"value"}, 1}, set_cues},
    {"tap", {{NULL}, 0}, tap},
    {"clear_taps", {{NULL}, 0}, clear_taps},
};

const size_t control_count = sizeof controls / sizeof controls[0];

const Control* control_find(const char* const name, Error* const error)
{
  Suggestion suggestion = {.word = name};
  for (size_t i = 0; i < control_count; ++i) {
    if (!strcmp(controls[i].name, name)) {
      return &controls[i];
    }
    suggestion_offer(&suggestion, controls[i].name);
  }
  suggestion_error(&suggestion, "control", error);
  return NULL;
}

size_t parameters_count(const Parameters* const parameters)
{
  size_t count = 0;
  while (count < MAX_PARAMETERS && parameters->names[count]) {
    ++count;
  }
  return count;
}

bool parameters_check(const Parameters* const parameters, const Values* const values,
                      Error* const error)
{
  for (size_t i = 0; i < parameters->required_count; ++i) {
    if (!values->texts[i]) {
      return error_set(error, "\"%s\" is missing", parameters->names[i]);
    }
  }
  return true;
}

void values_set_number(Values* const values, const size_t index, const double number)
{
  // Every control ends up in a float, which has no more digits than these.
  snprintf(values->numbers[index], sizeof values->numbers[index], "%.7g", number);
  values->texts[index] = values->numbers[index];
}

bool values_set_json(Values* const values, const size_t index, const json_t* const value)
{
  if (json_is_string(value)) {
    values->texts[index] = json_string_value(value);
  } else if (json_is_boolean(value)) {
    values->texts[index] = json_is_true(value) ? "on" : "off";
  } else if (json_is_number(value)) {
    values_set_number(values, index, json_number_value(value));
  }
  return values->texts[index] || json_is_null(value);
}
