// SPDX-License-Identifier: ISC

#include "companion/desk/gesture.h"

#include <math.h>
#include <string.h>
#include <strings.h>

// MIDI has a switch on from 64 of 127.
static const float down_level = 0.5F;

static bool find_port_law(const char* const symbol, FaderLaw* const law)
{
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    const Port* const port = port_info(id);
    if (host_offers(id) && !strcasecmp(port->symbol, symbol)) {
      *law = (FaderLaw){port->range.minimum, port->range.maximum,
                        .is_whole = port->scale != SCALE_CONTINUOUS};
      return true;
    }
  }
  return false;
}

static bool find_style_law(const char* const key, FaderLaw* const law)
{
  const bool is_factor = !strcasecmp(key, parameter_names[PARAMETER_SPEED]) ||
                         !strcasecmp(key, parameter_names[PARAMETER_SIZE]);
  if (is_factor) {
    *law = (FaderLaw){STYLE_LEAST_FACTOR, 1 / STYLE_LEAST_FACTOR, .is_geometric = true};
  }
  return is_factor || !strcasecmp(key, "pulse");
}

/// Finds out how a message can give the `value`.
static bool read_open_value(Gesture* const gesture, Error* const error)
{
  const char* const control = gesture->control->name;
  const char* const name = gesture->values.texts[0];
  const bool is_alone = parameters_count(&gesture->control->parameters) == 1;
  gesture->kind = is_alone && strcmp(control, "master") != 0 ? GESTURE_SWITCH : GESTURE_FADER;
  gesture->law = (FaderLaw){.most = 1};
  if (is_alone || (!strcmp(control, "set") && find_port_law(name, &gesture->law)) ||
      (!strcmp(control, "style") && find_style_law(name, &gesture->law))) {
    return true;
  }
  return error_set(error, "no fader can set \"%.80s\"; give a \"value\", for a button", name);
}

bool gesture_read(Gesture* const gesture, const json_t* const binding, Error* const error)
{
  const char* const name = json_string_value(json_object_get(binding, "control"));
  *gesture = (Gesture){.control = control_find(name ? name : "", error)};
  if (!gesture->control) {
    return false;
  }
  const Parameters* const parameters = &gesture->control->parameters;
  bool is_open = false;
  for (size_t i = 0; i < parameters_count(parameters); ++i) {
    values_set_json(&gesture->values, i, json_object_get(binding, parameters->names[i]));
    if (!gesture->values.texts[i] && !strcmp(parameters->names[i], "value")) {
      gesture->values.texts[i] = "";
      gesture->open_index = i;
      is_open = true;
    }
  }
  return parameters_check(parameters, &gesture->values, error) &&
         (!is_open || read_open_value(gesture, error));
}

// Waiting for a press also passes over the bank select that comes before a program change.
bool gesture_suits(const Gesture* const gesture, const MidiMessage* const message)
{
  if (gesture->kind == GESTURE_FADER) {
    return message->kind == MESSAGE_CONTROLLER || message->kind == MESSAGE_BEND;
  }
  return message->level >= down_level && message->kind != MESSAGE_BEND &&
         (gesture->kind == GESTURE_BUTTON || message->kind != MESSAGE_PROGRAM);
}

static double value_at(const FaderLaw* const law, const double level)
{
  const double value = law->is_geometric ? law->least * pow(law->most / law->least, level)
                                         : law->least + level * (law->most - law->least);
  return law->is_whole ? round(value) : value;
}

/// Some switches send only their presses, so the same level again is another. A fader that moves on
/// in its upper half is none.
static bool is_press(const float last_level, const float level)
{
  return level >= down_level && (last_level < down_level || last_level == level);
}

static bool is_release(const float last_level, const float level)
{
  return level < down_level && (last_level >= down_level || last_level == GESTURE_NO_LEVEL);
}

bool gesture_make(Gesture* const gesture, const ControlContext context, const float last_level,
                  const float level, Error* const error)
{
  bool acts = is_press(last_level, level);
  if (gesture->kind == GESTURE_FADER) {
    values_set_number(&gesture->values, gesture->open_index, value_at(&gesture->law, level));
    acts = true;
  } else if (gesture->kind == GESTURE_SWITCH) {
    gesture->values.texts[gesture->open_index] = acts ? "on" : "off";
    acts = acts || is_release(last_level, level);
  }
  return !acts || gesture->control->apply(context, &gesture->values, error);
}
